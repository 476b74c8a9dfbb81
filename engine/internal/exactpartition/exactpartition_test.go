package exactpartition

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/filter/filtertest"
	"github.com/oligrep/oligrep/engine/internal/postings"
	"github.com/oligrep/oligrep/engine/internal/trial"
	"github.com/oligrep/oligrep/internal/simd/simdtest"
)

func TestEngine(t *testing.T) { filtertest.Check(t, Engine) }

// sampled always builds the table as s says.
func sampled(s sampling) filter.Engine {
	return filter.Engine{Name: Engine.Name, Price: func(_ filter.Group, model *filter.Model) filter.Quote {
		return filter.Quote{Cost: 1, Method: fmt.Sprintf("%+v", s), Build: func(probes []filter.Probe) (filter.Filter, []filter.Probe) {
			return buildGrams(probes, s, model)
		}}
	}}
}

func TestEverySamplingFindsTheOnlyWholePiece(t *testing.T) { simdtest.Each(t, testSamplings) }

func testSamplings(t *testing.T) {
	const k = 3
	text := trial.DNA(2500)
	for _, s := range []sampling{{q: 1, step: 1}, {q: 5, step: 1}, {q: 8, step: 13}, {q: 9, step: 2}, {q: 12, step: 7}, {q: maxQ, step: maxStep}} {
		for _, s.banded = range []bool{false, true} {
			m := (k + 1) * s.window()
			probes := append(text.Probes(3, m, k, true), text.Probes(1, m, k, false)...)
			texts := append(text.Damaged(m/k+1), text.Letters)
			if filtertest.Run(t, sampled(s), text.Model(), probes, texts...) != len(probes) {
				t.Errorf("%+v left plain probes out", s)
			}
		}
	}
}

func TestSitesAreFoundAcrossBlocksAndLanes(t *testing.T) { simdtest.Each(t, testBorders) }

func testBorders(t *testing.T) {
	// The period is a prime, so the site meets each border at another of its letters.
	for _, unit := range []trial.Text{trial.Prose(23), trial.DNA(23)} {
		for _, n := range []int{sundayBlock - 1, sundayBlock + lookahead, 6*sundayBlock + 5} {
			text := bytes.Repeat(unit.Letters, n/23+1)[:n]
			filtertest.Run(t, Engine, unit.Alphabet.Model(1e9), unit.Probes(3, 9, 0, false), text)
			filtertest.Run(t, Engine, unit.Alphabet.Model(1e9), unit.Probes(1, 20, 0, false), text)
		}
	}
}

func TestCombAndSkipsProposeTheSame(t *testing.T) {
	simdtest.Each(t, func(t *testing.T) {
		if !canComb() {
			t.Skip("the comb needs vectors")
		}
		text := trial.Prose(2*sundayBlock + 77)
		for _, m := range []int{1, 2, 3, 4, 7, maxWindow} {
			// More pieces than bits must share them, and a probe ends the text.
			probes := text.Probes(combPieces+3, m, 0, false)
			probes[0].Letters = text.Alphabet.Spell(string(text.Letters[len(text.Letters)-m:]))
			skips, _ := buildTrie(probes, m, false, text.Model())
			combs, _ := buildTrie(probes, m, true, text.Model())
			want, got := trial.Scan(skips, text.Letters).Ends, trial.Scan(combs, text.Letters).Ends
			if len(want) != len(probes) || !maps.EqualFunc(got, want, slices.Equal) {
				t.Errorf("windows of %d letters: the comb proposes other ends", m)
			}
		}
	})
}

func TestTheBitmapTellsGramsApartByEveryLetter(t *testing.T) {
	for i := range maxQ {
		letters, masks := [maxQ]byte(trial.DNA(maxQ).Letters), newGramMasks(maxQ)
		bitmap, _ := postings.NewTwoLevel([]postings.Entry{{Key: masks.key(&letters)}})
		if letters[i] ^= baseBits; bitmap.Has(masks.key(&letters)) {
			t.Errorf("letter %d makes no difference", i)
		}
	}
}

func TestPiecesAreEquallyLikely(t *testing.T) {
	for _, c := range []struct {
		alphabet    *filtertest.Alphabet
		pattern     string
		k, shortest int
		want        []int32
	}{
		{filtertest.Text, "annual", 2, 1, []int32{0, 2, 4, 6}},
		{filtertest.Text, "aaabbbcccddd", 3, 1, []int32{0, 3, 6, 9, 12}},
		{filtertest.DNA, "ACNNNNNNGTACGT", 1, 1, []int32{0, 10, 14}},
		{filtertest.DNA, "ACNNNNNNGTACGT", 1, 6, []int32{0, 8, 14}},
		{filtertest.DNA, "RYRYACAC", 2, 1, []int32{0, 4, 6, 8}},
	} {
		p := filter.Probe{Letters: c.alphabet.Spell(c.pattern), K: c.k}
		if got := appendCuts(nil, &p, c.shortest, c.alphabet.Model(1e6)); !slices.Equal(got, c.want) {
			t.Errorf("%s at k=%d: cut at %v, want %v", c.pattern, c.k, got, c.want)
		}
	}
}

