package rows

import (
	"math/bits"
	"slices"

	"github.com/oligrep/oligrep/engine/internal/filter"
)

type tables struct {
	classes *filter.Classes
	banks   []bank
}

func (t *tables) NewScanner() filter.Scanner { return &scanner{tables: t} }

type scanner struct {
	*tables
	masks  [256]uint64 // of the current bank's first word, by letter, to save a look-up
	height int         // k+1
	rows   []uint64    // for each word and number of errors
	active int         // words; the others are zero
	// The empty prefix always matches: start stands for a word of ones before the first.
	start, oldBefore []uint64
}

func (s *scanner) Scan(text *filter.Text, out filter.Sink) {
	for i := range s.banks {
		if !s.scanBank(&s.banks[i], text.Letters, out) {
			return
		}
	}
}

func (s *scanner) scanBank(b *bank, text []byte, out filter.Sink) bool {
	const stepsBetweenReports = 1 << 22
	s.load(b)
	for end := 0; end < len(text); {
		end += s.advance(b, text[end:min(len(text), end+1+stepsBetweenReports/len(s.rows))])
		ended := s.lastRow(b.words-1) & b.last
		for rest := ended; rest != 0; rest &= rest - 1 {
			before := b.last & (rest&-rest - 1)
			out.Propose(b.probes[bits.OnesCount64(before)].ID, end, end)
		}
		if !out.Spend(bits.OnesCount64(ended), 0) {
			return false
		}
	}
	return true
}

// load starts on a bank. With gaps, row d begins with each probe's first d letters missing.
func (s *scanner) load(b *bank) {
	for letter, symbol := range &s.classes.Symbol {
		s.masks[letter] = b.masks[symbol]
	}
	s.height, s.active = b.probes[0].K+1, b.words
	s.rows = append(s.rows[:0], make([]uint64, b.words*s.height)...)
	for d := 1; d <= b.probes[0].Drift(); d++ {
		carry := b.first
		for i := d; i < len(s.rows); i += s.height {
			s.rows[i], carry = s.rows[i-1]<<1|carry, s.rows[i-1]>>63
		}
	}
	s.oldBefore = slices.Grow(s.oldBefore[:0], s.height)[:s.height]
	for len(s.start) < s.height {
		s.start = append(s.start, ^uint64(0))
	}
}

// lastRow holds every bit of the word's other rows.
func (s *scanner) lastRow(word int) uint64 { return s.rows[(word+1)*s.height-1] }

// advance reads text until a probe ends, and returns how many letters it read.
func (s *scanner) advance(b *bank, text []byte) (read int) {
	const topBit = 1 << 63
	if b.words == 1 {
		return b.advanceWord(s.rows, &s.masks, text, b.last)
	}
	for read < len(text) {
		for s.active > 1 && s.lastRow(s.active-1) == 0 {
			s.active--
		}
		if s.active < b.words && s.lastRow(s.active-1)&topBit != 0 {
			s.active++
		}
		if s.active == 1 {
			read += b.advanceWord(s.rows[:s.height], &s.masks, text[read:], topBit)
			continue
		}
		s.stepActive(b, text[read])
		if read++; s.lastRow(b.words-1)&b.last != 0 {
			break
		}
	}
	return read
}

func (s *scanner) stepActive(b *bank, letter byte) {
	before, masks := s.start, b.masks[s.classes.Symbol[letter]:]
	copy(s.oldBefore, before)
	for word := range s.active {
		rows := s.rows[word*s.height:][:s.height]
		b.stepLinked(rows, s.oldBefore, before, masks[word*s.classes.NumSymbols])
		before = rows
	}
}
