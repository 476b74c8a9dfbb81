package exactpartition

import (
	"fmt"
	"math"
	"slices"

	"github.com/oligrep/oligrep/engine/internal/band"
	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/pex"
	"github.com/oligrep/oligrep/engine/internal/postings"
)

const (
	maxQ     = 16
	stepBits = 7
	maxStep  = 1 << stepBits
	// baseBits are the bits of a letter that tell A, C, G and T apart in either case, and read U as T.
	baseBits = 0x06
)

// sampling is how the table is made and read. It holds the q-grams at the first step places of
// each piece's window, so that every occurrence has one of them at a multiple of step.
type sampling struct {
	q, step int
	// banded puts the vector verifier before the tree, which pays when finds are frequent.
	banded bool
}

func (s sampling) window() int { return s.q + s.step - 1 }

// gramTable finds the pieces of DNA probes.
type gramTable struct {
	partition
	sampling
	bitmap postings.Bitmap
	// lists hold a piece's index above the q-gram's place in its window.
	lists  postings.Lists[postings.Entry]
	checks *band.Checks // for each piece
	// findNanos is what a find costs before it is confirmed.
	findNanos float64
}

func priceGrams(group filter.Group, model *filter.Model) filter.Quote {
	best, cost := newGramEstimate(group, model).cheapest(shortestEven(group.Sample))
	return filter.Quote{
		Cost:   cost,
		Method: fmt.Sprintf("k+1 exact pieces in a table of %d-grams, read at one position in %d, verified up the PEX tree", best.q, best.step),
		Build: func(probes []filter.Probe) (filter.Filter, []filter.Probe) {
			s := best
			if shortest := shortestEven(probes); shortest < s.window() {
				s, _ = newGramEstimate(group, model).cheapest(shortest)
			}
			return buildGrams(probes, s, model)
		},
	}
}

// gramEstimate is what the cost of a sampling depends on.
type gramEstimate struct {
	pieces, budget, letters float64
	// match and codes are a probe letter's mean chance to match and number of codes.
	match, codes float64
	// The nanoseconds a letter spent in the tree, without and with the vector verifier.
	climbing, bandedClimbing float64
	checkNanos               float64
}

func newGramEstimate(group filter.Group, model *filter.Model) *gramEstimate {
	match, bases := postings.BaseOdds(group.Sample, model)
	// An ambiguous letter of the text may have a code that none of its bases has.
	e := &gramEstimate{budget: postings.Budget(group.Count, model), letters: model.Letters, match: match, codes: min(4, 1+1.5*(bases-1))}
	weight := float64(group.Count) / float64(len(group.Sample))
	var climb, passes float64
	for i := range group.Sample {
		p := &group.Sample[i]
		length, pieces := evenLength(p), weight*float64(p.K+1)
		if i == 0 || p.K != group.Sample[i-1].K || length != evenLength(&group.Sample[i-1]) {
			checked := max(1, min(p.K+1, band.MaxLetters/length, band.MaxErrors+1))
			climb, passes = climbCost(p, match), survival(length, checked, match, p.Gaps)
			e.checkNanos = max(e.checkNanos, band.Cost(checked-1, p.Gaps))
		}
		longer := float64(len(p.Letters)%(p.K+1)) / float64(p.K+1)
		rate := pieces * recurrence(match, length) * (1 - longer + longer*match)
		e.pieces += pieces
		e.climbing += rate * climb
		const anchored = 0.3 // a check knows the diagonal, and so passes less than a search would find
		e.bandedClimbing += anchored * rate * passes * (15 + climb)
	}
	return e
}

// recurrence is the chance of a word. Genomes share more words with each other than chance gives.
func recurrence(match float64, length int) float64 {
	return min(1, 1.3*math.Pow(match, float64(length)))
}

func (e *gramEstimate) cheapest(shortest int) (best sampling, bestCost float64) {
	for q := min(shortest, 6); q <= min(shortest, maxQ); q++ {
		keys, rate := e.pieces*math.Pow(e.codes, float64(q)), e.pieces*recurrence(e.match, q)
		longest := max(1, int(min(float64(min(shortest-q+1, maxStep)), e.budget/keys)))
		for step := longest; step >= max(1, longest/8); step /= 2 {
			s := sampling{q: q, step: step}
			cost := e.scanCost(s, keys*float64(step), rate)
			direct, banded := e.directCost(rate), e.bandedCost(rate)
			s.banded = banded < direct
			if cost += min(direct, banded); best.q == 0 || cost < bestCost {
				best, bestCost = s, cost
			}
		}
	}
	return best, bestCost
}

