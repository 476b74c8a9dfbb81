package engine

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/motifs"
)

func TestCases(t *testing.T) {
	for _, c := range []struct {
		name, pattern, text string
		opts                Options
		want                string
	}{
		{"missing letter goes leftmost", "GATTTTACAGG", "CCGATTTACAGGCC", Options{MaxErrors: 1}, "+2-12:2=1I8="},
		{"extra letter goes leftmost", "GATTTTACAGG", "CCGATTTTTACAGGCC", Options{MaxErrors: 1}, "+2-14:2=1D9="},
		{"leftmost as the pattern reads", "GATTTTACAGG", "CCTGTAAAAATC", Options{MaxErrors: 1}, "-0-12:2=1D9="},
		{"leftmost in an expression", "CGA(T|G)TTT<ACA>GG", "CCGATTTTTACAGGCC", Options{MaxErrors: 1}, "+1-14:3=1D9="},
		{"skipped letters", "GATTA#GGCTC", "GATTACCCGGCTC", Options{}, "+0-13:5=3N5="},
		{"beyond the span", "GATTA#GGCTC", "GATTACCCGGCTC", Options{MaxSpan: 12}, ""},
		{"exact 3' end", "GATTACAGGCTC", "GATTACAGGCAC-GTTTACAGGCTC", Options{MaxErrors: 1, Exact3Prime: 4}, "+13-25:1=1X10="},
		{"5' PAM on the minus strand", "GATTACAGG", "CCTGTAATCTAAA-CCTGTAATCAAAA", Options{PAM5Prime: "TTTV"}, "-0-13:13="},
		{"error rate rounds down", "GATTACAGGCTC", "GATAACAGGCTC-GATAACAGCCTC", Options{ErrorRate: 0.16}, "+0-12:3=1X8="},
		{"across the origin", "GATTACAGG", "CAGGTTTTGATTA", Options{Circular: true}, "+8-17:9="},
		{"anchored on the origin", "^GATTACA", "GATTACATTTTTC", Options{Circular: true, MaxErrors: 1, AllEnds: true}, "+0-6:6=1I +0-7:7= +0-8:7=1D"},
		{"extra letter across the origin", "TGTAATC$", "GATTACATTTTTC", Options{Circular: true, MaxErrors: 1, AllEnds: true}, "-0-7:7= -12-20:7=1D"},
		{"not twice around", "ACGACGA", "ACG", Options{Circular: true}, ""},
		{"the ends of the papers", "annual", "annual_CPM_anniversary",
			Options{Alphabet: alphabet.Text, MaxErrors: 2, AllEnds: true}, "+0-4:4=2I +0-5:5=1I +0-6:6= +0-7:6=1D +0-8:6=2D"},
		{"text has ranges and escapes", `[a-c]\.[^x].`, "a.x! b.y\xff", Options{Alphabet: alphabet.Text}, "+5-9:4="},
	} {
		searcher := compile(t, search{patterns: []motifs.Pattern{{Text: c.pattern}}, opts: c.opts})
		hits, err := searcher.Find(t.Context(), []byte(c.text))
		var got []string
		for _, h := range hits {
			got = append(got, fmt.Sprintf("%v%d-%d:%s", h.Strand, h.Start, h.End, searcher.NewScanner().AppendCIGAR(nil, h, []byte(c.text))))
		}
		if err != nil || !slices.Equal(got, strings.Fields(c.want)) {
			t.Errorf("%s: got %v, %v, want %s", c.name, got, err, c.want)
		}
	}
}

func TestCompileRefuses(t *testing.T) {
	for _, c := range []struct {
		pattern string
		opts    Options
		want    string
	}{
		{"ACGT", Options{MaxErrors: 4}, `panel.tsv:3: pattern "p": with 4 errors allowed in 4 letters`},
		{"A*", Options{}, "matches the empty sequence"},
		{"MKLE", Options{}, "--alphabet protein"},
		{"ACGT", Options{PAM: "NG("}, "its PAM: position 4"},
		{"ACGTA+", Options{Exact3Prime: 2}, "its last letters vary"},
		{"A{30}#C", Options{MaxSpan: 20}, "more than the span of 20"},
		{"A{100000}", Options{MaxErrors: 20_000}, "above the limit"},
		{"ACGT", Options{MaxErrors: -1}, "negative"},
		{"ACGT", Options{ErrorRate: 1}, "error rate"},
		{"ACGT", Options{Engine: "fast"}, `no engine "fast"`},
		{"ACGT", Options{Alphabet: alphabet.Protein, Strand: Minus}, "protein has no minus strand"},
	} {
		_, err := Compile([]motifs.Pattern{{Name: "p", Text: c.pattern, Origin: "panel.tsv:3"}}, c.opts)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", c.pattern, err, c.want)
		}
	}
}

func TestExplainCoversEveryPattern(t *testing.T) {
	s := search{patterns: []motifs.Pattern{{Text: "GATTACAGGCTC"}, {Text: "A+C+G+"}, {Text: "GAATTC", MaxErrors: new(0)}}, opts: Options{MaxErrors: 1}}
	e := compile(t, s).Explain(nil)
	var covered []int
	for _, group := range e.Groups {
		covered = append(covered, group.Patterns...)
	}
	if slices.Sort(covered); !slices.Equal(covered, []int{0, 1, 2}) {
		t.Errorf("the groups hold %v", covered)
	}
	if site := e.Patterns[2]; site.Shortest != 6 || site.MaxErrors != 0 || int(1/site.Chance+0.5) != 2048 {
		t.Errorf("GAATTC is described as %+v", site)
	}
}
