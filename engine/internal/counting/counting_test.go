package counting

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/filter/filtertest"
	"github.com/oligrep/oligrep/engine/internal/trial"
)

func TestEngine(t *testing.T) { filtertest.Check(t, Engine) }

func TestLetterCounters(t *testing.T) {
	filtertest.Check(t, filter.Engine{Name: Engine.Name, Price: priceLetters})
}

// counted always counts q-grams as l says.
func counted(l lemma) filter.Engine {
	return filter.Engine{
		Name: Engine.Name,
		Refuse: func(_ *filter.Probe, classes *filter.Classes) error {
			if !classes.Bases {
				return errors.New("it needs DNA")
			}
			return nil
		},
		Price: func(_ filter.Group, model *filter.Model) filter.Quote {
			return filter.Quote{Cost: 1, Method: fmt.Sprintf("%+v", l), Build: func(probes []filter.Probe) (filter.Filter, []filter.Probe) {
				return buildGrams(probes, l, model)
			}}
		},
	}
}

func TestGramCounters(t *testing.T) { filtertest.Check(t, counted(lemma{q: 4, threshold: 2})) }

func TestEveryLemmaHoldsWhenEachErrorSpoilsAGram(t *testing.T) {
	text := trial.DNA(1500)
	for i, k := range []int{0, 1, 5, 7, 8, 16, 23, 31, 40, 64} {
		for _, l := range []lemma{{q: 5 + i%6, threshold: 2 + i%7}, {q: 8, threshold: maxThreshold - i%7}} {
			m := l.q * (k + 1 + (1+i%3)*(l.threshold-1))
			probes := append(text.Probes(2, m, k, true), text.Probes(1, m, k, false)...)
			texts := append(text.Damaged(m/max(k, 1)+1), text.Letters)
			if filtertest.Run(t, counted(l), text.Model(), probes, texts...) != len(probes) {
				t.Errorf("%+v left out probes of %d letters at k=%d", l, m, k)
			}
		}
	}
}

func TestRecurringGramsCountInEachBand(t *testing.T) {
	// Runs of a few letters make the same q-gram recur on neighbouring diagonals.
	text := trial.Text{Alphabet: filtertest.DNA}
	for i, letter := range trial.DNA(150).Letters {
		text.Letters = append(text.Letters, bytes.Repeat([]byte{letter}, 1+i*i%17)...)
	}
	for k := 1; k < 24; k += 2 {
		l := lemma{q: 6, threshold: 2 + k%7}
		m := l.q * (k + l.threshold)
		for _, p := range text.Probes(4, m, k, true) {
			filtertest.Run(t, counted(l), text.Model(), []filter.Probe{p}, text.Damaged(m/k+1)...)
		}
	}
}

// The paper's figure 9.
func TestAlohaInHello(t *testing.T) {
	alphabet := filtertest.Text
	tables := buildLetters([]filter.Probe{{Letters: alphabet.Spell("aloha"), K: 1, Gaps: true}}, alphabet.Classes)
	for _, c := range []struct {
		text        string
		wanted      map[byte]int
		count, ends int
	}{
		{"hello", map[byte]int{'a': 2, 'l': -1, 'e': -1, 'o': 0, 'h': 0}, 3, 0},
		{"aaaaaaaa", map[byte]int{'a': -3, 'l': 1}, 2, 0},
		{"xxahola", map[byte]int{'a': 0, 'x': 0}, 5, 2},
	} {
		s, tally := tables.NewScanner().(*letterScanner), &trial.Tally{Budget: 1e9}
		s.Scan(&filter.Text{Letters: []byte(c.text)}, tally)
		const top, needed = 8, 4
		for letter, want := range c.wanted {
			if got := int(s.wanted[alphabet.Classes.Symbol[letter]]) - (top - 1); got != want {
				t.Errorf("after %s, A[%c] is %d, want %d", c.text, letter, got, want)
			}
		}
		if count := int(s.count) - (top - needed); count != c.count || tally.Ends != c.ends {
			t.Errorf("after %s the count is %d with %d ends proposed, want %d and %d", c.text, count, tally.Ends, c.count, c.ends)
		}
	}
}

func quote(text trial.Text, probes []filter.Probe) filter.Quote {
	return price(filter.Group{Sample: probes[:min(len(probes), 16)], Count: len(probes)}, text.Model())
}

func TestEachMethodIsChosenWhereItFilters(t *testing.T) {
	dna, prose := trial.DNA(400_000), trial.Prose(400_000)
	for _, c := range []struct {
		text   trial.Text
		probes []filter.Probe
		method string
	}{
		{prose, prose.Probes(4, 12, 1, true), "letter counters"},
		{dna, dna.Probes(5, 400, 40, true), "band of diagonals"},
		{dna, dna.Probes(4, 20, 3, false), "mismatch counters"},
	} {
		offer := quote(c.text, c.probes)
		if !strings.Contains(offer.Method, c.method) {
			t.Errorf("chose %q, want %s", offer.Method, c.method)
		}
		tables, _ := offer.Build(c.probes)
		trial.CheckFilters(t, tables.NewScanner(), c.text.Damaged(3)[2])
	}
}

func TestItGivesWayOnRepeats(t *testing.T) {
	polyA := trial.Text{Alphabet: filtertest.DNA, Letters: bytes.Repeat([]byte("A"), 100_000)}
	grams, _ := buildGrams(polyA.Probes(50, 100, 10, true), lemma{q: 7, threshold: 3}, polyA.Model())
	trial.CheckGivesWay(t, grams.NewScanner(), polyA.Letters)
	letters := buildLetters(polyA.Probes(1, 4, 1, true), polyA.Alphabet.Classes)
	trial.CheckGivesWay(t, letters.NewScanner(), bytes.Repeat([]byte("AAACC"), 20_000))
}

func BenchmarkSearch(b *testing.B) {
	trial.Each(b, func(b *testing.B, text trial.Text) {
		shapes := []struct{ r, m, k int }{{12, 10, 1}, {12, 10, 2}, {8, 30, 3}}
		if text.Alphabet.Classes.Bases {
			shapes = []struct{ r, m, k int }{{100, 100, 10}, {100, 100, 15}, {100, 1000, 100}, {100, 1000, 150}}
		}
		for _, c := range shapes {
			b.Run(fmt.Sprintf("r=%d/m=%d/k=%d", c.r, c.m, c.k), func(b *testing.B) {
				probes := text.Probes(c.r, c.m, c.k, true)
				tables, _ := quote(text, probes).Build(probes)
				text.Measure(b, tables, probes)
			})
		}
	})
}
