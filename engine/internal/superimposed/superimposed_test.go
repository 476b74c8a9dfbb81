package superimposed

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/oligrep/oligrep/engine/internal/diagonals"
	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/filter/filtertest"
	"github.com/oligrep/oligrep/engine/internal/trial"
)

const plain = math.MaxInt // as a fan-out

// inGroups superimposes probes of one shape, whatever it costs.
func inGroups(probes []filter.Probe, size, fanOut int, model *filter.Model) *forest {
	shape, match := Typical(filter.Group{Sample: probes, Count: len(probes)}, model)
	f := &forest{}
	f.plant(slices.Clone(probes), size, builder{shape, match, fanOut, model})
	return f
}

func TestMissesNothing(t *testing.T) { filtertest.Check(t, Engine) }

func TestStopsWhenTold(t *testing.T) { trial.CheckStops(t, Engine) }

// Figure 4 of Baeza-Yates and Navarro.
func TestPattAndWait(t *testing.T) {
	f := inGroups(trial.Probes(filtertest.Text, 0, false, "patt", "wait"), 2, halves, filtertest.Text.Model(1e6))
	got := trial.Scan(f, []byte("pait watt wait"))
	if want := map[int32][]int{1: {14}}; got.Candidates != 3 || !reflect.DeepEqual(got.Ends, want) {
		t.Errorf("got %d candidates and the ends %v, want all 3 words and %v", got.Candidates, got.Ends, want)
	}
}

func TestNeighboursShareAGroup(t *testing.T) {
	probes := trial.Probes(filtertest.Text, 1, true, "patt", "wait", "path", "want")
	var got []int32
	for _, root := range inGroups(probes, 2, halves, filtertest.Text.Model(1e6)).roots {
		got = append(got, root.children[0].probe.ID, root.children[1].probe.ID)
	}
	if want := []int32{2, 0, 1, 3}; !slices.Equal(got, want) {
		t.Errorf("the probes are in the order %v, want %v", got, want)
	}
}

func TestGroupsStayWithinTheLimit(t *testing.T) {
	for _, c := range []struct{ m, k, sigma, limit int }{{9, 1, 15, 15}, {9, 3, 15, 6}, {20, 2, 4, 3}, {20, 10, 4, 1}} {
		shape, match := diagonals.Shape{M: c.m, K: c.k, Gaps: true}, 1/float64(c.sigma)
		size, _ := Plan(shape, match, 1000, filtertest.Text.Model(1e9))
		if limit := largestGroup(shape, match); limit != c.limit || size > limit || size < (limit+2)/3 {
			t.Errorf("%+v: r* is %d and the groups have %d", c, limit, size)
		}
	}
}

// However large the group, each probe is proposed just where its own automaton would be.
func TestVerificationLeavesEachProbeItsOwnAlarms(t *testing.T) {
	model := filtertest.Text.Model(1e6)
	for seed := range uint64(60) {
		rng := rand.New(rand.NewPCG(seed, 1))
		m := 2 + rng.IntN([]int{12, 40, 150}[seed%3])
		k, gaps := rng.IntN(1+m/2), rng.IntN(3) > 0
		var probes []filter.Probe
		text := trial.Random(rng, "abcdefgh", 3500) // so that sites cross the end of a stretch
		for id := range int32(2 + rng.IntN(10)) {
			p, sites := trial.Planted(rng, "abcdefghilmnoprstu", m, k, gaps)
			p.ID = id
			probes, text = append(probes, p), append(text, sites...)
		}
		want := trial.Scan(trial.Build(diagonals.Engine, model, probes), text).Ends
		for _, fanOut := range []int{halves, plain} {
			if got := trial.Scan(inGroups(probes, len(probes), fanOut, model), text).Ends; !reflect.DeepEqual(got, want) {
				t.Fatalf("seed %d, fan-out %d: got the ends %v, want %v", seed, fanOut, got, want)
			}
		}
	}
}

// BenchmarkVerification is the paper's figure 12: r patterns in one group, or one by one.
func BenchmarkVerification(b *testing.B) {
	trial.Each(b, func(b *testing.B, text trial.Text) {
		for _, c := range []struct{ r, m, k int }{{8, 9, 1}, {32, 9, 1}, {8, 20, 3}, {32, 20, 3}} {
			probes := text.Probes(c.r, c.m, c.k, true)
			run := func(name string, size, fanOut int) {
				b.Run(fmt.Sprintf("r=%d/m=%d/k=%d/%s", c.r, c.m, c.k, name), func(b *testing.B) {
					text.Measure(b, inGroups(probes, size, fanOut, text.Model()), probes)
				})
			}
			run("hierarchical", c.r, halves)
			run("plain", c.r, plain)
			run("sequential", 1, plain)
		}
	})
}
