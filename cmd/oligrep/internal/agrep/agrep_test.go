package agrep

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode"

	xunicode "golang.org/x/text/encoding/unicode"
)

func search(t *testing.T, o Options, in io.Reader, patterns ...string) string {
	t.Helper()
	s := New(o)
	for _, pattern := range patterns {
		if err := s.Add(pattern, ""); err != nil {
			t.Fatal(err)
		}
	}
	var out bytes.Buffer
	err := s.Compile(0, nil)
	if err == nil {
		_, err = s.Write(t.Context(), &out, in, "text")
	}
	if err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// holds tries every stretch of the line.
func holds(line, pattern []rune, o *Options) bool {
	isBorder := func(at int) bool {
		return at < 0 || at == len(line) || !o.WholeRecord && (!o.WholeWord || !unicode.IsLetter(line[at]))
	}
	for start := range len(line) + 1 {
		costs := make([]int, len(pattern)+1)
		for i := range costs {
			costs[i] = i * o.MissingCost
		}
		for at := start; at < len(line) && isBorder(start-1); at++ {
			before := slices.Clone(costs)
			costs[0] += o.ExtraCost
			for i, char := range pattern {
				wrong := o.MismatchCost
				if char == line[at] || o.IgnoreCase && strings.EqualFold(string(char), string(line[at])) {
					wrong = 0
				}
				costs[i+1] = min(before[i]+wrong, before[i+1]+o.ExtraCost, costs[i]+o.MissingCost)
			}
			if costs[len(pattern)] <= *o.Limit && isBorder(at+1) {
				return true
			}
		}
	}
	return false
}

func TestSelectsWhatPlainCodeSelects(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var many []rune // more than there are codes for
	for char := range rune(400) {
		many = append(many, '一'+char)
	}
	selected := 0
	for round := range 300 {
		chars := [][]rune{[]rune("abAB "), []rune("aéÉжЖ語 —"), many}[round%3]
		word := func(length int) []rune {
			text := make([]rune, length)
			for i := range text {
				text[i] = chars[random.IntN(len(chars))]
			}
			return text
		}
		o := Options{
			Limit: new(random.IntN(3)), MismatchCost: 1 + random.IntN(5)/4, ExtraCost: 1 + random.IntN(5)/4, MissingCost: 1 + random.IntN(5)/4,
			IgnoreCase: random.IntN(2) == 0, WholeWord: random.IntN(4) == 0, WholeRecord: random.IntN(6) == 0, Invert: random.IntN(5) == 0,
		}
		clauses := make([][][]rune, 1+len(chars)/8)
		var patterns []string
		for i := range clauses {
			clauses[i] = [][]rune{word(3 + random.IntN(3)), word(3)}[:1+random.IntN(4)/3]
			patterns = append(patterns, string(slices.Concat(clauses[i][0], []rune(";"), clauses[i][len(clauses[i])-1])))
		}
		var text, want strings.Builder
		for range 40 {
			line := slices.Concat(word(random.IntN(3)), slices.Concat(clauses[random.IntN(len(clauses))]...), word(random.IntN(3)))
			for range random.IntN(4) {
				// Characters so far apart have one code, if codes are hashed.
				at := random.IntN(len(line))
				line[at] = chars[(slices.Index(chars, line[at])+[]int{1, 2, spareCodes}[random.IntN(3)])%len(chars)]
			}
			line = line[:len(line)*min(1, random.IntN(10))]
			whole := string(line) + []string{"\n", "\r\n"}[round%2]
			text.WriteString(whole)
			if o.Invert != slices.ContainsFunc(clauses, func(terms [][]rune) bool {
				return !slices.ContainsFunc(terms, func(term []rune) bool { return !holds(line, term, &o) })
			}) {
				want.WriteString(whole)
				selected++
			}
		}
		in := []func(io.Reader) io.Reader{iotest.DataErrReader, iotest.OneByteReader}[round/2%2](strings.NewReader(text.String()))
		if got := search(t, o, in, patterns...); got != want.String() {
			t.Fatalf("round %d, %q, k=%d, %+v:\ngot  %q\nwant %q", round, patterns, *o.Limit, o, got, want.String())
		}
	}
	if selected < 2000 {
		t.Errorf("only %d lines were selected", selected)
	}
}

// Blocks without a match are skipped uncut, and their lines must still be counted.
func TestRareLinesKeepTheirNumbers(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	var text, want strings.Builder
	for number := 1; number <= 200_000; number++ {
		line := []string{"\n", "need\n", "le é\r\n", "\xe9 a longer line of hay\n"}[random.IntN(4)]
		if random.IntN(30_000) == 0 || number == 200_000 {
			line = "é needle" + line[:len(line)*min(1, 200_000-number)]
			fmt.Fprintf(&want, "%d:%s", number, line)
		}
		text.WriteString(line)
	}
	for _, pattern := range []string{"needle", "n[a-e]edle", "needle;d", "^é needle"} {
		got := search(t, Options{Number: true}, strings.NewReader(text.String()), pattern)
		if got != want.String()+"\n" || strings.Count(got, "\n") < 4 {
			t.Errorf("%s: got %q, want %q", pattern, got, want.String())
		}
	}
}

func TestEncodingsAndDelimiters(t *testing.T) {
	utf16, _ := xunicode.UTF16(xunicode.LittleEndian, xunicode.UseBOM).NewEncoder().String("café\r\nno\r\n")
	for _, c := range []struct{ pattern, delimiter, text, want string }{
		{"^café$", "", "\ufeffcafé\nno", "café\n"},
		{"^café$", "", "no\rcafé\rno", "café\r"},
		{"^café$", "", utf16, "café\r\n"},
		{"^café$", "", "no\ncaf\xe9", "caf\xe9\n"},
		{"^[а-я][^а-я]$", "", "яЯ\nяя\nя.\nЯя\n", "яЯ\nя.\n"},
		{"a#b", "", "a\nb\na" + strings.Repeat("-", 300_000) + "b", "a" + strings.Repeat("-", 300_000) + "b\n"},
		{"a;b", "$$", "a\r\n\r\na\r\nb\r\n\r\nb", "a\r\nb\r\n\r\n"},
		{"b", "^>", "b\n>a>\n>b", "b\n>b\n"},
		{"b", ",", "a,b,ab", "b,ab\n"},
	} {
		whole := search(t, Options{Delimiter: c.delimiter}, strings.NewReader(c.text), c.pattern)
		if trickled := search(t, Options{Delimiter: c.delimiter}, iotest.OneByteReader(strings.NewReader(c.text)), c.pattern); whole != c.want || trickled != c.want {
			t.Errorf("%q in %.40q: got %.40q and %.40q, want %.40q", c.pattern, c.text, whole, trickled, c.want)
		}
	}
}

// A line is selected either with -v or without it.
func FuzzExpression(f *testing.F) {
	f.Add("a[^é-ü]{1,2};<b>#c,\\,", "", "aéb c\n,\r\n", uint8(1))
	f.Add("(ab|語)+", "^x$", "x\nab\nx\n語", uint8(6))
	f.Fuzz(func(t *testing.T, pattern, delimiter, text string, flags uint8) {
		o := Options{Limit: new(int(flags & 1)), IgnoreCase: flags&2 != 0, WholeWord: flags&4 != 0, Delimiter: delimiter, Quiet: true}
		found := false
		for _, o.Invert = range []bool{false, true} {
			s := New(o)
			if len(pattern) > 40 || strings.Count(pattern, "{") > 1 || s.Add(pattern, "") != nil || s.Compile(0, nil) != nil {
				return
			}
			selected, err := s.Write(t.Context(), io.Discard, strings.NewReader("-"+text), "")
			if err != nil {
				t.Fatal(err)
			}
			found = found || selected
		}
		if !found && !strings.HasPrefix(delimiter, "^") {
			t.Error("no record was selected either way")
		}
	})
}
