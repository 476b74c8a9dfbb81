package diagonals

// step is the paper's formula 4. In unary, and is the minimum and a shift adds one. A diagonal
// takes the least of its own errors plus one (a mismatch), the next diagonal's plus one (an
// extra letter), and the first row of matched that is 0: the row at which the diagonal before
// is active and its letter accepted. Subtracting from ^ones keeps the bits below that row.
func step(cell, next, matched, ones uint64) uint64 {
	return (cell&next<<1 | ones) & matched & (^ones - matched)
}

// advanceWord runs the first cell on its own.
func (a *Automaton) advanceWord(state *uint64, text []byte, watched uint64) (read int) {
	cell, masks, symbol, ones := *state, a.masks, &a.classes.Symbol, a.ones
	width, beyond := uint(a.rows+1)&63, a.beyond()
	for read < len(text) {
		cell = step(cell, cell>>width|beyond, cell<<width|masks[symbol[text[read]]], ones)
		read++
		if cell&watched == 0 {
			break
		}
	}
	*state = cell
	return read
}

// skipWord is advanceWord with the skip table: an idle cell stays so until one of the
// pattern's first k+1 letters comes.
func (a *Automaton) skipWord(state *uint64, text []byte, watched uint64) (read int) {
	cell, masks, symbol, starts := *state, a.masks, &a.classes.Symbol, a.starts
	width, beyond := uint(a.rows+1)&63, a.beyond()
	for read < len(text) {
		if cell == a.idle {
			if read += skip(starts, text[read:]); read == len(text) {
				break
			}
		}
		cell = step(cell, cell>>width|beyond, cell<<width|masks[symbol[text[read]]], a.ones)
		read++
		if cell&watched == 0 {
			break
		}
	}
	*state = cell
	return read
}

func skip(starts *[256]bool, text []byte) int {
	for i, letter := range text {
		if starts[letter] {
			return i
		}
	}
	return len(text)
}

// beyond stands for the idle diagonal after a cell's last.
func (a *Automaton) beyond() uint64 { return a.idle<<((a.diagonals-1)*(a.rows+1)) | a.noExtra }

// advanceWide runs one row of cells, which pass their outer diagonals to their neighbours.
func (r *Run) advanceWide(text []byte, watched uint64) int {
	a, cells := r.Automaton, r.cells[:r.active+1]
	for i, letter := range text {
		if a.stepWide(cells, a.masks[a.classes.Symbol[letter]:])&watched == 0 {
			return i + 1
		}
	}
	return len(text)
}

// stepWide updates all cells but the last, and returns the last that it updated.
func (a *Automaton) stepWide(cells, masks []uint64) (updated uint64) {
	width, outer := uint(a.rows+1)&63, uint((a.diagonals-1)*(a.rows+1))&63
	before, cell, mask := uint64(0), cells[0], 0
	for j, after := range cells[1:] {
		updated = step(cell, cell>>width|after<<outer|a.noExtra, cell<<width|before>>outer|masks[mask], a.ones)
		cells[j], before, cell = updated, cell, after
		mask += a.classes.NumSymbols
	}
	return updated
}

// advanceTall runs diagonals that each take a column of cells.
func (r *Run) advanceTall(text []byte, watched uint64) int {
	symbols := r.classes.NumSymbols
	for i, letter := range text {
		r.before = append(r.before[:0], make([]uint64, r.down)...)
		masks := r.masks[r.classes.Symbol[letter]:]
		for j := range r.active {
			r.stepTall(r.cells[j*r.down:][:2*r.down], r.before, masks[j*symbols:])
		}
		if r.lowest(r.active-1)&watched == 0 {
			return i + 1
		}
	}
	return len(text)
}

// stepTall is step on a diagonal of several cells, with both sums carried downwards.
// The cells of the next diagonal follow its own. It leaves its old ones in before.
func (a *Automaton) stepTall(cells, before, masks []uint64) {
	own, next := cells[:len(before)], cells[len(before):][:len(before)]
	rows, stride := uint(a.rows)&63, a.rows*a.classes.NumSymbols
	carry, unmatched := uint64(1), a.idle
	for i, cell := range own {
		worse, matched := cell&(next[i]|a.noExtra)<<1|carry, before[i]|masks[i*stride]
		own[i], before[i] = worse&matched&^(matched+1)&unmatched, cell
		carry = worse >> rows
		unmatched &= -((matched + 1) >> rows)
	}
}
