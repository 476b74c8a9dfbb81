package syntax

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/oligrep/oligrep/alphabet"
)

func parse(t *testing.T, text string) *Node {
	t.Helper()
	expr, err := Parse(text, alphabet.DNA)
	if err != nil {
		t.Fatal(err)
	}
	return expr.Root
}

func TestSpellingsOfOnePlainPattern(t *testing.T) {
	want := parse(t, "ACACRVNNNT")
	for _, text := range []string{"acacrvnnnu", "(AC){2}[AG][^T].INT", "((AC)(AC))RVN{3}G{0}T"} {
		if got := parse(t, text); !reflect.DeepEqual(got, want) {
			t.Errorf("%s is %+v", text, got)
		}
	}
}

func TestLengths(t *testing.T) {
	for text, want := range map[string][2]int{
		"^ACG<NGG>$": {6, 6}, "TTGACAN{15,19}TATAAT": {27, 31}, "AC?(G|TTT)": {2, 5},
		"(CAG){3,}": {9, Endless}, "A#C": {2, Endless},
	} {
		if shortest, longest := parse(t, text).Lengths(); [2]int{shortest, longest} != want {
			t.Errorf("%s has %d to %d letters", text, shortest, longest)
		}
	}
}

func TestWithExactEnd(t *testing.T) {
	for text, want := range map[string]string{
		"GATTACA": "GATT<ACA>", "AC": "<AC>", "GATTACA$": "GATT<ACA>$", "^ACA": "^<ACA>",
		"G+ATT(A|C)": "G+A<TT(A|C)>", "GATT|CCAGG": "G<ATT>|CC<AGG>",
	} {
		if got, err := parse(t, text).WithExactEnd(3); err != nil || !reflect.DeepEqual(got, parse(t, want)) {
			t.Errorf("%s is not %s: %v", text, want, err)
		}
	}
}

func TestErrorsPointAtTheirPlace(t *testing.T) {
	for _, c := range []struct {
		text   string
		at     int
		reason string
	}{
		{"", 0, "missing"}, {"ACGé", 3, "'é' is not"}, {"AC(GT", 2, "never closed"}, {"AC<GT)", 2, "never closed"},
		{"ACG)", 3, "closes nothing"}, {"A[CG", 1, "never closed"}, {"A[]", 1, "empty"}, {"A[^N]", 1, "every letter"},
		{"*A", 0, "nothing to repeat"}, {"A**", 2, "nothing to repeat"}, {"A{3", 1, "is written"}, {"A{5,2}", 1, "below"},
		{"A||C", 2, "missing"}, {"((A{1000}){1000}){1000}", 10, "limit of 100000"}, {"A{99999999999999999999}", 1, "limit"},
		{strings.Repeat("(", 10_000), MaxNesting, "nested"}, {strings.Repeat("A", MaxSize+1), 0, "limit"},
	} {
		var e *Error
		if _, err := Parse(c.text, alphabet.DNA); !errors.As(err, &e) || e.At != c.at || !strings.Contains(e.Reason, c.reason) {
			t.Errorf("%.30s: %v", c.text, err)
		}
	}
	_, err := Parse("ACG\tT", alphabet.DNA)
	if want := "position 4: '\\t' is not an IUPAC base\n  ACG\ufffdT\n     ^"; err.Error() != want {
		t.Errorf("got %q", err)
	}
}

func FuzzParse(f *testing.F) {
	for i, seed := range []string{"^GATTACA<NGG>$", "(CAG){3,}#[^T]?|A+", "C.{2,4}[LIVM]", `[a-z]\.x*`} {
		f.Add(seed, uint8(max(0, i-1)))
	}
	f.Fuzz(func(t *testing.T, text string, kind uint8) {
		a := alphabet.Alphabet(kind % 3)
		expr, err := Parse(text, a)
		if err != nil {
			if strings.Count(err.Error(), "\n") != 2 {
				t.Errorf("the message is not three lines: %q", err)
			}
			return
		}
		shortest, longest := expr.Root.Lengths()
		if shortest < 0 || shortest > min(longest, MaxSize) {
			t.Errorf("it has %d to %d letters", shortest, longest)
		}
		other := expr.Root.ReverseComplement()
		if a == alphabet.DNA && !reflect.DeepEqual(other.ReverseComplement().ReverseComplement(), other) {
			t.Error("the other strand's other strand differs")
		}
		if exact, err := expr.Root.WithExactEnd(3); err == nil {
			if least, most := exact.Lengths(); least != shortest || most != longest {
				t.Errorf("an exact end makes it %d to %d letters", least, most)
			}
		}
	})
}
