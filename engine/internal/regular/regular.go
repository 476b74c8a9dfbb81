// Package regular is Wu and Manber's automaton by rows with the extensions of their
// section 3: classes, wild cards, exact regions, costs and regular expressions.
//
// Row d holds the pattern positions that can be reached at a cost of at most d. A position
// whose successor is the next bit moves on by a shift; the empty transitions of the others
// are looked up, a byte of the row at a time.
//
// It serves patterns of up to 63 positions, at about ten instructions a row and letter.
// It ignores anchors and limits on gaps and span, so it may find too much.
package regular

import (
	"math/bits"
	"slices"

	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/graph"
)

const maxRows = 64

// Automaton runs one pattern at a time. It belongs to one goroutine.
type Automaton struct {
	classes *filter.Classes
	costs   graph.Costs
	// accepts holds, for each symbol, the positions that read it.
	accepts []uint64
	// The positions that allow a wrong or missing letter, allow an extra one, and move on by a shift.
	inexact, open, shifts uint64
	first, accept         uint64
	jumps                 [8][256]uint64
	endless               bool // a wild card keeps any text alive

	closures []uint64
	rows     [2][maxRows]uint64
}

// New returns an automaton without a pattern.
func New(classes *filter.Classes) *Automaton {
	return &Automaton{classes: classes, accepts: make([]uint64, classes.NumSymbols)}
}

// Load sets the pattern, and reports whether it fits.
func (a *Automaton) Load(g graph.Graph, costs graph.Costs) bool {
	if costs.Limit >= maxRows || !a.close(g) {
		return false
	}
	a.costs, a.inexact, a.open, a.shifts, a.endless = costs, 0, 0, 0, false
	a.first, a.accept = a.closures[0], a.closures[len(g)-1]
	clear(a.accepts)
	var follows [64]uint64
	bit := uint64(1)
	for i, state := range g {
		if !state.Exact {
			a.open |= a.closures[i]
		}
		var follow uint64
		switch state.Kind {
		case graph.Letter:
			follow = a.closures[state.Next]
			for _, symbol := range a.classes.Symbols[state.Class] {
				a.accepts[symbol] |= bit
			}
			if !state.Exact {
				a.inexact |= bit
			}
		case graph.Skip:
			follow, a.endless = a.closures[i], true
			for symbol := range a.accepts {
				a.accepts[symbol] |= bit
			}
		default:
			continue
		}
		if follows[bits.TrailingZeros64(bit)] = follow; follow == bit<<1 {
			a.shifts |= bit
		}
		bit <<= 1
	}
	a.fillJumps(&follows, (a.accept-1)&^a.shifts)
	return true
}

// close finds the positions that each state reaches by empty transitions.
func (a *Automaton) close(g graph.Graph) (fits bool) {
	a.closures = slices.Grow(a.closures[:0], len(g))[:len(g)]
	bit := uint64(1)
	for i, state := range g {
		a.closures[i] = 0
		if state.Kind == graph.Letter || state.Kind == graph.Skip || state.Kind == graph.Accept {
			if bit == 0 {
				return false
			}
			a.closures[i], bit = bit, bit<<1
		}
	}
	for changed := true; changed; {
		changed = false
		for i, state := range slices.Backward(g) {
			if state.Kind != graph.Letter && state.Kind != graph.Accept {
				closure := a.closures[i] | a.closures[state.Next] | a.closures[state.Other]
				changed, a.closures[i] = changed || closure != a.closures[i], closure
			}
		}
	}
	return true
}

func (a *Automaton) fillJumps(follows *[64]uint64, jumping uint64) {
	for b := range a.jumps {
		table, used := &a.jumps[b], uint8(jumping>>(8*b))
		for set := used & -used; set != 0; set = (set - used) & used {
			table[set] = table[set&(set-1)] | follows[8*b+bits.TrailingZeros8(set)]
		}
	}
}

// follow returns where the given positions lead once they have read a letter.
func (a *Automaton) follow(positions uint64) uint64 {
	next := positions & a.shifts << 1
	for b, jumping := 0, positions&^a.shifts; jumping != 0; b, jumping = b+1, jumping>>8 {
		next |= a.jumps[b&7][uint8(jumping)]
	}
	return next
}

// step reads a letter, lets matches begin at the positions in begin, and returns the last row.
func (a *Automaton) step(old, rows *[maxRows]uint64, letter byte, begin uint64) (last uint64) {
	accepts, c := a.accepts[a.classes.Symbol[letter]], &a.costs
	for d := 0; d <= c.Limit; d++ {
		moving, staying := old[d%maxRows]&accepts, begin
		if d >= c.Mismatch {
			moving |= old[(d-c.Mismatch)&63] & a.inexact
		}
		if d >= c.Missing {
			moving |= rows[(d-c.Missing)&63] & a.inexact
		}
		if d >= c.Extra {
			staying |= old[(d-c.Extra)&63] & a.open
		}
		last = a.follow(moving) | staying
		rows[d%maxRows] = last
	}
	return last
}

// Span is a range of places between letters, both included.
type Span struct {
	First, Last int
}

// AppendEnds appends the ends of the matches that lie in text[from:to].
func (a *Automaton) AppendEnds(ends []Span, text []byte, from, to int) []Span {
	old, rows := &a.rows[0], &a.rows[1]
	clear(old[:a.costs.Limit+1])
	a.step(old, rows, 0, a.first)
	for i, letter := range text[from:to] {
		old, rows = rows, old
		if a.step(old, rows, letter, a.first)&a.accept == 0 {
			continue
		}
		if n, end := len(ends)-1, from+i+1; n >= 0 && ends[n].Last == end-1 {
			ends[n].Last = end
		} else {
			ends = append(ends, Span{end, end})
		}
	}
	return ends
}

// Reach returns how far towards limit a match that touches the place from can extend.
// To walk backwards, the automaton must hold the reversed pattern.
func (a *Automaton) Reach(text []byte, from, limit int) int {
	if a.endless {
		return limit
	}
	old, rows := &a.rows[0], &a.rows[1]
	for d := range a.costs.Limit + 1 {
		old[d] = a.accept | (a.accept - 1)
	}
	direction, behind := 1, 0
	if limit < from {
		direction, behind = -1, 1
	}
	for ; from != limit && a.step(old, rows, text[from-behind], 0) != 0; from += direction {
		old, rows = rows, old
	}
	return from
}
