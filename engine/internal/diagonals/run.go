package diagonals

import "slices"

// Run is the state of an automaton over a text. The zero value is ready for Start.
type Run struct {
	*Automaton
	// cells go across, then down. Each row of them ends with one that is always idle.
	cells   []uint64
	lowest  []uint64 // the last row of cells, which holds row k
	active  int      // columns; the others are idle
	carries []uint8  // for each column, from one row of cells to the next
}

// Start puts a in its first state.
func (r *Run) Start(a *Automaton) {
	n := a.down * (a.across + 1)
	r.Automaton, r.active, r.cells = a, 1, slices.Grow(r.cells[:0], n)[:n]
	for i := range r.cells {
		r.cells[i] = a.idle
	}
	r.lowest, r.carries = r.row(a.down-1), slices.Grow(r.carries[:0], a.across)
}

// AppendAlarms reads text[from:to] and appends the position after each letter with which a
// match reaches the last diagonal. That match began at most m+k letters earlier.
func (r *Run) AppendAlarms(alarms []int, text []byte, from, to int) []int {
	for from < to {
		from += r.advance(text[from:to])
		if r.lowest[r.across-1]&r.final == 0 {
			alarms = append(alarms, from)
			for i := range r.down {
				r.row(i)[r.across-1] |= r.lastDiagonal
			}
		}
		r.cutOff()
	}
	return alarms
}

func (r *Run) row(i int) []uint64 { return r.cells[i*(r.across+1):][:r.across+1] }

// cutOff keeps the columns that have an active state, or may have after the next letter.
func (r *Run) cutOff() {
	for r.active > 1 && r.lowest[r.active-1]&r.bottom == r.bottom {
		r.active--
	}
	if r.active < r.across && r.lowest[r.active-1]&r.edge == 0 {
		r.active++
	}
}

// advance reads text, no further than to where the last active diagonal is reached.
// It returns how many letters it read.
func (r *Run) advance(text []byte) int {
	// Dropping a column as soon as it is idle would cost more in mispredictions than it saves.
	const patience = 32
	watched := r.edge
	if r.active == r.across {
		watched = r.final
	}
	switch {
	case r.down > 1:
		return r.advanceTall(text[:min(len(text), patience)], watched)
	case r.active > 1:
		return r.advanceWide(text[:min(len(text), patience)], watched)
	case r.starts != nil:
		return r.skipWord(&r.cells[0], text, watched)
	}
	return r.advanceWord(&r.cells[0], text, watched)
}