func TestTheTreeSparesVerifications(t *testing.T) {
	alphabet := filtertest.Text
	probes := []filter.Probe{{Letters: alphabet.Spell("aaabbbcccddd"), K: 3, Gaps: true}}
	for plain, want := range map[bool]int{false: 0, true: 7} {
		tables, _ := buildTrie(probes, 3, false, alphabet.Model(1e6))
		tables.(*trie).plain = plain
		var tally trial.Tally
		tables.NewScanner().Scan(&filter.Text{Letters: []byte("xxxbbbxxxxxx")}, &tally)
		if tally.Ends != want {
			t.Errorf("plain=%v: %d ends proposed, want %d", plain, tally.Ends, want)
		}
	}
}

func TestBuildCopesWithProbesUnlikeTheSample(t *testing.T) {
	for _, text := range []trial.Text{trial.DNA(2000), trial.Prose(2000)} {
		sample := text.Probes(2, 60, 1, true)
		misled := filter.Engine{Name: Engine.Name, Price: func(_ filter.Group, model *filter.Model) filter.Quote {
			return price(filter.Group{Sample: sample, Count: 3}, model)
		}}
		filtertest.Run(t, misled, text.Model(), append(text.Probes(1, 9, 2, true), sample...), text.Damaged(7)...)
	}
}

func TestWildProbesAreLeftToTheAutomaton(t *testing.T) {
	probes := []filter.Probe{
		{ID: 0, Letters: filtertest.DNA.Spell(strings.Repeat("N", 12))},
		{ID: 1, Letters: filtertest.DNA.Spell("GATYACAGGMTC")},
	}
	if _, rest := buildGrams(probes, sampling{q: 12, step: 1}, filtertest.DNA.Model(1e6)); len(rest) != 1 || rest[0].ID != 0 {
		t.Errorf("the q-grams left out %v", rest)
	}
	if _, rest := buildTrie(probes, 12, false, filtertest.DNA.Model(1e6)); len(rest) != 1 || rest[0].ID != 0 {
		t.Errorf("the trie left out %v", rest)
	}
}

func quoted(text trial.Text, probes []filter.Probe) filter.Filter {
	tables, _ := price(filter.Group{Sample: probes[:min(len(probes), 16)], Count: len(probes)}, text.Model()).Build(probes)
	return tables
}

func TestItFiltersRandomTextAndGivesWayOnRepeats(t *testing.T) {
	for _, text := range []trial.Text{trial.DNA(100_000), trial.Prose(100_000)} {
		trial.CheckFilters(t, quoted(text, text.Probes(10, 40, 3, true)).NewScanner(), text.Letters)
		repeat := trial.Text{Alphabet: text.Alphabet, Letters: bytes.Repeat(text.Letters[:1], 100_000)}
		trial.CheckGivesWay(t, quoted(text, repeat.Probes(50, 40, 3, true)).NewScanner(), repeat.Letters)
	}
}

// BenchmarkVerification compares the PEX tree with verifying the whole pattern at each piece found.
// Neither has the vector verifier before it.
func BenchmarkVerification(b *testing.B) {
	trial.Each(b, func(b *testing.B, text trial.Text) {
		for _, c := range []struct{ m, k int }{{30, 3}, {30, 5}, {30, 9}, {120, 15}, {120, 23}} {
			probes := text.Probes(4, c.m, c.k, true)
			for _, name := range []string{"pex", "plain"} {
				b.Run(fmt.Sprintf("m=%d/k=%d/%s", c.m, c.k, name), func(b *testing.B) {
					tables := quoted(text, probes)
					switch t := tables.(type) {
					case *trie:
						t.plain = name == "plain"
					case *gramTable:
						t.plain, t.banded = name == "plain", false
					}
					text.Measure(b, tables, probes)
				})
			}
		}
	})
}

func BenchmarkSearch(b *testing.B) {
	trial.Each(b, func(b *testing.B, text trial.Text) {
		for _, c := range []struct{ r, m, k int }{{1, 10, 0}, {1, 20, 0}, {1, 20, 1}, {1, 20, 3}, {20, 120, 3}, {1000, 24, 0}, {20, 1000, 30}} {
			b.Run(fmt.Sprintf("r=%d/m=%d/k=%d", c.r, c.m, c.k), func(b *testing.B) {
				probes := text.Probes(c.r, c.m, c.k, true)
				text.Measure(b, quoted(text, probes), probes)
			})
		}
	})
}
