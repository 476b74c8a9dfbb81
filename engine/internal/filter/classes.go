package filter

import "math/bits"

// Class is what one pattern position accepts, as an index into Classes.
type Class uint16

// ByteSet is a set of sequence letters.
type ByteSet [4]uint64

// Add puts letter in the set.
func (s *ByteSet) Add(letter byte) { s[letter>>6] |= 1 << (letter & 63) }

// Has reports whether letter is in the set.
func (s *ByteSet) Has(letter byte) bool { return s[letter>>6]>>(letter&63)&1 != 0 }

// Classes says which sequence letters each class accepts. It is all that an engine
// knows of the alphabet.
type Classes struct {
	// Miss is 0 where the class accepts the letter and 1 where it does not.
	Miss [][256]uint8
	// Symbol numbers the letters so that those which no class tells apart share a number.
	Symbol     [256]uint8
	NumSymbols int
	// Symbols lists the symbols that each class accepts.
	Symbols [][]uint8
	// Bases is set for DNA whose every letter may be read as any one of its bases without
	// losing a match. A class is then its own IUPAC bit mask, and Text.Planes may be used.
	Bases bool
}

// NewClasses numbers the sets as given.
func NewClasses(sets []ByteSet, bases bool) *Classes {
	c := &Classes{Miss: make([][256]uint8, len(sets)), Symbols: make([][]uint8, len(sets)), NumSymbols: 1, Bases: bases}
	for class := range sets {
		for letter := range 256 {
			if !sets[class].Has(byte(letter)) {
				c.Miss[class][letter] = 1
			}
		}
		c.splitSymbols(&c.Miss[class])
	}
	for class := range sets {
		var seen ByteSet
		for letter, symbol := range c.Symbol {
			if c.Miss[class][letter] == 0 && !seen.Has(symbol) {
				seen.Add(symbol)
				c.Symbols[class] = append(c.Symbols[class], symbol)
			}
		}
	}
	return c
}

// splitSymbols renumbers the letters so that one more class can be told from their symbols.
func (c *Classes) splitSymbols(miss *[256]uint8) {
	var numbers [256][2]int
	c.NumSymbols = 0
	for letter, symbol := range c.Symbol {
		number := &numbers[symbol][miss[letter]]
		if *number == 0 {
			c.NumSymbols++
			*number = c.NumSymbols
		}
		c.Symbol[letter] = uint8(*number - 1)
	}
}

// Mismatches counts the letters at the start of text that their classes do not accept.
// It stops counting once past limit.
func (c *Classes) Mismatches(letters []Class, text []byte, limit int) int {
	const stride = 16 // testing the limit at every letter would cost a mispredicted branch
	misses, miss := 0, c.Miss
	for len(letters) > 0 && misses <= limit {
		n := min(len(letters), stride)
		for i, letter := range text[:n] {
			misses += int(miss[letters[i]][letter])
		}
		letters, text = letters[n:], text[n:]
	}
	return misses
}

// Bases counts the bases of a DNA class.
func (c Class) Bases() int { return bits.OnesCount16(uint16(c)) }
