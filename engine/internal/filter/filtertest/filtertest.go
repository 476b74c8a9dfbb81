// Package filtertest holds every engine to the one promise of a filter: no match goes unproposed.
package filtertest

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/internal/simd/simdtest"
)

// Check runs the case table and the property test on every CPU path.
func Check(t *testing.T, engine filter.Engine) {
	t.Helper()
	simdtest.Each(t, func(t *testing.T) {
		served := 0
		for _, c := range cases {
			probe := filter.Probe{Letters: c.alphabet.Spell(c.pattern), K: c.k, Gaps: c.gaps}
			served += Run(t, engine, c.alphabet.Model(1e9), []filter.Probe{probe}, []byte(c.text))
		}
		for seed := range uint64(90) {
			rng := rand.New(rand.NewPCG(seed, 1))
			alphabet := []*Alphabet{DNA, DNA, DNA, Protein, Text}[seed%5]
			probes := alphabet.randomProbes(rng)
			texts := [][]byte{
				alphabet.randomText(rng, probes, 1+rng.IntN(3000)),
				alphabet.randomText(rng, probes, 1+rng.IntN(70)),
			}
			if seed%16 == 0 {
				texts = append(texts, alphabet.randomText(rng, probes, 20_000))
			}
			// Engines choose their method by the amount of text.
			served += Run(t, engine, alphabet.Model([]float64{1e4, 1e6, 1e8}[seed%3]), probes, texts...)
			if t.Failed() {
				t.Fatalf("seed %d", seed)
			}
		}
		if served == 0 {
			t.Error("the engine served no probe")
		}
	})
}

var cases = []struct {
	alphabet      *Alphabet
	pattern, text string
	k             int
	gaps          bool
}{
	{DNA, "A", "A", 0, false},
	{DNA, "AAAA", "CAAAAAAC", 0, false},
	{DNA, "GATTACAGGCTC", "gauuacaggcuc", 0, false},
	{DNA, "GATTACAGGCTC", "TTACAGGCTCCCCGATTACAGGC", 2, true},
	{DNA, "GATTACAGGCTC", "CCGATTACTAGGCTCCGATTAAGGCTC", 1, true},
	{DNA, "GATTACAGGCTC", "GAT-ACAGGCTCGATTACAGNCTC", 1, false},
	{DNA, "GTGYCAGCMGCCGCGGTAA", "GTGCCAGCAGCCGCGGTAAGTGYCAGCMGCCGCGGTAA", 0, false},
	{DNA, "ACGTNNNNNNNNACGT", "ACGTNNNNRYKMACGTTTTTTTTTACG", 1, true},
	{DNA, "ACGT", "TTTTGTTTA", 3, true},
	{DNA, strings.Repeat("A", 24), strings.Repeat("A", 700), 2, true},
	{DNA, strings.Repeat("CAG", 22), strings.Repeat("CAG", 200), 5, true},
	{Protein, "HEXXHB", "MKHELGHDAAHEXXHN", 0, false},
	{Text, "annual", "any_annealing annual_CPM_anniversary", 2, true},
	{Text, "aabac", "aabaacaabacab", 1, true},
	{Text, "patt", "watt pait wait", 1, false},
}

// Run searches texts, one after another with one scanner, for the probes that the engine
// serves, and returns how many those are.
func Run(t *testing.T, engine filter.Engine, model *filter.Model, probes []filter.Probe, texts ...[]byte) int {
	t.Helper()
	var served []filter.Probe
	for i, p := range probes {
		if p.ID = int32(7 + 2*i); engine.Refuse == nil || engine.Refuse(&p, model.Classes) == nil {
			served = append(served, p)
		}
	}
	if len(served) == 0 {
		return 0
	}
	quote := engine.Price(filter.Group{Sample: served, Count: len(served)}, model)
	if !(quote.Cost > 0) || quote.Method == "" {
		t.Errorf("the quote has cost %v and method %q", quote.Cost, quote.Method)
	}
	tables, rest := quote.Build(served)
	kept := slices.DeleteFunc(slices.Clone(served), func(p filter.Probe) bool {
		return slices.ContainsFunc(rest, func(r filter.Probe) bool { return r.ID == p.ID })
	})
	scanner, text := tables.NewScanner(), &filter.Text{}
	for _, letters := range texts {
		text.Reset(slices.Clip(letters))
		proposed := proposals{}
		for _, p := range served {
			proposed[p.ID] = make([]bool, len(letters)+1)
		}
		scanner.Scan(text, proposed)
		for _, p := range kept {
			for _, end := range Ends(&p, model.Classes, letters) {
				if !proposed[p.ID][end] {
					t.Errorf("%s (%s) missed the end %d of %+v in %d letters: %q", engine.Name, quote.Method,
						end, p, len(letters), letters[max(0, end-len(p.Letters)-p.K):end])
					return len(kept)
				}
			}
		}
	}
	return len(kept)
}

// proposals marks the ends proposed for each probe.
type proposals map[int32][]bool

func (p proposals) Propose(probe int32, first, last int) {
	for end := max(first, 0); end <= min(last, len(p[probe])-1); end++ {
		p[probe][end] = true
	}
}

func (proposals) Spend(int, float64) bool { return true }

// Ends lists the exclusive ends of a probe's matches, by the textbook recurrence.
func Ends(p *filter.Probe, classes *filter.Classes, text []byte) (ends []int) {
	gap := p.K + 1
	if p.Gaps {
		gap = 1
	}
	column := make([]int, len(p.Letters)+1)
	for row := range column {
		column[row] = row * gap
	}
	for x, letter := range text {
		diagonal := 0
		for i, class := range p.Letters {
			replace := diagonal + int(classes.Miss[class][letter])
			diagonal = column[i+1]
			column[i+1] = min(replace, diagonal+gap, column[i]+gap)
		}
		if column[len(p.Letters)] <= p.K {
			ends = append(ends, x+1)
		}
	}
	return ends
}
