package engine

import (
	"bytes"
	"cmp"
	"maps"
	"slices"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/internal/syntax"
	"github.com/oligrep/oligrep/motifs"
)

// referenceHits states what a hit is as plainly as it can: it tries every alignment from
// every start, and compares every match with every other.
func referenceHits(patterns []motifs.Pattern, opts Options, record []byte) (hits []Hit) {
	for i, pattern := range patterns {
		expr, err := syntax.Parse(pattern.Text, opts.Alphabet)
		if err != nil {
			panic(err)
		}
		if opts.Strand != Minus {
			hits = append(hits, strandHits(expr.Root, opts, record, i, Plus)...)
		}
		if opts.Strand != Plus && opts.Alphabet == alphabet.DNA {
			hits = append(hits, mirrored(strandHits(expr.Root, opts, reverseComplement(record), i, Plus), len(record))...)
		}
	}
	slices.SortFunc(hits, compareHits)
	return hits
}

func reverseComplement(seq []byte) []byte { return alphabet.AppendReverseComplement(nil, seq) }

func mirrored(hits []Hit, length int) (other []Hit) {
	for _, h := range hits {
		start := (2*length - h.End) % length
		other = append(other, Hit{Pattern: h.Pattern, Start: start, End: start + h.End - h.Start, Distance: h.Distance, Strand: Plus + Minus - h.Strand})
	}
	slices.SortFunc(other, compareHits)
	return other
}

type match struct {
	start, end int
	rank       [4]int
}

func strandHits(tree *syntax.Node, opts Options, record []byte, pattern int, strand Strand) (hits []Hit) {
	n := len(record)
	a := aligner{opts: opts, text: record, end: n}
	if opts.Circular {
		a = aligner{opts: opts, text: bytes.Repeat(record, 4), start: n, end: 2 * n}
	}
	matches := a.matches(tree)
	for _, m := range matches {
		beaten := slices.ContainsFunc(matches, func(rival match) bool {
			return (rival.end == m.end || rival.start == m.start && !opts.AllEnds) && slices.Compare(rival.rank[:], m.rank[:]) < 0
		})
		unknown := bytes.Count(bytes.ToUpper(a.text[m.start:m.end]), []byte{"NX"[opts.Alphabet]})
		if !beaten && a.start <= m.start && m.start < a.end && (!opts.Overlap || float64(unknown)/float64(m.end-m.start) <= *cmp.Or(opts.MaxN, new(0.2))) {
			hits = append(hits, Hit{Pattern: pattern, Start: m.start - a.start, End: m.end - a.start, Distance: m.rank[0], Strand: strand})
		}
	}
	return hits
}

// place is how far an alignment has come. It is sealed after a letter of an exact region.
type place struct {
	x, distance, gaps int
	sealed            bool
}

// places holds the fewest skipped letters with which each place can be reached.
type places map[place]int

type aligner struct {
	opts       Options
	text       []byte
	start, end int // of the record
	last       int // that a match may reach
}

func (a *aligner) matches(tree *syntax.Node) (matches []match) {
	for start := range a.text {
		if a.last = len(a.text); a.opts.MaxSpan > 0 {
			if _, longest := tree.Lengths(); longest == syntax.Endless {
				a.last = min(a.last, start+min(a.opts.MaxSpan, a.end-a.start))
			}
		}
		for p, skipped := range a.extras(a.align(tree, places{{x: start}: 0}, false)) {
			matches = append(matches, match{start, p.x, [4]int{p.distance, p.gaps, skipped, start - p.x}})
		}
	}
	return matches
}

func (a *aligner) add(to places, p place, skipped int) {
	gaps := a.opts.MaxErrors
	if a.opts.MismatchesOnly {
		gaps = 0
	} else if a.opts.MaxGaps != nil {
		gaps = *a.opts.MaxGaps
	}
	if old, ok := to[p]; p.x <= a.last && p.distance <= a.opts.MaxErrors && p.gaps <= gaps && (!ok || skipped < old) {
		to[p] = skipped
	}
}

func (a *aligner) extras(from places) places {
	to := maps.Clone(from)
	for p, skipped := range from {
		for n := 1; n <= a.opts.MaxErrors && !p.sealed; n++ {
			a.add(to, place{p.x + n, p.distance + n*cmp.Or(a.opts.ExtraCost, 1), p.gaps + n, false}, skipped)
		}
	}
	return to
}

func (a *aligner) accepts(class syntax.Class, letter byte) bool {
	bases := syntax.Class(a.opts.Alphabet.Set(letter))
	if bases == 0 || a.opts.SkipMasked && letter >= 'a' {
		return false
	}
	return bases&^class == 0 || a.opts.Overlap && bases&class != 0
}

func (a *aligner) letter(class syntax.Class, from places, exact bool) places {
	to := places{}
	for p, skipped := range a.extras(from) {
		if p.x < a.last && a.accepts(class, a.text[p.x]) {
			a.add(to, place{p.x + 1, p.distance, p.gaps, exact}, skipped)
		}
		if !exact {
			a.add(to, place{p.x + 1, p.distance + cmp.Or(a.opts.MismatchCost, 1), p.gaps, false}, skipped)
			a.add(to, place{p.x, p.distance + cmp.Or(a.opts.MissingCost, 1), p.gaps + 1, false}, skipped)
		}
	}
	return to
}

func (a *aligner) align(n *syntax.Node, from places, exact bool) places {
	to := places{}
	join := func(more places) {
		for p, skipped := range more {
			a.add(to, p, skipped)
		}
	}
	switch n.Op {
	case syntax.Letters:
		for i := 0; i < len(n.Classes) && len(from) > 0; i++ {
			from = a.letter(n.Classes[i], from, exact)
		}
		return from
	case syntax.Concat:
		for _, sub := range n.Subs {
			from = a.align(sub, from, exact)
		}
		return from
	case syntax.Alternate:
		for _, sub := range n.Subs {
			join(a.align(sub, from, exact))
		}
	case syntax.Repeat:
		for copies := 0; len(from) > 0 && (copies <= n.Max || n.Max == syntax.Unbounded); copies++ {
			if before := maps.Clone(to); copies >= n.Min {
				if join(from); maps.Equal(before, to) {
					break
				}
			}
			from = a.align(n.Subs[0], from, exact)
		}
	case syntax.Exact:
		for p, skipped := range a.align(n.Subs[0], from, true) {
			p.sealed = p.sealed && exact
			a.add(to, p, skipped)
		}
	case syntax.Skip:
		for p, skipped := range from {
			for ; p.x <= a.last; p.x, skipped = p.x+1, skipped+1 {
				a.add(to, p, skipped)
			}
		}
	case syntax.Start, syntax.End:
		for p, skipped := range a.extras(from) {
			if n.Op == syntax.Start && p.x == a.start || n.Op == syntax.End && p.x == a.end || a.opts.Circular && p.x%a.start == 0 {
				a.add(to, p, skipped)
			}
		}
	}
	return to
}

func (a *aligner) acceptsLetter(class, letter byte) bool {
	return a.accepts(syntax.Class(a.opts.Alphabet.Set(class)), letter)
}
