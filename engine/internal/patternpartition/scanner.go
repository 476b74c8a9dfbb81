package patternpartition

import (
	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/myers"
	"github.com/oligrep/oligrep/engine/internal/pex"
)

func (t *tables) NewScanner() filter.Scanner {
	return &scanner{tables: t, search: t.search.NewScanner(), matcher: myers.NewMatcher(t.classes)}
}

// scanner is the sink of the search for pieces, and passes on the probes that survive the climb.
type scanner struct {
	*tables
	search  filter.Scanner
	matcher *myers.Matcher
	ends    []myers.Span

	text  []byte
	out   filter.Sink
	nanos float64 // of climbing, not yet reported
}

// band is a range of diagonals, both included. Unlike an exact piece, one with errors does not
// tell which diagonal its match is on; a band lets one climb serve them all.
type band struct {
	first, last int
}

func (s *scanner) Scan(text *filter.Text, out filter.Sink) {
	s.text, s.out, s.nanos = text.Letters, out, 0
	s.search.Scan(text, s)
}

// Spend implements filter.Sink.
func (s *scanner) Spend(candidates int, nanos float64) bool {
	nanos, s.nanos = nanos+s.nanos, 0
	return s.out.Spend(candidates, nanos)
}

// Propose implements filter.Sink.
func (s *scanner) Propose(id int32, first, last int) {
	piece := &s.pieces[id]
	p, b := piece.probe, band{first - piece.end, last - piece.end}
	for i := len(piece.path) - 1; i >= 0; i-- {
		if p.Gaps {
			b = s.narrowByEdits(p, piece.path[i], b)
		} else {
			b = s.narrowByMismatches(p, piece.path[i], b)
		}
		if b.first > b.last {
			return
		}
	}
	s.out.Propose(p.ID, b.first+len(p.Letters)-p.Drift(), b.last+len(p.Letters)+p.Drift())
}

// narrowByEdits returns the diagonals on which the node's matches end, of those that touch b.
func (s *scanner) narrowByEdits(p *filter.Probe, node pex.Node, b band) band {
	m := node.To - node.From
	s.nanos += climbCost(m, node.Errors, true) + float64(b.last-b.first)*filter.MyersCost(m, node.Errors)
	to := min(b.last+node.To+node.Errors, len(s.text))
	from := min(max(b.first+node.From-node.Errors, 0), to)
	s.matcher.Load(p.Letters[node.From:node.To])
	if s.ends = s.matcher.AppendEnds(s.ends[:0], s.text, from, to, node.Errors); len(s.ends) == 0 {
		return band{0, -1}
	}
	return band{s.ends[0].First - node.To, s.ends[len(s.ends)-1].Last - node.To}
}

// narrowByMismatches trims b to the first and last diagonals on which the node matches.
func (s *scanner) narrowByMismatches(p *filter.Probe, node pex.Node, b band) band {
	letters := p.Letters[node.From:node.To]
	fails := func(diagonal int) bool {
		s.nanos += mismatchCost(len(letters), node.Errors)
		return s.classes.Mismatches(letters, s.text[diagonal+node.From:], node.Errors) > node.Errors
	}
	b = band{max(b.first, 0), min(b.last, len(s.text)-len(p.Letters))}
	for b.first <= b.last && fails(b.first) {
		b.first++
	}
	for b.first < b.last && fails(b.last) {
		b.last--
	}
	return b
}

// climbCost is the nanoseconds to test a node of m letters and k errors around one piece.
func climbCost(m, k int, gaps bool) float64 {
	if gaps {
		return float64(50+m) + float64(m+3*k)*filter.MyersCost(m, k)
	}
	return float64(1+k/2) * mismatchCost(m, k)
}

func mismatchCost(m, k int) float64 { return 5 + 0.7*float64(min(m, 16+3*k/2)) }
