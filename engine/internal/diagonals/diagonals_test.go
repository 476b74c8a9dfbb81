package diagonals

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/filter/filtertest"
	"github.com/oligrep/oligrep/engine/internal/trial"
)

func TestMissesNothing(t *testing.T) { filtertest.Check(t, Engine) }

func TestStopsWhenTold(t *testing.T) { trial.CheckStops(t, Engine) }

// Figures 1 and 2 of Baeza-Yates and Navarro, who write the first diagonal in the highest bits.
func TestPatt(t *testing.T) {
	classes := filtertest.Text.Classes
	a := New(Shape{M: 4, K: 2, Gaps: true}, filtertest.Text.Spell("patt"), classes)
	// The paper's t['t'] is 0011: the diagonals read its bits 0 to 2 and 1 to 3.
	if got := a.masks[classes.Symbol['t']]; got != 0b0001_0011 {
		t.Errorf("the mask of t is %08b", got)
	}
	var run Run
	run.Start(a)
	if got, want := run.AppendAlarms(nil, []byte("pait"), 0, 4), []int{2, 4}; !slices.Equal(got, want) {
		t.Errorf("got the alarms %v, want %v, after pa and pait", got, want)
	}
}

func TestPartition(t *testing.T) {
	for shape, want := range map[Shape]string{
		{M: 14, K: 6}:     "one word", // the longest that fits whatever k is
		{M: 15, K: 6}:     "1 x 2 words",
		{M: 32, K: 0}:     "one word",
		{M: 100, K: 30}:   "1 x 35 words",
		{M: 1000, K: 300}: "5 x 700 words",
	} {
		if got := shape.String(); got != want {
			t.Errorf("m=%d, k=%d takes %s, want %s", shape.M, shape.K, got, want)
		}
	}
}

// referenceAlarms is the paper's formula 2, on plain numbers.
func referenceAlarms(p *filter.Probe, classes *filter.Classes, text []byte) (alarms []int) {
	last, idle := len(p.Letters)-p.K, p.K+1
	old := slices.Repeat([]int{idle}, last+2)
	old[0] = 0
	for x, letter := range text {
		next := slices.Clone(old)
		for d := 1; d <= last; d++ {
			row := old[d-1]
			for row < idle && classes.Miss[p.Letters[d-1+row]][letter] != 0 {
				row++
			}
			if next[d] = min(row, old[d]+1); p.Gaps {
				next[d] = min(next[d], old[d+1]+1)
			}
		}
		if old = next; old[last] < idle {
			alarms, old[last] = append(alarms, x+1), idle
		}
	}
	return alarms
}

func TestEveryLayoutFollowsTheRecurrence(t *testing.T) {
	model := filtertest.Text.Model(1e6)
	var run Run
	for k := range 190 {
		for _, diagonals := range []int{1, 2, 64 / (k + 2), 64/(k+2) + 1, 70} {
			rng := rand.New(rand.NewPCG(uint64(k), uint64(diagonals)))
			p, text := trial.Planted(rng, "abcdefghilmnoprstu"[:2+rng.IntN(17)], k+max(1, diagonals), k, rng.IntN(3) > 0)
			a := New(ShapeOf(&p), p.Letters, model.Classes)
			if rng.IntN(2) == 0 {
				a.ConsiderSkipping(&filter.Model{Classes: model.Classes, Frequency: make([]float64, model.NumSymbols)})
			}
			run.Start(a)
			pause := rng.IntN(len(text))
			got := run.AppendAlarms(run.AppendAlarms(nil, text, 0, pause), text, pause, len(text))
			if want := referenceAlarms(&p, model.Classes, text); !slices.Equal(got, want) {
				t.Fatalf("m=%d, k=%d in %v: got the alarms %v, want %v", a.M, k, a.Shape, got, want)
			}
			if diagonals == 70 && k%8 == 0 {
				filtertest.Run(t, Engine, model, []filter.Probe{p}, text)
			}
		}
	}
}

func TestCutOffLeavesIdleCellsAlone(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	pattern := trial.Random(rng, "ACGT", 1000)
	var run Run
	run.Start(New(Shape{M: 1000, K: 6, Gaps: true}, filtertest.DNA.Spell(string(pattern)), filtertest.DNA.Classes))
	if run.AppendAlarms(nil, pattern, 0, 404); run.active != 51 {
		t.Errorf("%d cells of 8 diagonals are active after 404 letters of the pattern, want 51", run.active)
	}
	if run.AppendAlarms(nil, trial.Random(rng, "ACGT", 100), 0, 100); run.active > 2 {
		t.Errorf("%d cells are active on random text", run.active)
	}
}

func TestSkipsOnlyToRareLetters(t *testing.T) {
	for pattern, want := range map[string]bool{"Abcdef": true, "@bcdef": false} {
		a := New(Shape{M: 6}, filtertest.Text.Spell(pattern), filtertest.Text.Classes)
		if a.ConsiderSkipping(filtertest.Text.Model(1e6)); (a.starts != nil) != want {
			t.Errorf("%s: skipping is %v", pattern, !want)
		}
	}
}

func TestLimitsOnMemory(t *testing.T) {
	if Engine.Refuse(&filter.Probe{Letters: make([]filter.Class, 100_000), K: 10_000}, nil) == nil {
		t.Error("it would serve 100,000 letters with 10,000 errors")
	}
	model := filtertest.DNA.Model(1e6)
	model.Memory = 1 << 20
	probes := trial.Probes(filtertest.DNA, 100, true, slices.Repeat([]string{strings.Repeat("ACGT", 250)}, 10)...)
	if kept, rest := Affordable(probes, model); len(kept) == 0 || len(rest) == 0 || len(kept)+len(rest) != len(probes) {
		t.Errorf("a megabyte holds %d probes and leaves %d", len(kept), len(rest))
	}
}
