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
	a, cells := r.Automaton, r.lowest[:r.active+1]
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

// advanceTall runs diagonals that each take a column of cells, one row of cells after another.
func (r *Run) advanceTall(text []byte, watched uint64) int {
	a, carries := r.Automaton, r.carries[:r.active]
	for n, letter := range text {
		for j := range carries {
			carries[j] = firstCarry
		}
		masks := a.masks[a.classes.Symbol[letter]:]
		for i := range a.down {
			a.stepTall(r.row(i), carries, masks[i*a.rows*a.classes.NumSymbols:])
		}
		if r.lowest[r.active-1]&watched == 0 {
			return n + 1
		}
	}
	return len(text)
}

// A diagonal's carry is two bits for its next cell down. The low one is the bit that adding an
// error shifts in, and the high one is set while no row above has matched.
const firstCarry = 0b11

// stepTall is stepWide for cells that hold part of one diagonal.
func (a *Automaton) stepTall(cells []uint64, carries []uint8, masks []uint64) {
	rows, symbols, noExtra := uint(a.rows)&63, a.classes.NumSymbols, a.noExtra
	before, cell, mask := uint64(0), cells[0], 0
	for j, after := range cells[1 : len(carries)+1] {
		carry := uint64(carries[j])
		worse, matched := cell&(after|noExtra)<<1|carry&1, before|masks[mask]
		sum := matched + carry>>1
		cells[j], before, cell = worse&matched&^sum, cell, after
		carries[j] = uint8(worse>>rows | sum>>rows<<1)
		mask += symbols
	}
}
