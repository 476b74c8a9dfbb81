// Package trial runs filters for their tests and benchmarks. Where filtertest shows that a
// filter proposes enough, this shows what it proposes and how long it takes.
package trial

import (
	"slices"
	"strings"
	"testing"

	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/filter/filtertest"
)

// Probes numbers patterns from 0 and allows each k errors.
func Probes(alphabet *filtertest.Alphabet, k int, gaps bool, patterns ...string) []filter.Probe {
	probes := make([]filter.Probe, len(patterns))
	for i, pattern := range patterns {
		probes[i] = filter.Probe{ID: int32(i), Letters: alphabet.Spell(pattern), K: k, Gaps: gaps}
	}
	return probes
}

// Build makes the engine's filter for probes.
func Build(engine filter.Engine, model *filter.Model, probes []filter.Probe) filter.Filter {
	f, _ := engine.Price(filter.Group{Sample: probes, Count: len(probes)}, model).Build(probes)
	return f
}

// Record is what a scan told its sink.
type Record struct {
	// Ends lists the ends proposed for each probe, in order and once each.
	Ends       map[int32][]int
	Candidates int
	Nanos      float64

	reports int
	stop    bool
}

// Scan runs f over text.
func Scan(f filter.Filter, text []byte) *Record {
	r := &Record{Ends: map[int32][]int{}}
	f.NewScanner().Scan(&filter.Text{Letters: text}, r)
	for probe, ends := range r.Ends {
		slices.Sort(ends)
		r.Ends[probe] = slices.Compact(ends)
	}
	return r
}

// Propose implements filter.Sink.
func (r *Record) Propose(probe int32, first, last int) {
	for end := first; end <= last; end++ {
		r.Ends[probe] = append(r.Ends[probe], end)
	}
}

// Spend implements filter.Sink.
func (r *Record) Spend(candidates int, nanos float64) bool {
	r.Candidates, r.Nanos, r.reports = r.Candidates+candidates, r.Nanos+nanos, r.reports+1
	return !r.stop
}

// CheckStops fails unless a flooded scan reports early and ends as soon as it is told to.
func CheckStops(t *testing.T, engine filter.Engine) {
	t.Helper()
	const letters = 100_000
	probes := Probes(filtertest.DNA, 3, true, slices.Repeat([]string{strings.Repeat("A", 40)}, 40)...)
	r := &Record{Ends: map[int32][]int{}, stop: true}
	scanner := Build(engine, filtertest.DNA.Model(letters), probes).NewScanner()
	scanner.Scan(&filter.Text{Letters: []byte(strings.Repeat("A", letters))}, r)
	if r.reports != 1 || r.Candidates == 0 || r.Candidates > letters/10 {
		t.Errorf("told to stop, the scan made %d reports of %d candidates", r.reports, r.Candidates)
	}
}
