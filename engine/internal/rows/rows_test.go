package rows

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/filter/filtertest"
	"github.com/oligrep/oligrep/engine/internal/trial"
)

func TestMissesNothing(t *testing.T) { filtertest.Check(t, Engine) }

func TestStopsWhenTold(t *testing.T) { trial.CheckStops(t, Engine) }

// Figures 1 and 2 of Wu and Manber. With one error, aaba ends at 4 and 10, aabaa at 5,
// aabaac at 6 and aabaca at 12.
func TestAabac(t *testing.T) {
	for _, c := range []struct {
		k    int
		gaps bool
		want []int
	}{
		{0, false, []int{11}},
		{1, false, []int{5, 11}},
		{1, true, []int{4, 5, 6, 10, 11, 12}},
	} {
		tables := build(trial.Probes(filtertest.Text, c.k, c.gaps, "aabac"), filtertest.Text.Classes)
		if got := trial.Scan(tables, []byte("aabaacaabacab")).Ends[0]; !slices.Equal(got, c.want) {
			t.Errorf("k=%d, gaps=%v: got the ends %v, want %v", c.k, c.gaps, got, c.want)
		}
	}
}

func TestProposesExactlyTheMatches(t *testing.T) {
	classes := filtertest.Text.Classes
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 1))
		m := []int{2 + rng.IntN(20), 62 + rng.IntN(5), 126 + rng.IntN(5), 65 + rng.IntN(200)}[seed%4]
		k, gaps := rng.IntN(min(m, []int{5, 40, m}[seed%3])), rng.IntN(3) > 0
		var probes []filter.Probe
		var text []byte
		for id := range int32(1 + 40/m) {
			p, sites := trial.Planted(rng, "abcdefgh"[:2+rng.IntN(7)], m+rng.IntN(2), k, gaps)
			p.ID = id
			probes, text = append(probes, p), append(text, sites...)
		}
		got := trial.Scan(build(probes, classes), text)
		for _, p := range probes {
			if want := filtertest.Ends(&p, classes, text); !slices.Equal(got.Ends[p.ID], want) {
				t.Fatalf("seed %d: got the ends %v, want %v", seed, got.Ends[p.ID], want)
			}
		}
	}
}

func TestLongPatternRunsOnActiveWordsOnly(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	pattern := trial.Random(rng, "ACGT", 1000)
	s := &scanner{tables: build(trial.Probes(filtertest.DNA, 5, true, string(pattern)), filtertest.DNA.Classes)}
	s.Scan(&filter.Text{Letters: pattern[:300]}, &trial.Record{})
	if s.active != 5 {
		t.Errorf("%d words are active after 300 letters of the pattern, want 5", s.active)
	}
	s.advance(&s.banks[0], trial.Random(rng, "ACGT", 100))
	if s.active != 1 {
		t.Errorf("%d words are active on random text, want 1", s.active)
	}
}

func TestRefusesHugeRows(t *testing.T) {
	if Engine.Refuse(&filter.Probe{Letters: make([]filter.Class, 100_000), K: 10_000}, nil) == nil {
		t.Error("it would serve 100,000 letters with 10,000 errors")
	}
}
