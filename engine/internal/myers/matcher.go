// Package myers is Myers' bit-vector algorithm: a column of the edit-distance matrix, held
// as its differences in two words. Long patterns are cut into blocks of 64 rows, of which
// only those that can still be within k are updated.
//
// It serves any probe, at about 17 instructions a letter and active block. Besides being
// an engine, it is the exact verifier of all the others.
package myers

import (
	"slices"

	"github.com/oligrep/oligrep/engine/internal/filter"
)

// Span is a range of match ends, both included.
type Span struct {
	First, Last int
}

// Matcher searches for one pattern at a time.
type Matcher struct {
	classes *filter.Classes
	letters []filter.Class
	// equal holds, for each symbol and block, the rows that accept the symbol.
	equal  []uint64
	rows   []uint64 // for each class; all zero between calls
	blocks []block
}

type block struct {
	plus, minus uint64
	score       int // of the block's last row
}

// NewMatcher returns a matcher without a pattern.
func NewMatcher(classes *filter.Classes) *Matcher {
	return &Matcher{classes: classes, rows: make([]uint64, len(classes.Miss))}
}

// Load sets the pattern. Loading the one already there costs nothing.
func (m *Matcher) Load(letters []filter.Class) {
	if len(letters) == len(m.letters) && &letters[0] == &m.letters[0] {
		return
	}
	m.letters = letters
	n := (len(letters) + 63) / 64
	m.blocks = slices.Grow(m.blocks[:0], n)[:n]
	m.equal = append(m.equal[:0], make([]uint64, n*m.classes.NumSymbols)...)
	for b := range n {
		var buffer [64]filter.Class
		used := 0
		for i, class := range letters[64*b : min(64*b+64, len(letters))] {
			buffer[used&63] = class
			if m.rows[class] == 0 {
				used++
			}
			m.rows[class] |= 1 << (i & 63)
		}
		for _, class := range buffer[:used] {
			for _, symbol := range m.classes.Symbols[class] {
				m.equal[int(symbol)*n+b] |= m.rows[class]
			}
			m.rows[class] = 0
		}
	}
}

// AppendEnds appends the ends of the matches within k errors that lie in text[from:to].
func (m *Matcher) AppendEnds(ends []Span, text []byte, from, to, k int) []Span {
	if len(m.blocks) > 1 {
		return m.appendEndsBlocked(ends, text, from, to, k)
	}
	// Keeping the last row in the top bit makes the score's change a plain shift.
	unused := uint(64-len(m.letters)) & 63
	plus, minus, slack := ^uint64(0)<<unused, uint64(0), k-len(m.letters)
	equal, symbol, above := m.equal, &m.classes.Symbol, uint64(1)<<unused-1
	for i, letter := range text[from:to] {
		x := equal[symbol[letter]]<<unused | above | minus
		zero := (x&plus + plus) ^ plus | x
		up, down := minus|^(zero|plus), zero&plus
		slack += int(down>>63) - int(up>>63)
		plus, minus = down<<1|^(zero|up<<1), zero&(up<<1)
		if slack >= 0 {
			ends = appendEnd(ends, from+i+1)
		}
	}
	return ends
}

func (m *Matcher) appendEndsBlocked(ends []Span, text []byte, from, to, k int) []Span {
	n, length := len(m.blocks), len(m.letters)
	height := func(b int) int { return min(64, length-64*b) }
	active := min(n, k/64+1)
	for b := range active {
		m.blocks[b] = block{plus: ^uint64(0), score: 64*b + height(b)}
	}
	for i, letter := range text[from:to] {
		equal := m.equal[int(m.classes.Symbol[letter])*n:][:n]
		// A row is within k only if the one above it was so in the column before.
		if last := m.blocks[active-1].score; active < n && last <= k {
			m.blocks[active] = block{plus: ^uint64(0), score: last + height(active)}
			active++
		}
		var up, down uint64
		for b := range active {
			up, down = m.blocks[b].step(equal[b], up, down, uint(height(b)-1))
		}
		for active > 1 && m.blocks[active-1].score >= k+height(active-1) {
			active--
		}
		if active == n && m.blocks[n-1].score <= k {
			ends = appendEnd(ends, from+i+1)
		}
	}
	return ends
}

// step takes the horizontal difference above the block and returns the one at its last row.
func (b *block) step(equal, upIn, downIn uint64, lastRow uint) (upOut, downOut uint64) {
	x := equal | b.minus | downIn
	zero := (x&b.plus + b.plus) ^ b.plus | x
	up, down := b.minus|^(zero|b.plus), zero&b.plus
	upOut, downOut = up>>(lastRow&63)&1, down>>(lastRow&63)&1
	up = up<<1 | upIn
	*b = block{down<<1 | downIn | ^(zero | up), zero & up, b.score + int(upOut) - int(downOut)}
	return upOut, downOut
}

func appendEnd(ends []Span, end int) []Span {
	if n := len(ends); n > 0 && ends[n-1].Last == end-1 {
		ends[n-1].Last = end
		return ends
	}
	return append(ends, Span{end, end})
}
