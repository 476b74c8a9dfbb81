package engine

import (
	"strconv"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/rank"
)

// AppendCIGAR appends the alignment of a hit in record, in the pattern's direction, with the
// pattern as SAM's query: '=' and 'X' pair two letters, 'I' is a pattern letter that the
// sequence lacks, 'D' the reverse, and 'N' a letter skipped by '#'. Gaps go leftmost.
func (s *Scanner) AppendCIGAR(dst []byte, hit Hit, record []byte) []byte {
	if hit.Distance == 0 && s.searcher.query.Patterns[hit.Pattern].Tree == nil {
		return append(strconv.AppendInt(dst, int64(hit.End-hit.Start), 10), '=')
	}
	for steps := s.align(hit, record); len(steps) > 0; {
		n := 1
		for n < len(steps) && steps[n].Op == steps[0].Op {
			n++
		}
		dst, steps = append(strconv.AppendInt(dst, int64(n), 10), steps[0].Op), steps[n:]
	}
	return dst
}

// AppendAligned appends the pattern's letters along that alignment: one for each '=', 'X'
// and 'I'. A set that no letter stands for appears as the letter for anything.
func (s *Scanner) AppendAligned(dst []byte, hit Hit, record []byte) []byte {
	names := s.searcher.names()
	for _, step := range s.align(hit, record) {
		if step.Op != 'D' && step.Op != 'N' {
			dst = append(dst, names[step.Class])
		}
	}
	return dst
}

func (s *Searcher) nameClasses() []byte {
	names := make([]byte, len(s.classes.Miss))
	for class := range names {
		names[class] = s.query.Letters.Name(filter.Class(class))
	}
	return names
}

func (s *Scanner) align(hit Hit, record []byte) []rank.Step {
	s.matched = appendAround(s.matched[:0], record, hit.Start, hit.End-hit.Start)
	matched, anchors := s.matched, rank.Anchors{End: len(record), Circular: s.searcher.opts.Circular}.From(hit.Start)
	if n := len(matched); hit.Strand == Minus {
		s.matched = alphabet.AppendReverseComplement(s.matched, matched)
		matched, anchors = s.matched[n:], anchors.Reversed(n)
		anchors.Start, anchors.End = anchors.End, anchors.Start
	}
	p := &s.searcher.query.Patterns[hit.Pattern]
	if p.Tree == nil {
		return s.plain.Align(p.Plain, matched, int(hit.gaps))
	}
	e := s.load(p.Tree, p)
	return e.ranker.Align(&e.Expression, matched, anchors)
}
