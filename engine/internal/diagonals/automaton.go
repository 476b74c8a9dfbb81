package diagonals

import (
	"slices"

	"github.com/oligrep/oligrep/engine/internal/filter"
)

// Automaton is the tables for a pattern, or for several superimposed.
//
// A cell holds its diagonals from the lowest bits up. Each has a bit for every row, which is
// 0 where the state is active, and then a separator that is always 0.
type Automaton struct {
	Shape
	layout
	classes *filter.Classes
	masks   []uint64   // for each cell and symbol, 0 where the state's letter accepts it
	starts  *[256]bool // the skip table, if it pays

	ones    uint64 // each diagonal's first row
	idle    uint64 // a cell with no active state
	noExtra uint64 // all ones if the arrows for extra letters are left out
	// Of the lowest cells: row k of every diagonal, of the last, and of the pattern's last.
	bottom, edge, final uint64
	lastDiagonal        uint64 // the pattern's, in its cells
}

// New returns the automaton of the first shape.M letters.
func New(shape Shape, letters []filter.Class, classes *filter.Classes) *Automaton {
	a := &Automaton{Shape: shape, layout: newLayout(shape), classes: classes}
	width, rowK := a.rows+1, a.K-(a.down-1)*a.rows
	for d := range a.diagonals {
		a.ones |= 1 << (d * width)
	}
	a.idle = a.ones<<a.rows - a.ones
	if !a.Gaps {
		a.noExtra = ^uint64(0)
	}
	last := (a.M - a.K - 1) % a.diagonals * width
	a.bottom, a.edge, a.final = a.ones<<rowK, 1<<((a.diagonals-1)*width+rowK), 1<<(last+rowK)
	a.lastDiagonal = (1<<a.rows - 1) << last
	a.fillMasks(letters[:a.M])
	return a
}

func (a *Automaton) fillMasks(letters []filter.Class) {
	symbols := a.classes.NumSymbols
	a.masks = slices.Repeat([]uint64{a.idle}, a.maskWords()*symbols)
	for d := range a.M - a.K + (a.down-1)*a.rows {
		masks, firstRow := a.masks[d/a.diagonals*symbols:], d%a.diagonals*(a.rows+1)
		for row, class := range letters[d:min(d+a.rows, len(letters))] {
			for _, symbol := range a.classes.Symbols[class] {
				masks[symbol] &^= 1 << (firstRow + row)
			}
		}
	}
}

// Superimpose returns the automaton that accepts, at each position, what any of the
// automata does. They must have one shape.
func Superimpose(automata []*Automaton) *Automaton {
	union := *automata[0]
	union.masks, union.starts = slices.Clone(union.masks), nil
	for _, a := range automata[1:] {
		for i, mask := range a.masks {
			union.masks[i] &= mask
		}
	}
	return &union
}

// ConsiderSkipping makes the skip table if the letters that can start a match are rare
// enough. Call it before the automaton is shared.
func (a *Automaton) ConsiderSkipping(model *filter.Model) {
	firstDiagonal := uint64(1)<<a.rows - 1
	starts := func(symbol int) bool { return ^a.masks[symbol]&firstDiagonal != 0 }
	chance := 0.0
	for symbol, frequency := range model.Frequency {
		if starts(symbol) {
			chance += frequency
		}
	}
	if a.down > 1 || skipCost(chance) >= wordNanos {
		return
	}
	a.starts = new([256]bool)
	for letter, symbol := range &a.classes.Symbol {
		a.starts[letter] = starts(int(symbol))
	}
}

// Stretch is how many letters to read between reports to a filter.Sink.
func (a *Automaton) Stretch() int { return min(4096, 4*MaxCells/(a.down*a.across)+1) }

// Propose passes on alarms for p, which begins with the automaton's letters.
//
// An alarm is a match reaching the last full diagonal, with some i letters and i errors
// still to go in the automaton, i <= k. These take up to 2i letters of text, or i without gaps.
func (a *Automaton) Propose(p *filter.Probe, alarms []int, out filter.Sink) {
	cut, reach := len(p.Letters)-a.M, p.K+p.Drift()
	for len(alarms) > 0 {
		n := Cluster(alarms, reach+1)
		out.Propose(p.ID, alarms[0]+cut, alarms[n-1]+cut+reach)
		alarms = alarms[n:]
	}
}

// Cluster counts the alarms at the start of the list that are at most gap apart.
func Cluster(alarms []int, gap int) int {
	n := 1
	for n < len(alarms) && alarms[n]-alarms[n-1] <= gap {
		n++
	}
	return n
}
