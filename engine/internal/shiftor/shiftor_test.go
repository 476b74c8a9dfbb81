package shiftor

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/oligrep/oligrep/engine/internal/filter/filtertest"
	"github.com/oligrep/oligrep/engine/internal/trial"
)

func TestMissesNothing(t *testing.T) { filtertest.Check(t, Engine) }

func TestStopsWhenTold(t *testing.T) { trial.CheckStops(t, Engine) }

// Figure 1 of Wu and Manber.
func TestExactSearchForAabac(t *testing.T) {
	probes := trial.Probes(filtertest.Text, 0, false, "aabac")
	got := trial.Scan(trial.Build(Engine, filtertest.Text.Model(1e6), probes), []byte("aabaacaabacab"))
	if want := []int{11}; !slices.Equal(got.Ends[0], want) {
		t.Errorf("got the ends %v, want %v", got.Ends[0], want)
	}
}

// Section 2.3 of Wu and Manber.
func TestPiecesAreInterleaved(t *testing.T) {
	model := filtertest.Text.Model(1e6)
	tables := build(trial.Probes(filtertest.Text, 3, false, "ABCDEFGHIJKL"), 64, model)
	for bit, letter := range []byte("ADGJBEHKCFIL") {
		if got := ^tables.banks[0].masks[model.Symbol[letter]][0]; got != 1<<bit {
			t.Errorf("%c has the bits %b, want only bit %d", letter, got, bit)
		}
	}
	got := trial.Scan(tables, []byte("BCD EFG HIJ .......GHI..."))
	if want := []int{25}; !slices.Equal(got.Ends[0], want) {
		t.Errorf("got the ends %v, want only %v, for GHI", got.Ends[0], want)
	}
}

func TestPatternsThatShareWordsAreToldApart(t *testing.T) {
	rng, model := rand.New(rand.NewPCG(1, 1)), filtertest.DNA.Model(1e6)
	patterns := make([]string, 300)
	for i := range patterns {
		patterns[i] = string(trial.Random(rng, "ACGT", 1+i%6))
	}
	probes, text := trial.Probes(filtertest.DNA, 0, false, patterns...), trial.Random(rng, "ACGT", 2000)
	got := trial.Scan(trial.Build(Engine, model, probes), text)
	for _, p := range probes {
		if want := filtertest.Ends(&p, model.Classes, text); !slices.Equal(got.Ends[p.ID], want) {
			t.Fatalf("%s: got the ends %v, want %v", patterns[p.ID], got.Ends[p.ID], want)
		}
	}
}
