package rank

import (
	"math/bits"
	"slices"

	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/graph"
)

// A score holds distance, gap letters, skipped letters and the alignment's start, so that
// the least is the best.
type score uint64

const (
	oneSkipped score = 1 << 21
	oneGapped  score = 1 << 42
	oneCost    score = 1 << 52
	noMatch          = ^score(0)

	// MaxCost is the highest limit, and maxWindow the longest text, that a score has room for.
	MaxCost   = 1000
	maxWindow = int(oneSkipped - 1)
)

func (s score) origin() int { return int(s % oneSkipped) }

// Anchors are the places in a text at which its record starts and ends. They may lie outside it.
type Anchors struct {
	Start, End int
	// Circular is set if the two are one place.
	Circular bool
}

// From returns the anchors of the text that begins at offset.
func (a Anchors) From(offset int) Anchors {
	return Anchors{a.Start - offset, a.End - offset, a.Circular}
}

// Reversed returns the anchors of a text of n letters that is read backwards.
func (a Anchors) Reversed(n int) Anchors { return Anchors{n - a.Start, n - a.End, a.Circular} }

func (a Anchors) hold(kind graph.Kind, x int) bool {
	return x == a.Start && (kind == graph.Start || a.Circular) || x == a.End && (kind == graph.End || a.Circular)
}

// column holds the best score of each state at one place in the text. Where gaps are
// limited, a state has a cell for each number of them.
type column struct {
	scores []score
	// pending marks the cells whose score has yet to be passed on, from the word lowest on.
	pending []uint64
	lowest  int
	filled  []int32
	trails  []int32 // the move that gave each cell its score
}

// move is a step of an alignment, linked to the one before.
type move struct {
	Step
	previous int32
}

// sweeper is dynamic programming on a graph. It visits only the cells within the limit.
type sweeper struct {
	classes    *filter.Classes
	costs      graph.Costs
	layers     int
	here, next column
	// tracing pins the alignment's start to the text's, and records its moves.
	tracing bool
	moves   []move
}

// sweep returns, in the room of best, the best score of a match at each end in text,
// and the last move of the one at the text's end.
func (s *sweeper) sweep(best []score, g graph.Graph, text []byte, anchors Anchors) (_ []score, trail int32) {
	s.layers = max(s.costs.MaxGaps+1, 1)
	s.here.resize(len(g) * s.layers)
	s.next.resize(len(g) * s.layers)
	best, s.moves = best[:0], append(s.moves[:0], move{})
	for x := 0; x <= len(text); x++ {
		if x == 0 || !s.tracing {
			s.relax(&s.here, 0, score(x), 0, Step{})
		}
		for cell := s.here.pop(); cell >= 0; cell = s.here.pop() {
			s.passOn(g, cell, text, x, anchors)
		}
		accepted := noMatch
		for cell := (len(g) - 1) * s.layers; cell < len(g)*s.layers; cell++ {
			if s.here.scores[cell] < accepted {
				accepted, trail = s.here.scores[cell], s.here.trails[cell]
			}
		}
		best = append(best, accepted)
		s.here.empty()
		s.here, s.next = s.next, s.here
	}
	return best, trail
}

func (s *sweeper) passOn(g graph.Graph, cell int, text []byte, x int, anchors Anchors) {
	index, layer := cell, 0
	if s.layers > 1 {
		index, layer = cell/s.layers, cell%s.layers
	}
	state, have, trail := &g[index], s.here.scores[cell], s.here.trails[cell]
	onward, more := int(state.Next)*s.layers+layer, x < len(text)
	switch state.Kind {
	case graph.Letter:
		if more && s.classes.Miss[state.Class][text[x]] == 0 {
			s.relax(&s.next, onward, have, trail, Step{'=', state.Class})
		} else if more && !state.Exact {
			s.relax(&s.next, onward, have+score(s.costs.Mismatch)*oneCost, trail, Step{'X', state.Class})
		}
	case graph.Skip:
		if s.relax(&s.here, onward, have, trail, Step{}); more {
			s.relax(&s.next, cell, have+oneSkipped, trail, Step{Op: 'N'})
		}
	case graph.Fork:
		s.relax(&s.here, onward, have, trail, Step{})
		s.relax(&s.here, int(state.Other)*s.layers+layer, have, trail, Step{})
	case graph.Start, graph.End:
		if anchors.hold(state.Kind, x) {
			s.relax(&s.here, onward, have, trail, Step{})
		}
	}
	if state.Exact || layer == s.costs.MaxGaps {
		return
	}
	up, gapped := min(1, s.layers-1), have+oneGapped
	if s.tracing {
		// The start is known, so its place in the score can push gaps to the left.
		gapped += score(x / (1 + len(text)*s.costs.Limit/maxWindow))
	}
	if state.Kind == graph.Letter {
		s.relax(&s.here, onward+up, gapped+score(s.costs.Missing)*oneCost, trail, Step{'I', state.Class})
	}
	if more {
		s.relax(&s.next, cell+up, gapped+score(s.costs.Extra)*oneCost, trail, Step{Op: 'D'})
	}
}

func (s *sweeper) relax(c *column, cell int, offer score, trail int32, step Step) {
	if offer >= min(c.scores[cell], score(s.costs.Limit+1)*oneCost) {
		return
	}
	if c.scores[cell] == noMatch {
		c.filled = append(c.filled, int32(cell))
	}
	if s.tracing && step.Op != 0 {
		s.moves, trail = append(s.moves, move{step, trail}), int32(len(s.moves))
	}
	c.scores[cell], c.trails[cell], c.lowest = offer, trail, min(c.lowest, cell>>6)
	c.pending[cell>>6] |= 1 << (cell & 63)
}

func (c *column) resize(cells int) {
	for len(c.scores) < cells {
		c.scores, c.trails = append(c.scores, noMatch), append(c.trails, 0)
	}
	words := (cells + 63) / 64
	c.pending = slices.Grow(c.pending[:0], words)[:words]
}

// pop returns the first pending cell, or -1.
func (c *column) pop() int {
	for ; c.lowest < len(c.pending); c.lowest++ {
		if word := c.pending[c.lowest]; word != 0 {
			c.pending[c.lowest] = word & (word - 1)
			return 64*c.lowest + bits.TrailingZeros64(word)
		}
	}
	return -1
}

func (c *column) empty() {
	for _, cell := range c.filled {
		c.scores[cell] = noMatch
	}
	c.filled = c.filled[:0]
}
