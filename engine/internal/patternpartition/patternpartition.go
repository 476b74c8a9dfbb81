// Package patternpartition is the pattern partitioning of Baeza-Yates and Navarro's "Faster
// Approximate String Matching". A probe is cut into j pieces, of which every match holds one
// with at most k/j errors, and j is just large enough for a piece's automaton to fit in a word.
// The pieces of all probes are superimposed. One that is found is verified with its
// neighbour, then with their neighbours, and so on up to the whole probe.
//
// It serves any probe, at j/r* words a letter, j being about sqrt(mk/64). At error levels where
// such short pieces occur everywhere it takes fewer and partitions their automata too, which
// is the paper's mixed partitioning.
package patternpartition

import (
	"fmt"
	"math"

	"github.com/oligrep/oligrep/engine/internal/diagonals"
	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/superimposed"
)

// Engine scans the text once for each group of pieces.
var Engine = filter.Engine{Name: "pattern-partition", Price: price}

// price tries pure pattern partitioning, then half as many pieces, and so on down to two.
func price(group filter.Group, model *filter.Model) filter.Quote {
	whole, match := superimposed.Typical(group, model)
	best, cost := 0, math.Inf(1)
	for halvings, previous := 0, 0; ; halvings++ {
		j := pieceCount(whole, halvings)
		if j == previous {
			break
		}
		if next := estimate(whole, j, match, group.Count, model); next < cost {
			best, cost = halvings, next
		}
		previous = j
	}
	j := pieceCount(whole, best)
	piece := pieceShape(whole, j)
	return filter.Quote{
		Cost:   cost,
		Method: fmt.Sprintf("superimposed pieces, %d a pattern, each with up to %d errors in %v", j, piece.K, piece),
		Build: func(probes []filter.Probe) (filter.Filter, []filter.Probe) {
			probes, rest := diagonals.Affordable(probes, model)
			return build(probes, best, model), rest
		},
	}
}

// pieceShape is that of the shortest of j pieces.
func pieceShape(whole diagonals.Shape, j int) diagonals.Shape {
	return diagonals.Shape{M: whole.M / j, K: whole.K / j, Gaps: whole.Gaps && whole.K >= j}
}

// pieceCount is the paper's j: the fewest pieces that fit in a word, or k+1 exact ones if none
// do. Each halving about halves it, as long as two or more usable pieces remain.
func pieceCount(whole diagonals.Shape, halvings int) int {
	j := 1
	for j <= whole.K && !fits(pieceShape(whole, j), 1) {
		j++
	}
	for fewer := max(2, j>>halvings); fewer < j; fewer++ {
		if fits(pieceShape(whole, fewer), diagonals.MaxCells) {
			return fewer
		}
	}
	return j
}

func fits(piece diagonals.Shape, words int) bool {
	return piece.K < piece.M && (piece.M-piece.K)*(piece.K+2) <= 64*words && piece.Cells() <= words
}

// estimate is the nanoseconds a letter to find the pieces of count probes and to climb their
// trees, where each level is reached as often as the one below it matches.
func estimate(whole diagonals.Shape, j int, match float64, count int, model *filter.Model) float64 {
	part := pieceShape(whole, j)
	_, cost := superimposed.Plan(part, match, count*j, model)
	found := float64(j) * chance(part, match, part.K > 0)
	for parts := j; ; {
		parts = (parts + 1) / 2
		part = pieceShape(whole, parts)
		cost += float64(count) * found * climbCost(part.M, part.K, whole.Gaps)
		if parts == 1 {
			return cost
		}
		found = min(found, float64(j)*chance(part, match, part.Gaps))
	}
}

func chance(part diagonals.Shape, match float64, gaps bool) float64 {
	return filter.Chance(part.M, -float64(part.M)*math.Log(match), part.K, gaps)
}
