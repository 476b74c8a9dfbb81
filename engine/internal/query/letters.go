package query

import (
	"fmt"
	"math"
	"math/bits"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/internal/syntax"
)

// Letters numbers the classes that a query's patterns use.
type Letters struct {
	alphabet alphabet.Alphabet
	// sets holds each class's bases, residues or bytes.
	sets    []filter.ByteSet
	numbers map[filter.ByteSet]syntax.Class
}

func newLetters(a alphabet.Alphabet) *Letters {
	l := &Letters{alphabet: a, numbers: map[filter.ByteSet]syntax.Class{}}
	if a == alphabet.DNA {
		for set := range uint64(16) {
			l.sets = append(l.sets, filter.ByteSet{set})
		}
	}
	return l
}

// number replaces each class in the tree by its number. A class of DNA is its own.
func (l *Letters) number(expr *syntax.Expr) error {
	if l.alphabet == alphabet.DNA {
		return nil
	}
	var visit func(n *syntax.Node)
	visit = func(n *syntax.Node) {
		for i, class := range n.Classes {
			n.Classes[i] = l.numberOf(class, expr.ByteSets)
		}
		for _, sub := range n.Subs {
			visit(sub)
		}
	}
	const maxClasses = 4096
	if visit(expr.Root); len(l.sets) > maxClasses {
		return fmt.Errorf("the patterns use more than %d different sets of letters", maxClasses)
	}
	return nil
}

func (l *Letters) numberOf(class syntax.Class, byteSets [][4]uint64) syntax.Class {
	var set filter.ByteSet
	switch {
	case l.alphabet == alphabet.Protein:
		set[0] = uint64(class)
	case class < 256:
		set.Add(byte(class))
	default:
		set = byteSets[class-256]
	}
	number, ok := l.numbers[set]
	if !ok {
		number = syntax.Class(len(l.sets))
		l.sets, l.numbers[set] = append(l.sets, set), number
	}
	return number
}

// Classes says which sequence letters each class accepts: those whose bases are all in it
// or, with overlap, any. With skipMasked, it accepts none in lower case.
func (l *Letters) Classes(overlap, skipMasked bool) *filter.Classes {
	if l.alphabet == alphabet.Text {
		return filter.NewClasses(l.sets, false)
	}
	accepted, last := make([]filter.ByteSet, len(l.sets)), byte('z')
	if skipMasked {
		last = 'Z'
	}
	for letter := byte('A'); letter <= last; letter++ {
		bases := uint64(l.alphabet.Set(letter))
		for class, set := range l.sets {
			if shared := bases & set[0]; shared != 0 && (overlap || shared == bases) {
				accepted[class].Add(letter)
			}
		}
	}
	return filter.NewClasses(accepted, l.alphabet == alphabet.DNA && !overlap)
}

// Usual lists the letters of ordinary text, the commoner ones more often.
func (l *Letters) Usual() string {
	switch l.alphabet {
	case alphabet.DNA:
		return "ACGT"
	case alphabet.Protein:
		return "ACDEFGHIKLMNPQRSTVWY"
	}
	return "    eeettaaooiinnsshrdlcumwfgypbvk"
}

// Name returns the one letter that stands for a class, or else the one for any letter.
func (l *Letters) Name(class filter.Class) byte {
	set := l.sets[class]
	for letter := range 256 {
		var alone filter.ByteSet
		if alone[0] = uint64(l.alphabet.Set(byte(letter))); l.alphabet == alphabet.Text {
			alone.Add(byte(letter))
		}
		if alone == set {
			return byte(letter)
		}
	}
	return "NX."[l.alphabet]
}

// information is minus the logarithm of the chance that random text spells letters.
func (l *Letters) information(letters []syntax.Class) (sum float64, telling int) {
	sigma := float64(len(l.Usual()))
	for _, class := range letters {
		size := 0
		for _, word := range l.sets[class] {
			size += bits.OnesCount64(word)
		}
		if float64(size) < sigma {
			sum, telling = sum+math.Log(sigma/float64(size)), telling+1
		}
	}
	return sum, telling
}
