package engine

import (
	"iter"

	"github.com/oligrep/oligrep/engine/internal/query"
	"github.com/oligrep/oligrep/engine/internal/rank"
	"github.com/oligrep/oligrep/engine/internal/verify"
)

// records yields the start and end, in the step's text, of each record with a letter in
// text[from:to]. They may overhang the text.
func (s *step) records(from, to int) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		for record := s.record(s.offset + from); record < len(s.Ends); record++ {
			start, end := s.bounds(record)
			if start >= s.offset+to || start < end && !yield(start-s.offset, end-s.offset) {
				return
			}
		}
	}
}

// rule says which contests a hit must win. The minus strand ends where the text starts.
func (s *Scanner) rule(v *query.Variant) rank.Rule {
	switch {
	case !s.searcher.opts.AllEnds:
		return rank.BestAtBoth
	case v.Minus:
		return rank.BestAtStart
	}
	return rank.BestAtEnd
}

func (s *Scanner) rankPlain(v *query.Variant, runs []verify.Run) {
	p, rule, text := &s.searcher.query.Probes[runs[0].Probe], s.rule(v), s.step.text
	// A circle's hits are sifted later, so none of them is sure to stay.
	oneIsEnough, settled := s.searcher.opts.PresenceOnly && !s.searcher.opts.Circular, 0
	for _, run := range runs {
		if int(run.Last) <= settled {
			continue
		}
		for start, end := range s.step.records(max(int(run.First)-1, settled), int(run.Last)) {
			start, end = max(start, 0), min(end, len(text))
			first, last := max(int(run.First)-start, len(p.Letters)-p.Drift()), min(int(run.Last), end)-start
			if first > last {
				continue
			}
			before := len(s.hits)
			s.matches = s.plain.AppendHits(s.matches[:0], p, text[start:end], first, last, rule)
			if s.keep(v, start); oneIsEnough && len(s.hits) > before {
				settled = end
			}
		}
	}
}

// keep takes the matches, found from offset on in the step's text, that are this step's to report.
func (s *Scanner) keep(v *query.Variant, offset int) {
	offset += s.step.offset
	strand := Plus
	if v.Minus {
		strand = Minus
	}
	for _, m := range s.matches {
		start, end := offset+m.Start, offset+m.End
		if s.step.from <= start && start < s.step.to && !s.searcher.tooAmbiguous(s.step.Letters[start:end]) {
			// A hit that is put together first and then copied stalls the processor.
			s.hits = append(s.hits, Hit{})
			h := &s.hits[len(s.hits)-1]
			h.Pattern, h.Start, h.End, h.Distance, h.Strand, h.gaps = int(v.Pattern), start, end, m.Distance, strand, int32(m.Gaps)
		}
	}
}
