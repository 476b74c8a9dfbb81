// Package automaton runs the pattern's automaton on vectors, with the text in the bits.
//
// The text is cut into as many stretches as a vector has bits and transposed, so that one
// instruction advances one state in every stretch, and no shifts are needed. The automaton
// is partitioned by columns: a column's active states are told by how its lowest active row
// differs from its neighbours', in two bits, so a step costs five instructions a pattern
// letter for any k. Without gaps, mismatches are summed in carry-save counters instead.
//
// Only the rarest window of a probe is run, just long enough to make false alarms cheap.
// It serves any probe, and its time hardly depends on the text, so flooded filters fall back on it.
package automaton

import (
	"fmt"
	"math/bits"

	"github.com/oligrep/oligrep/engine/internal/band"
	"github.com/oligrep/oligrep/engine/internal/filter"
)

//go:generate go run -C ../../../internal/asmgen ./automaton -out ../../engine/internal/automaton/kernels_amd64.s -stubs ../../engine/internal/automaton/kernels_amd64.go -pkg automaton

// Engine transposes the text once and scans it once for each probe.
var Engine = filter.Engine{Name: "automaton", Price: price}

// Counters offers the mismatch counters alone, for a group without gaps.
func Counters(group filter.Group, model *filter.Model) filter.Quote {
	quote := price(group, model)
	quote.Method = "vector mismatch counters over " + quote.Method
	return quote
}

func price(group filter.Group, model *filter.Model) filter.Quote {
	quote := priceWith(group, model, model.Bases)
	// The vector verifier needs the text encoded, which a few probes do not repay.
	const few = 16
	if model.Bases && group.Count <= few {
		if direct := priceWith(group, model, false); direct.Cost < quote.Cost {
			return direct
		}
	}
	return quote
}

func priceWith(group filter.Group, model *filter.Model, banded bool) filter.Quote {
	var classes filter.ByteSet // modulo 256 is close enough
	letters := 0
	cost := group.Sum(func(p *filter.Probe) float64 {
		length, cost := chooseLength(p, model, banded)
		letters += length
		for _, class := range p.Letters {
			classes.Add(byte(class))
		}
		building := 900.0
		if p.Gaps {
			building += 60 * float64(length) // every length up to this one is tried
		}
		return cost + building/model.Letters
	})
	if banded {
		cost += band.EncodingCost()
	}
	planes := 0
	for _, word := range classes {
		planes += bits.OnesCount64(word)
	}
	cost += float64((planes+7)/8)*filter.ByPath(0.55, 0.07, 0.05) + float64(planes)*filter.ByPath(0.04, 0.012, 0.008)
	return filter.Quote{
		Cost:   cost,
		Method: fmt.Sprintf("the rarest %d letters of each pattern, on %d stretches of text at once", letters/len(group.Sample), lanes()),
		Build:  func(probes []filter.Probe) (filter.Filter, []filter.Probe) { return build(probes, model, banded), nil },
	}
}

// chooseLength balances the letters run against the false alarms that they let through.
func chooseLength(p *filter.Probe, model *filter.Model, banded bool) (best int, bestCost float64) {
	m := len(p.Letters)
	alarm := filter.VerifyCost(p)
	if banded && p.K <= band.MaxErrors {
		alarm = band.Cost(p.K, p.Gaps)
	}
	const extraction = 14
	for length := min(m, p.K+max(3, p.K/4)); ; length = min(m, length+1+length/16) {
		if !p.Gaps {
			length = min(m, roundUp(length, 1<<counterDepth(p.K)))
		}
		scan := scanCost(length, p, model)
		if best > 0 && scan > bestCost {
			return best, bestCost
		}
		window := p.Letters[model.RarestWindow(p.Letters, length):][:length]
		if cost := scan + model.Chance(window, p.K, p.Gaps)*(extraction+alarm); best == 0 || cost < bestCost {
			best, bestCost = length, cost
		}
		if length == m {
			return best, bestCost
		}
	}
}

func scanCost(length int, p *filter.Probe, model *filter.Model) float64 {
	if p.Gaps {
		overlap := 1 + float64((length+p.Drift())*lanes())/model.Batch
		return overlap * (float64(length) + 3) * filter.ByPath(0.0135, 0.0019, 0.0017)
	}
	// Counters need no run-up, but their rows are rounded up to a tile.
	rounding := 1 + float64(tile/2*lanes())/model.Batch
	return rounding * (float64(length) + 4) * filter.ByPath(0.009, 0.001, 0.0008)
}

// window is the part of a probe that the kernels run.
type window struct {
	probe *filter.Probe
	// planes holds each letter's plane.
	planes []int32
	// end is where the window ends in the probe.
	end int
	// check is the second test of its alarms, or -1.
	check int32
}

type tables struct {
	windows []window
	// lookups map a letter's low five bits to its bit in each of eight planes.
	// What they confuse only adds alarms.
	lookups [][32]byte
	planes  int
	span    int // the most text that a window matches
	checks  *band.Checks
	// padded is set if a window that counts mismatches needs letters that accept everything.
	padded bool
}

func build(probes []filter.Probe, model *filter.Model, banded bool) *tables {
	t := &tables{windows: make([]window, len(probes)), checks: band.NewChecks(len(probes))}
	planeOf := make([]int32, len(model.Miss)) // plus one
	for i := range probes {
		p := &probes[i]
		length, _ := chooseLength(p, model, banded)
		from := model.RarestWindow(p.Letters, length)
		w := window{probe: p, planes: make([]int32, length), end: from + length, check: -1}
		for j, class := range p.Letters[from:w.end] {
			if planeOf[class] == 0 {
				planeOf[class] = t.addPlane(&model.Miss[class]) + 1
			}
			w.planes[j] = planeOf[class] - 1
		}
		if checked := min(len(p.Letters), band.MaxLetters); banded && p.K <= band.MaxErrors && length < checked {
			first := min(from, len(p.Letters)-checked)
			w.check = t.checks.Add(p.Letters[first:first+checked], first-w.end, p.K, p.Gaps)
		}
		t.windows[i], t.span = w, max(t.span, length+p.Drift())
		t.padded = t.padded || !p.Gaps && length%(1<<counterDepth(p.K)) != 0
	}
	return t
}

func (t *tables) addPlane(miss *[256]uint8) int32 {
	if t.planes%8 == 0 {
		t.lookups = append(t.lookups, [32]byte{})
	}
	for letter, missed := range miss {
		t.lookups[t.planes/8][letter%32] |= (1 - missed) << (7 - t.planes%8)
	}
	t.planes++
	return int32(t.planes - 1)
}

func roundUp(n, multiple int) int { return (n + multiple - 1) / multiple * multiple }
