// Package exactpartition cuts each probe into k+1 pieces, of which every match holds one
// unchanged, finds all pieces in one pass, and verifies each find up the probe's PEX tree.
// See Baeza-Yates and Navarro, "New and Faster Filters for Multiple Approximate String Matching".
//
// Pieces are found by Sunday's algorithm over a trie, and on DNA by a table of their q-grams.
// Both skip text, the more the longer the shortest piece. Up to eight pieces of other text may
// be combed for with vectors instead. The cost is otherwise that of the finds,
// r(k+1)/sigma^(m/(k+1)) a letter, so it suits low error levels and large alphabets.
package exactpartition

import (
	"math"

	"github.com/oligrep/oligrep/engine/internal/filter"
)

//go:generate go run -C ../../../internal/asmgen ./exactpartition -out ../../engine/internal/exactpartition/kernels_amd64.s -stubs ../../engine/internal/exactpartition/kernels_amd64.go -pkg exactpartition

// Engine scans the text once for all probes.
var Engine = filter.Engine{Name: "exact-partition", Price: price}

func price(group filter.Group, model *filter.Model) filter.Quote {
	if model.Bases {
		return priceGrams(group, model)
	}
	return priceTrie(group, model)
}

// evenLength is the length of the probe's shortest piece when it is cut evenly.
func evenLength(p *filter.Probe) int { return len(p.Letters) / (p.K + 1) }

func shortestEven(probes []filter.Probe) int {
	shortest := math.MaxInt
	for i := range probes {
		shortest = min(shortest, evenLength(&probes[i]))
	}
	return shortest
}

// appendCuts appends the k+2 borders of pieces that are about equally likely to occur and have
// at least shortest letters each.
func appendCuts(cuts []int32, p *filter.Probe, shortest int, model *filter.Model) []int32 {
	cuts = append(cuts, 0)
	at, left := 0, model.Information(p.Letters)
	for later := p.K; later > 0; later-- {
		from, goal := at, left*float64(later)/float64(later+1)
		for ; at < len(p.Letters)-later*shortest; at++ {
			surprise := model.Surprise[p.Letters[at]]
			if at-from >= shortest && left-surprise/2 < goal {
				break
			}
			left -= surprise
		}
		cuts = append(cuts, int32(at))
	}
	return append(cuts, int32(len(p.Letters)))
}

// climbCost is the nanoseconds that verifying one occurrence of a piece takes, given the chance
// that a letter matches.
func climbCost(p *filter.Probe, match float64) float64 {
	length, cost, reached := evenLength(p), 0.0, 1.0
	for pieces := 2; pieces <= p.K && reached > 1e-3; pieces *= 2 {
		node := filter.Probe{Letters: p.Letters[:pieces*length], K: pieces - 1, Gaps: p.Gaps}
		cost += reached * filter.VerifyCost(&node)
		reached = min(reached, survival(length, pieces, match, p.Gaps))
	}
	return cost + reached*filter.VerifyCost(p)
}

// survival is the chance that a node of so many pieces matches around one of them.
func survival(length, pieces int, match float64, gaps bool) float64 {
	others := (pieces - 1) * length
	return filter.Chance(others, -float64(others)*math.Log(match), pieces-1, gaps)
}
