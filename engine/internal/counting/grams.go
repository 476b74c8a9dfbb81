package counting

import (
	"fmt"
	"math"
	"slices"

	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/postings"
)

const (
	minQ, maxQ = 3, 11
	// A segment has 16 counters of four bits in one word.
	counters     = 16
	maxThreshold = 8
	// An entry of the lists holds a segment's index above the q-gram's place in it.
	placeBits   = 9
	maxSegments = 1 << (32 - placeBits)
	// spellings is the most q-grams that the classes of one place may have.
	spellings = 256
	// fraction is the bits after the point in a number of bins.
	fraction = 16
)

// lemma says what is counted. A probe is cut into segments whose errors, each plus one, sum to
// k+1, so that in every match some segment is within its own limit e. A segment is e+threshold
// q-grams end to end. An error spoils only one of them, so threshold of them are found, on
// diagonals at most e apart. Short segments make narrow bands, which chance fills less often.
type lemma struct {
	q, threshold int
}

// segments returns how many the probe is cut into, or 0 if it is too short.
func (l lemma) segments(p *filter.Probe) int {
	const fewestErrors = 7 // below this more segments only add q-grams
	n := min((len(p.Letters)/l.q-p.K-1)/(l.threshold-1), p.K/(fewestErrors+1)+1)
	if n <= 0 || p.K/n+l.threshold > 1<<placeBits {
		return 0
	}
	return n
}

// binsPerDiagonal makes the bins as narrow as lets the counters cover a segment and its drift.
func binsPerDiagonal(reach int) float64 { return min(1, (counters-3)/float64(reach)) }

func tightest(probes []filter.Probe) *filter.Probe {
	best := &probes[0]
	for i := range probes {
		if p := &probes[i]; len(p.Letters)*(best.K+2) < len(best.Letters)*(p.K+2) {
			best = p
		}
	}
	return best
}

// priceGrams reports false if the group is not DNA or has too many errors for any q.
func priceGrams(group filter.Group, model *filter.Model) (filter.Quote, bool) {
	if !model.Bases {
		return filter.Quote{}, false
	}
	best, cost := cheapestLemma(tightest(group.Sample), group, model)
	return filter.Quote{
		Cost:   cost,
		Method: fmt.Sprintf("%d %d-grams of a pattern on one band of diagonals", best.threshold, best.q),
		Build: func(probes []filter.Probe) (filter.Filter, []filter.Probe) {
			l := best
			if unfit := slices.DeleteFunc(slices.Clone(probes), func(p filter.Probe) bool { return l.segments(&p) > 0 }); len(unfit) > 0 {
				// The sample was too kind. Weakening the lemma may beat leaving these to the automaton.
				if other, otherCost := cheapestLemma(tightest(unfit), group, model); otherCost < cost+0.1*float64(len(unfit)) {
					l = other
				}
			}
			return buildGrams(probes, l, model)
		},
	}, best.q > 0
}

// cheapestLemma prices the group as if all its probes had the length and limit of p.
func cheapestLemma(p *filter.Probe, group filter.Group, model *filter.Model) (best lemma, bestCost float64) {
	bestCost = math.Inf(1)
	longest := min(maxQ, len(p.Letters)/(p.K+2))
	if longest < minQ {
		return best, bestCost
	}
	match, bases := postings.BaseOdds(group.Sample, model)
	for q := longest; q >= max(minQ, longest-3); q-- {
		chance, keys := 1.2*math.Pow(match, float64(q)), math.Pow(bases, float64(q))
		for l := (lemma{q, 2}); l.threshold <= maxThreshold; l.threshold++ {
			if l.segments(p) == 0 || !postings.Fits(keys*float64(group.Count*(p.K+l.threshold))+math.Ldexp(1, 2*q-3), model) {
				continue
			}
			if cost := l.cost(p, float64(group.Count), chance, keys, model.Letters); cost < bestCost {
				best, bestCost = l, cost
			}
		}
	}
	return best, bestCost
}

