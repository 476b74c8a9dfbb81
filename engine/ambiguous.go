package engine

import (
	"context"
	"sort"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/engine/internal/plan"
	"github.com/oligrep/oligrep/engine/internal/verify"
)

// ambiguousSearch finds the matches that only Options.Overlap allows. The fast filters read
// an ambiguous letter as one base, so the text around such letters is gathered and searched again.
type ambiguousSearch struct {
	runner   *plan.Runner
	gathered []byte
	parts    []part
}

// part is text[from:to], which ends at gatheredEnd in the gathered letters.
type part struct {
	from, to, gatheredEnd int
}

var isAmbiguous = func() (table [256]bool) {
	for letter := range table {
		bases := alphabet.DNA.Set(byte(letter))
		table[letter] = bases&(bases-1) != 0
	}
	return table
}()

// find adds its runs to those of main.
func (a *ambiguousSearch) find(ctx context.Context, s *Searcher, text []byte, main *plan.Runner) verify.Outcome {
	if a.gather(s, text); len(a.gathered) == 0 {
		return verify.Done
	}
	if outcome := a.runner.Find(ctx, a.gathered, main.Room()); outcome != verify.Done {
		return outcome
	}
	for _, run := range a.runner.Runs() {
		first, last := int(run.First), int(run.Last)
		for i := sort.Search(len(a.parts), func(i int) bool { return a.parts[i].gatheredEnd >= first }); first <= last; i++ {
			p := a.parts[i]
			main.Add(run.Probe, first+p.to-p.gatheredEnd, min(last, p.gatheredEnd)+p.to-p.gatheredEnd)
			first = p.gatheredEnd + 1
		}
	}
	return verify.Done
}

func (a *ambiguousSearch) gather(s *Searcher, text []byte) {
	a.gathered, a.parts = a.gathered[:0], a.parts[:0]
	margin := s.Margin()
	take := func(from, to int) {
		from, to = max(0, from-margin), min(len(text), to+margin)
		p := part{from: from}
		if last := len(a.parts) - 1; last >= 0 && from <= a.parts[last].to {
			p, from, a.parts = a.parts[last], a.parts[last].to, a.parts[:last]
		}
		a.gathered = append(a.gathered, text[from:to]...)
		a.parts = append(a.parts, part{p.from, to, len(a.gathered)})
	}
	for x := 0; x < len(text); x++ {
		if !isAmbiguous[text[x]] {
			continue
		}
		end := x + 1
		for text[x]|' ' == 'n' && end < len(text) && text[end]|' ' == 'n' {
			end++
		}
		// Deep inside an assembly gap there is no hit that is kept, nor a rival of one.
		if end-x > 8*margin && s.maxN < 1 {
			take(x, x+2*margin)
			x = end - 2*margin
		}
		take(x, end)
		x = end - 1
	}
}

// tooAmbiguous reports whether a hit is to be dropped for its share of N, or in protein of X.
func (s *Searcher) tooAmbiguous(matched []byte) bool {
	if !s.opts.Overlap || s.opts.Alphabet == alphabet.Text {
		return false
	}
	unknown, count := "nx"[s.opts.Alphabet], 0
	for _, letter := range matched {
		if letter|' ' == unknown {
			count++
		}
	}
	return float64(count)/float64(len(matched)) > s.maxN
}
