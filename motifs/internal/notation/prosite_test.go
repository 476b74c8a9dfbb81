package notation

import (
	"strings"
	"testing"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/internal/syntax"
)

var prositeCases = []struct {
	alphabet   alphabet.Alphabet
	text, want string
}{
	{alphabet.DNA, "[CG](5)TG{A}N(1,5)C", "[CG]{5}TG[^A]N{1,5}C"},
	{alphabet.DNA, "<a-x(2)-g>", "^AN{2}G$"},
	{alphabet.Protein, "N-{P}-[ST]-{P}.", "N[^P][ST][^P]"},
	{alphabet.Protein, "C-x(2, 4)-C", "CX{2,4}C"},
	{alphabet.Protein, "F-L-[G>]", "FL([G]|$)"},
	{alphabet.Protein, "[<M]-K-K", "(^|[M])KK"},
}

func TestProsite(t *testing.T) {
	for _, c := range prositeCases {
		got, err := Dialect{Alphabet: c.alphabet, Prosite: true}.Translate(c.text)
		if err != nil || got != c.want {
			t.Errorf("%s: got %s, %v; want %s", c.text, got, err, c.want)
		}
		if _, err := syntax.Parse(got, c.alphabet); err != nil {
			t.Errorf("%s: %v", c.text, err)
		}
	}
}

func TestPrositeRefusesOtherSyntax(t *testing.T) {
	for _, text := range []string{"A{3}", "A*", "[AC", "{AC", "[]", "A(2", "A(,2)", "A(2,)", "(2)A", "A<C", "A>C", "A(2)(3)", "A.C"} {
		if got, err := (Dialect{Prosite: true}).Translate(text); err == nil {
			t.Errorf("%s became %s", text, got)
		}
	}
}

func FuzzProsite(f *testing.F) {
	for _, c := range prositeCases {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		got, err := Dialect{Alphabet: alphabet.Protein, Prosite: true}.Translate(text)
		if err != nil {
			return
		}
		if strings.ContainsAny(got, "-<>.#*+?") || count(got, isLetter) != count(ToASCII(text), isLetter) {
			t.Fatalf("%q became %q", text, got)
		}
	})
}
