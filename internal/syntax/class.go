package syntax

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/oligrep/oligrep/alphabet"
)

// Marks are the bytes that a text pattern must put behind a backslash to mean themselves.
const Marks = `\.[]{}()<>|?*+#^$`

// letterClasses holds, for each alphabet, the class of each plain pattern letter, or 0.
var letterClasses = sync.OnceValue(func() (tables *[3][256]Class) {
	tables = new([3][256]Class)
	dna, protein := &tables[alphabet.DNA], &tables[alphabet.Protein]
	for letter := range 256 {
		dna[letter] = Class(alphabet.DNA.Set(byte(letter)))
		protein[letter] = Class(alphabet.Protein.Set(byte(letter)))
		if strings.IndexByte(Marks, byte(letter)) < 0 {
			tables[alphabet.Text][letter] = Class(letter)
		}
	}
	dna['I'], dna['i'], dna['.'], protein['.'] = dna['N'], dna['N'], dna['N'], protein['X']
	return tables
})

// class reads one position: a letter or a bracketed set.
func (p *parser) class() (Class, error) {
	start, isText := p.at, p.expr.Alphabet == alphabet.Text
	if isText && p.take(".") {
		return p.byteSet([4]uint64{}, true), nil
	}
	if !p.take("[") {
		return p.letter()
	}
	negated := p.take("^")
	var (
		set   Class
		bytes [4]uint64
	)
	for !p.take("]") {
		if p.at == len(p.text) {
			return 0, p.fail(start, "'[' is never closed")
		}
		first, last, err := p.letterRange()
		if err != nil {
			return 0, err
		}
		for set |= first; isText && first <= last; first++ {
			bytes[first/64] |= 1 << (first % 64)
		}
	}
	if set == 0 && bytes == [4]uint64{} {
		return 0, p.fail(start, "the set is empty")
	}
	if isText {
		return p.byteSet(bytes, negated), nil
	}
	if negated {
		set ^= letterClasses()[p.expr.Alphabet]['.']
	}
	if set == 0 {
		return 0, p.fail(start, "the set leaves out every letter")
	}
	return set, nil
}

// letterRange reads one member of a set. Only text has ranges.
func (p *parser) letterRange() (first, last Class, err error) {
	start := p.at
	first, err = p.letter()
	rest := p.text[p.at:]
	if err != nil || p.expr.Alphabet != alphabet.Text || len(rest) < 2 || rest[0] != '-' || rest[1] == ']' {
		return first, first, err
	}
	p.at++
	if last, err = p.letter(); err == nil && last < first {
		err = p.fail(start, "the range runs backwards")
	}
	return first, last, err
}

func (p *parser) letter() (Class, error) {
	a := p.expr.Alphabet
	if a == alphabet.Text {
		if p.take(`\`) && p.at == len(p.text) {
			return 0, p.fail(p.at-1, "nothing follows the backslash")
		}
		p.at++
		return Class(p.text[p.at-1]), nil
	}
	if class := letterClasses()[a][p.text[p.at]]; class != 0 {
		p.at++
		return class, nil
	}
	letter, _ := utf8.DecodeRuneInString(p.text[p.at:])
	switch {
	case a == alphabet.Protein:
		return 0, p.fail(p.at, "%q is not an amino acid", letter)
	case alphabet.Protein.Set(p.text[p.at]) != 0:
		return 0, p.fail(p.at, "%q is not an IUPAC base (for protein, use --alphabet protein)", letter)
	}
	return 0, p.fail(p.at, "%q is not an IUPAC base", letter)
}

func (p *parser) byteSet(set [4]uint64, negated bool) Class {
	if negated {
		set = [4]uint64{^set[0], ^set[1], ^set[2], ^set[3]}
	}
	i := slices.Index(p.expr.ByteSets, set)
	if i < 0 {
		i, p.expr.ByteSets = len(p.expr.ByteSets), append(p.expr.ByteSets, set)
	}
	return Class(256 + i)
}
