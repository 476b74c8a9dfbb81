package filtertest

import (
	"math/rand/v2"
	"strings"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/engine/internal/filter"
)

// Alphabet has a class for each of its pattern letters.
type Alphabet struct {
	Classes *filter.Classes
	// names holds each class's letter, plain the letters of ordinary text, and odd the others.
	names, plain, odd string
}

// The alphabets. In Text, '?' is any byte and '@' is a vowel in either case.
var (
	DNA     = newAlphabet(alphabet.DNA, "-ACMGRSVTWYHKDBN", "ACGT", "acgtuNNnRYW-*X")
	Protein = newAlphabet(alphabet.Protein, "-ACDEFGHIKLMNPQRSTVWYBZJX", "ACDEFGHIKLMNPQRSTVWY", "acdBZX*")
	Text    = newAlphabet(alphabet.Text, "-abcdefghijklmnopqrstuvwxyzABCDEFGHIJKL _\xe9?@", "abcdefghilmnoprstu ", "AEQ\x00\xe9\xff\n!")
)

func newAlphabet(kind alphabet.Alphabet, names, plain, odd string) *Alphabet {
	sets := make([]filter.ByteSet, len(names))
	for class := 1; class < len(names); class++ {
		for letter := range 256 {
			if accepts(kind, names[class], byte(letter)) {
				sets[class].Add(byte(letter))
			}
		}
	}
	return &Alphabet{filter.NewClasses(sets, kind == alphabet.DNA), names, plain, odd}
}

func accepts(kind alphabet.Alphabet, name, letter byte) bool {
	if kind == alphabet.Text {
		return name == letter || name == '?' || name == '@' && strings.IndexByte("aeiouAEIOU", letter) >= 0
	}
	return kind.Set(letter) != 0 && kind.Set(letter)&^kind.Set(name) == 0
}

// Spell returns the classes of a pattern.
func (a *Alphabet) Spell(pattern string) []filter.Class {
	classes := make([]filter.Class, len(pattern))
	for i := range classes {
		classes[i] = filter.Class(strings.IndexByte(a.names, pattern[i]))
	}
	return classes
}

// Model describes so many letters, in which the plain ones are equally frequent.
func (a *Alphabet) Model(letters float64) *filter.Model {
	var frequency [256]float64
	for i := range len(a.plain) {
		frequency[a.plain[i]] = 1 / float64(len(a.plain))
	}
	return filter.NewModel(a.Classes, &frequency, letters, min(letters, 256<<10))
}

// randomProbes returns probes that are all alike, or that differ in length, limit and gaps.
func (a *Alphabet) randomProbes(rng *rand.Rand) []filter.Probe {
	shape := func() (m, k int, gaps bool) {
		m = 1 + rng.IntN([]int{12, 30, 30, 40, 70, 200}[rng.IntN(6)])
		k = min(m-1, rng.IntN(1+[]int{1, 2, 4, m / 8, m / 4, m / 2}[rng.IntN(6)]))
		return m, k, k > 0 && rng.IntN(3) > 0
	}
	mixed, degenerate := rng.IntN(3) == 0, rng.IntN(3) == 0
	m, k, gaps := shape()
	probes := make([]filter.Probe, 1+rng.IntN([]int{1, 4, 16}[rng.IntN(3)]))
	for i := range probes {
		if mixed {
			m, k, gaps = shape()
		}
		letters := a.Spell(string(a.randomLetters(rng, m)))
		for j := range letters {
			if degenerate && rng.IntN(8) == 0 {
				letters[j] = filter.Class(1 + rng.IntN(len(a.names)-1))
			}
		}
		probes[i] = filter.Probe{Letters: letters, K: k, Gaps: gaps}
	}
	return probes
}

func (a *Alphabet) randomLetters(rng *rand.Rand, n int) []byte {
	from := a.plain
	if rng.IntN(8) == 0 {
		from = from[:2] // low complexity
	}
	letters := make([]byte, n)
	for i := range letters {
		letters[i] = from[rng.IntN(len(from))]
	}
	return letters
}

// randomText plants sites with as many errors as are allowed, also at both ends.
func (a *Alphabet) randomText(rng *rand.Rand, probes []filter.Probe, n int) []byte {
	text := a.randomLetters(rng, n)
	for range n / 50 {
		text[rng.IntN(n)] = a.odd[rng.IntN(len(a.odd))]
	}
	for i := 2 + n/100; i >= 0; i-- {
		site := a.site(rng, &probes[rng.IntN(len(probes))])
		room := max(0, n-len(site))
		copy(text[[]int{0, room, rng.IntN(room + 1)}[min(i, 2)]:], site)
	}
	return text
}

func (a *Alphabet) site(rng *rand.Rand, p *filter.Probe) (site []byte) {
	letters := a.plain + a.odd + a.names
	wrong := make([]bool, len(p.Letters))
	for _, i := range rng.Perm(len(wrong))[:p.K] {
		wrong[i] = true
	}
	kinds := []int{0, 1, 2}
	if !p.Gaps || rng.IntN(3) == 0 { // errors of one kind drift furthest
		kinds = kinds[rng.IntN(1+min(2, 2*p.Drift())):][:1]
	}
	for i, class := range p.Letters {
		right := letters[rng.IntN(len(letters))]
		for a.Classes.Miss[class][right] != 0 {
			right = letters[rng.IntN(len(letters))]
		}
		switch other, kind := letters[rng.IntN(len(letters))], kinds[rng.IntN(len(kinds))]; {
		case !wrong[i]:
			site = append(site, right)
		case kind == 0:
			site = append(site, other)
		case kind == 1:
			site = append(site, other, right)
		}
	}
	return site
}
