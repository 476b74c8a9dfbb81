package rows

import "github.com/oligrep/oligrep/engine/internal/filter"

// registerRows is how many rows fit in registers.
const registerRows = 4

// bank is probes with the same errors laid end to end: several in one word, or one in several.
type bank struct {
	probes []filter.Probe
	words  int
	masks  []uint64 // for each word and symbol, the letters that accept it
	first  uint64   // the probes' first letters, in the first word
	last   uint64   // their last letters, in the last word
	gaps   uint64   // all ones if extra and missing letters are allowed
}

func newBank(probes []filter.Probe, classes *filter.Classes) bank {
	b := bank{probes: probes, words: wordsFor(len(probes[0].Letters))}
	b.masks = make([]uint64, b.words*classes.NumSymbols)
	if probes[0].Gaps {
		b.gaps = ^uint64(0)
	}
	bit := 0
	for _, p := range probes {
		b.first |= 1 << bit
		for _, class := range p.Letters {
			for _, symbol := range classes.Symbols[class] {
				b.masks[bit/64*classes.NumSymbols+int(symbol)] |= 1 << (bit % 64)
			}
			bit++
		}
		b.last |= 1 << ((bit - 1) % 64)
	}
	return b
}

// step is the paper's formula 2.1, for a row below the first: a match, a mismatch, a missing
// letter or an extra one. A probe's first letter can always be a mismatch, and setting its bit
// also covers whatever was shifted in from the probe beside it.
func step(row, mask, oldAbove, newAbove, first, gaps uint64) uint64 {
	return row<<1&mask | (oldAbove|newAbove&gaps)<<1 | oldAbove&gaps | first
}

// advanceWord reads text until the last of the rows has one of the watched bits, and returns
// how many letters it read.
func (b *bank) advanceWord(rows []uint64, masks *[256]uint64, text []byte, watched uint64) (read int) {
	if len(rows) <= registerRows {
		var held [registerRows]uint64
		copy(held[:], rows)
		read = b.advanceFewRows(&held, len(rows)-1, masks, text, watched)
		copy(rows, held[:])
		return read
	}
	first, gaps := b.first, b.gaps
	for i, letter := range text {
		mask, old := masks[letter], rows[0]
		next := (old<<1 | first) & mask
		rows[0] = next
		for d := 1; d < len(rows); d++ {
			old, next = rows[d], step(rows[d], mask, old, next, first, gaps)
			rows[d] = next
		}
		if next&watched != 0 {
			return i + 1
		}
	}
	return len(text)
}

func (b *bank) advanceFewRows(rows *[registerRows]uint64, k int, masks *[256]uint64, text []byte, watched uint64) (read int) {
	r0, r1, r2, r3 := rows[0], rows[1], rows[2], rows[3]
	for next := uint64(0); read < len(text) && next&watched == 0; read++ {
		mask, old := masks[text[read]], r0
		r0 = (r0<<1 | b.first) & mask
		if next = r0; k == 0 {
			continue
		}
		old, r1 = r1, step(r1, mask, old, r0, b.first, b.gaps)
		if next = r1; k == 1 {
			continue
		}
		old, r2 = r2, step(r2, mask, old, r1, b.first, b.gaps)
		if next = r2; k == 2 {
			continue
		}
		r3 = step(r3, mask, old, r2, b.first, b.gaps)
		next = r3
	}
	*rows = [registerRows]uint64{r0, r1, r2, r3}
	return read
}

// stepLinked updates one word's rows, given those of the word before it as they were and as
// they are. It leaves its own old rows in oldBefore, for the word after.
func (b *bank) stepLinked(rows, oldBefore, newBefore []uint64, mask uint64) {
	oldBefore, newBefore = oldBefore[:len(rows)], newBefore[:len(rows)]
	var oldAbove, newAbove, carry uint64
	gaps := b.gaps
	for d, row := range rows {
		newAbove = step(row, mask, oldAbove, newAbove, carry|oldBefore[d]>>63&mask, gaps)
		carry = (oldBefore[d] | newBefore[d]&gaps) >> 63
		oldAbove, oldBefore[d], rows[d] = row, row, newAbove
	}
}