// directCost is that of comparing each find with its piece.
func (e *gramEstimate) directCost(rate float64) float64 {
	bytes := 30 * e.pieces
	return rate*(24+30*postings.Uncached(bytes)+150*postings.Distant(bytes)) + e.climbing
}

// bandedCost is that of encoding the text and giving each find to the vector verifier.
func (e *gramEstimate) bandedCost(rate float64) float64 {
	bytes := 24 * e.pieces
	check := e.checkNanos + 8*postings.Uncached(bytes) + 30*postings.Distant(bytes)
	return band.EncodingCost() + rate*check + e.bandedClimbing + 55*e.pieces/e.letters
}

// scanCost takes the finds a letter, which do not depend on the step.
func (e *gramEstimate) scanCost(s sampling, keys, rate float64) float64 {
	step, words := float64(s.step), float64(postings.BitmapWords(keys))
	passes := min(1, rate*step+keys/32/words)
	sample := filter.ByPath(0.95, 0.42, 0.42) + 0.2*min(1, words/(1<<15)) + 1.5*postings.Uncached(4*words) + passes*(lookupNanos+8*postings.Uncached(14*keys)+20*postings.Distant(14*keys))
	const streaming = 0.01
	return streaming + sample/step + 4*rate + (postings.BuildCost(keys, s.q)+25*e.pieces)/e.letters
}

func buildGrams(probes []filter.Probe, s sampling, model *filter.Model) (filter.Filter, []filter.Probe) {
	pieces := 0
	for i := range probes {
		pieces += probes[i].K + 1
	}
	t := &gramTable{sampling: s, findNanos: 2, partition: partition{
		classes: model.Classes, probes: probes, cuts: make([]int32, 0, pieces+len(probes)), pieces: make([]piece, 0, pieces),
	}}
	speller := &postings.Speller{Codes: postings.MaskedCodes(model.Classes, baseBits)}
	for i := range s.q {
		speller.Shifts = append(speller.Shifts, uint8(i%8*8+i/8*2))
	}
	var rest []filter.Probe
	entries := make([]postings.Entry, 0, pieces*s.step)
	spare := int(postings.Budget(len(probes), model)) // keys beyond one a q-gram
	for i := range probes {
		first, before, plainKeys := len(t.pieces), len(entries), (probes[i].K+1)*s.step
		t.add(i, s.window(), model)
		var fits bool
		if entries, fits = t.appendEntries(entries, first, speller, before+plainKeys+min(spare, 1<<16)); fits {
			spare -= len(entries) - before - plainKeys
		} else {
			t.drop()
			entries, rest = entries[:before], append(rest, probes[i])
		}
	}
	t.bitmap, t.lists = postings.NewTwoLevel(entries)
	if s.banded {
		t.addChecks()
	}
	return t, rest
}

// appendEntries appends the q-grams of the pieces from first on, and reports whether the entries stayed within limit.
func (t *gramTable) appendEntries(entries []postings.Entry, first int, speller *postings.Speller, limit int) ([]postings.Entry, bool) {
	if len(t.pieces) > 1<<(32-stepBits) {
		return entries, false
	}
	for index := first; index < len(t.pieces); index++ {
		letters := t.fromWindow(t.pieces[index])
		for place := range t.step {
			keys, ok := speller.Spell(letters[place:place+t.q], limit-len(entries))
			if !ok || len(entries)+len(keys) > limit {
				return entries, false
			}
			for _, key := range keys {
				entries = append(entries, postings.Entry{Key: hashGram(key), Value: uint32(index<<stepBits | place)})
			}
		}
	}
	return entries, true
}

// addChecks gives each piece the highest node above it that the vector verifier can take.
func (t *gramTable) addChecks() {
	t.checks = band.NewChecks(len(t.pieces))
	var path []pex.Node
	for _, pc := range t.pieces {
		p := &t.probes[pc.probe]
		path = t.appendPath(path[:0], pc)
		highest := slices.IndexFunc(path, func(n pex.Node) bool { return n.To-n.From <= band.MaxLetters && n.Errors <= band.MaxErrors })
		node := pex.Node{From: int(pc.window), To: min(int(pc.window)+band.MaxLetters, path[len(path)-1].To)}
		if highest >= 0 {
			node = path[highest]
		}
		t.checks.Add(p.Letters[node.From:node.To], node.From-int(pc.window), node.Errors, p.Gaps)
		t.findNanos = max(t.findNanos, 2+band.Cost(node.Errors, p.Gaps))
	}
}
