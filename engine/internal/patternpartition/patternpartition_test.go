package patternpartition

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/oligrep/oligrep/engine/internal/diagonals"
	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/filter/filtertest"
	"github.com/oligrep/oligrep/engine/internal/trial"
)

// withPlainVerification makes every piece that is found propose its whole probe.
func withPlainVerification(t *tables) *tables {
	for i := range t.pieces {
		t.pieces[i].path = nil
	}
	return t
}

func TestMissesNothing(t *testing.T) { filtertest.Check(t, Engine) }

func TestStopsWhenTold(t *testing.T) { trial.CheckStops(t, Engine) }

func TestPieceCount(t *testing.T) {
	for _, c := range []struct{ m, k, halvings, want int }{
		{14, 6, 0, 1},
		{30, 4, 0, 2},
		{100, 20, 0, 7},
		{100, 20, 1, 3},
		{100, 20, 5, 2},
		{1000, 3, 0, 4}, // exact pieces, though none fits
	} {
		if got := pieceCount(diagonals.Shape{M: c.m, K: c.k}, c.halvings); got != c.want {
			t.Errorf("%+v: got %d pieces", c, got)
		}
	}
}

func TestPureAndMixedPartitionsMissNothing(t *testing.T) {
	model := filtertest.Text.Model(1e6)
	for seed := range uint64(400) {
		rng := rand.New(rand.NewPCG(seed, 1))
		m := 15 + rng.IntN(200)
		p, text := trial.Planted(rng, "abcdefghilmnoprstu"[:2+rng.IntN(17)], m, rng.IntN(m/(1+rng.IntN(5))), rng.IntN(3) > 0)
		got := trial.Scan(build([]filter.Probe{p}, rng.IntN(3), model), text).Ends[0]
		for _, end := range filtertest.Ends(&p, model.Classes, text) {
			if _, found := slices.BinarySearch(got, end); !found {
				t.Fatalf("seed %d: missed the end %d", seed, end)
			}
		}
	}
}

// Figure 7 of "New and Faster Filters": a piece counts only if the half that holds it matches.
func TestLonePieceStopsAtItsParent(t *testing.T) {
	model := filtertest.DNA.Model(1e6)
	pattern := string(trial.Random(rand.New(rand.NewPCG(1, 1)), "ACGT", 80))
	for _, gaps := range []bool{false, true} {
		probes := trial.Probes(filtertest.DNA, 7, gaps, pattern)
		proposes := func(tables *tables, letters int) bool {
			return len(trial.Scan(tables, []byte(pattern[:letters]+strings.Repeat("N", 80))).Ends) > 0
		}
		tables := build(probes, 0, model)
		if len(tables.pieces) != 4 || proposes(tables, 20) || !proposes(tables, 40) {
			t.Errorf("gaps=%v: of 4 pieces, one should not be proposed and two should", gaps)
		}
		if !proposes(withPlainVerification(tables), 20) {
			t.Errorf("gaps=%v: the first piece was not found", gaps)
		}
	}
}

func TestMixesAtHighErrorLevels(t *testing.T) {
	pattern := string(trial.Random(rand.New(rand.NewPCG(1, 1)), "ACGT", 300))
	for k, pure := range map[int]bool{45: true, 110: false} {
		probes := trial.Probes(filtertest.DNA, k, true, pattern)
		pieces := len(trial.Build(Engine, filtertest.DNA.Model(1e9), probes).(*tables).pieces)
		if (pieces == pieceCount(diagonals.ShapeOf(&probes[0]), 0)) != pure {
			t.Errorf("k=%d: %d pieces, but pure partitioning should be %v", k, pieces, pure)
		}
	}
}

// BenchmarkVerification compares climbing the tree of pieces with verifying the whole pattern at once.
func BenchmarkVerification(b *testing.B) {
	trial.Each(b, func(b *testing.B, text trial.Text) {
		for _, k := range []int{30, 75, 120} {
			probes := text.Probes(1, 300, k, true)
			run := func(name string, tables *tables) {
				b.Run(fmt.Sprintf("m=300/k=%d/%s", k, name), func(b *testing.B) { text.Measure(b, tables, probes) })
			}
			run("hierarchical", build(probes, 0, text.Model()))
			run("plain", withPlainVerification(build(probes, 0, text.Model())))
		}
	})
}