// cost takes the chance and the keys of one q-gram.
func (l lemma) cost(p *filter.Probe, probes, chance, keys, letters float64) float64 {
	n := l.segments(p)
	errors, segments := p.K/n, probes*float64(n)
	grams, drift := float64(p.K+1)/float64(n)+float64(l.threshold-1), min(errors, p.Drift())
	length := (errors + l.threshold) * l.q
	width := float64(drift) + 1.5/binsPerDiagonal(length+drift)

	// An alarm is a find in a band that has one too few.
	finds, mean := segments*grams*chance, grams*chance*width
	alarms := finds
	for i := 1; i < l.threshold; i++ {
		alarms *= mean / float64(i)
	}
	alarms = min(alarms, finds/float64(l.threshold))
	passes := filter.Chance(length, -math.Log(min(chance, 0.99))*float64(length)/float64(l.q), errors, true) * segments

	entries, buckets := segments*grams*keys, math.Ldexp(1, 2*l.q)
	scan := 1.3 + 1.5*postings.Uncached(4*buckets) + (1-math.Exp(-finds))*(2.2+6*postings.Uncached(4*entries)+25*postings.Distant(4*entries))
	counting := finds * (findNanos + 4*postings.Uncached(16*segments+4*entries))
	building := postings.BuildCost(entries, l.q) + 3*buckets
	return scan + counting + alarms*alarmNanos(length, errors, int(width)) + min(alarms, passes)*filter.VerifyCost(p) + building/letters
}

// segment is a stretch of a probe.
type segment struct {
	probe, from, errors int32
}

type gramTables struct {
	lemma
	classes  *filter.Classes
	probes   []filter.Probe
	segments []segment
	// lists are keyed by a q-gram's low plane and above it its high plane.
	lists postings.Lists[uint32]
	// scale turns letters into bins of diagonals, with a fraction.
	scale int64
	// bandBins is how many neighbouring bins the q-grams of one match may fall into.
	bandBins int
}

func buildGrams(probes []filter.Probe, l lemma, model *filter.Model) (filter.Filter, []filter.Probe) {
	t := &gramTables{lemma: l, classes: model.Classes, probes: probes}
	grams := 0
	for i := range probes {
		grams += probes[i].K + 1 + l.segments(&probes[i])*(l.threshold-1)
	}
	var rest []filter.Probe
	speller, entries := newSpeller(l.q), make([]postings.Entry, 0, grams)
	budget, drift, reach := grams+int(postings.Budget(len(probes), model)), 0, 1
	for i := range probes {
		p, first := &probes[i], len(t.segments)
		t.cut(i, model)
		longer, fits := t.appendEntries(entries, first, speller)
		if !fits || len(t.segments) == first || len(t.segments) > maxSegments || len(longer) > budget {
			t.segments, rest = t.segments[:first], append(rest, *p)
			continue
		}
		errors := int(t.segments[first].errors) // the most of any
		entries, drift, reach = longer, max(drift, min(errors, p.Drift())), max(reach, (errors+l.threshold-1)*l.q)
	}
	t.lists = postings.NewValues(entries, 2*l.q)
	t.scale = int64(binsPerDiagonal(reach+drift) * (1 << fraction))
	t.bandBins = int((int64(drift)*t.scale+1<<fraction-1)>>fraction) + 1
	return t, rest
}

// cut appends a probe's segments, which lie end to end in its rarest stretch.
func (t *gramTables) cut(probe int, model *filter.Model) {
	p := &t.probes[probe]
	n := t.lemma.segments(p)
	if n == 0 {
		return
	}
	from := model.RarestWindow(p.Letters, (p.K+1+n*(t.threshold-1))*t.q)
	for i := range n {
		s := segment{int32(probe), int32(from), int32((p.K - i) / n)}
		t.segments = append(t.segments, s)
		from += len(t.letters(s))
	}
}

func (t *gramTables) letters(s segment) []filter.Class {
	return t.probes[s.probe].Letters[s.from:][:(int(s.errors)+t.threshold)*t.q]
}

func newSpeller(q int) *postings.Speller {
	speller := &postings.Speller{Codes: make([][]uint64, 16)}
	for class := range speller.Codes {
		for base := range uint64(4) {
			if class>>base&1 != 0 {
				speller.Codes[class] = append(speller.Codes[class], base&1|base>>1<<q)
			}
		}
	}
	for i := range q {
		speller.Shifts = append(speller.Shifts, uint8(i))
	}
	return speller
}

// appendEntries appends the q-grams of the segments from first on, unless one has too many spellings.
func (t *gramTables) appendEntries(entries []postings.Entry, first int, speller *postings.Speller) ([]postings.Entry, bool) {
	for index := first; index < len(t.segments); index++ {
		letters := t.letters(t.segments[index])
		for place := range len(letters) / t.q {
			keys, ok := speller.Spell(letters[place*t.q:][:t.q], spellings)
			if !ok {
				return entries, false
			}
			for _, key := range keys {
				entries = append(entries, postings.Entry{Key: uint32(key), Value: uint32(index<<placeBits | place)})
			}
		}
	}
	return entries, true
}
