// Package alphabet says what the letters of patterns and sequences stand for.
package alphabet

import (
	"fmt"
	"slices"
)

// Alphabet is a kind of sequence. The zero value is DNA.
type Alphabet int

const (
	// DNA has the IUPAC codes in either case, with U equal to T.
	DNA Alphabet = iota
	// Protein has the 20 residues, U, O and the classes B, Z, J and X, in either case.
	Protein
	// Text has 256 letters: each byte stands for itself.
	Text
)

// String returns "dna", "protein" or "text".
func (a Alphabet) String() string {
	switch a {
	case DNA:
		return "dna"
	case Protein:
		return "protein"
	case Text:
		return "text"
	}
	return fmt.Sprintf("Alphabet(%d)", int(a))
}

// Set is a set of bases or residues, one bit each. For DNA, A, C, G and T are 1, 2, 4 and 8.
type Set uint32

// Set returns the bases or residues that a sequence letter stands for.
// It is empty for a byte outside the alphabet, and for Text, whose letters need no decoding.
func (a Alphabet) Set(letter byte) Set {
	switch a {
	case DNA:
		return bases[letter]
	case Protein:
		return residues[letter]
	}
	return 0
}

// AppendReverseComplement appends seq as read on the other strand.
// Case is kept, and so is any byte that is not an IUPAC code. The complement of A is T, also in RNA.
func AppendReverseComplement(dst, seq []byte) []byte {
	dst = slices.Grow(dst, len(seq))
	for _, letter := range slices.Backward(seq) {
		dst = append(dst, complements[letter])
	}
	return dst
}
