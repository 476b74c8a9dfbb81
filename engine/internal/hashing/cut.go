package hashing

import (
	"math"

	"github.com/oligrep/oligrep/engine/internal/band"
	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/pex"
)

// cutter cuts probes into pieces. Each result lasts until the next call of the same method.
type cutter struct {
	pieces, path []pex.Node
	seeds        [2]seed
	// leads remembers what lead has worked out.
	leads map[leadCase]int
}

// cut makes pieces whose errors, each plus one, sum to k+1, and which are about equally
// likely to occur: a piece with errors gets more letters.
func (c *cutter) cut(p *filter.Probe, s scheme, model *filter.Model) []pex.Node {
	c.pieces = c.pieces[:0]
	for left := p.K + 1; left > 0; left -= s.errors + 1 {
		c.pieces = append(c.pieces, pex.Node{Errors: min(left-1, s.errors)})
	}
	m, n := len(p.Letters), len(c.pieces)
	total := model.Information(p.Letters)
	share := total / float64(n)
	if last := c.pieces[n-1].Errors; last != c.pieces[0].Errors {
		// Letters beyond the gram add little to the others, and nothing to a last piece without errors.
		gram := total * float64(s.q) / float64(m)
		handicap := math.Log(neighbours(s.q, s.errors, p.Gaps) / neighbours(s.q, last, p.Gaps))
		share = min(share+handicap/float64(n), max(share, gram))
		if last == 0 {
			share = max(share, (total-gram)/float64(n-1))
		}
	}
	at, have, needed := 0, 0.0, p.K+1
	for i := range c.pieces {
		piece := &c.pieces[i]
		needed -= piece.Errors + 1 // by the pieces to come, so that none can vanish
		piece.From = at
		for goal := share * float64(i+1); at < m-needed; at++ {
			surprise := model.Surprise[p.Letters[at]]
			if at-piece.From > piece.Errors && have+surprise/2 > goal && i < n-1 {
				break
			}
			have += surprise
		}
		piece.To = at
	}
	return c.pieces
}

// check picks the most telling part around a piece's seeds, which start at from, that the vector verifier can take, and
// returns the larger parts still worth a test before the whole probe.
func (c *cutter) check(pieces []pex.Node, leaf, from int) (checked pex.Node, above []pex.Node) {
	c.path = pex.AppendEvenPath(c.path[:0], pieces, leaf)
	worth := func(node pex.Node) int { return min(node.To-node.From, band.MaxLetters) - 3*node.Errors }
	best := len(c.path) - 1
	for i := best - 1; i >= 0 && c.path[i].Errors <= band.MaxErrors; i-- {
		if worth(c.path[i]) >= worth(c.path[best]) {
			best = i
		}
	}
	checked = c.path[best]
	if checked.To-checked.From > band.MaxLetters {
		checked.From = min(from, checked.To-band.MaxLetters)
		checked.To = checked.From + band.MaxLetters
	}
	if whole := c.path[0]; whole.To > 64 && best > 1 {
		above = c.path[1:best]
	}
	return checked, above
}
