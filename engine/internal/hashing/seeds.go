package hashing

import (
	"math"

	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/pex"
)

// seed is the letters of a probe that q-grams are made from. Its errors come after the first lead letters.
type seed struct {
	pex.Node
	lead int
}

// sow returns the seeds of a piece, of which each of its occurrences holds one.
//
// A piece's first few letters either have no error, or leave one error fewer for the rest.
// Two seeds for these two cases have fewer keys than one for both.
func (c *cutter) sow(p *filter.Probe, piece pex.Node, q int, model *filter.Model) []seed {
	lead, length := 0, q
	if piece.Errors > 0 {
		lead = c.lead(leadCase{min(piece.To-piece.From, 2*q), piece.Errors, q, p.Gaps})
	}
	if p.Gaps {
		length += piece.Errors
	}
	if piece.To-piece.From > lead+length {
		piece.From += model.RarestWindow(p.Letters[piece.From:piece.To], lead+length)
		piece.To = piece.From + lead + length
	}
	c.seeds[0] = seed{pex.Node{From: piece.From, To: min(piece.To, piece.From+length), Errors: piece.Errors}, lead}
	if lead == 0 {
		return c.seeds[:1]
	}
	c.seeds[1] = seed{pex.Node{From: piece.From + lead, To: piece.To, Errors: piece.Errors - 1}, 0}
	return c.seeds[:]
}

type leadCase struct {
	length, errors, q int
	gaps              bool
}

// lead returns the number of first letters that gives a piece the fewest keys.
func (c *cutter) lead(of leadCase) int {
	best, known := c.leads[of]
	if known {
		return best
	}
	keys := func(length, lead, errors int) float64 {
		length = min(length, of.q)
		return math.Ldexp(neighbours(length-lead, errors, of.gaps), 2*(of.q-length))
	}
	fewest := keys(of.length, 0, of.errors)
	for lead := 1; lead < min(of.q, of.length-of.errors); lead++ {
		if n := keys(of.length, lead, of.errors) + keys(of.length-lead, 0, of.errors-1); n < fewest {
			best, fewest = lead, n
		}
	}
	if c.leads == nil {
		c.leads = map[leadCase]int{}
	}
	c.leads[of] = best
	return best
}
