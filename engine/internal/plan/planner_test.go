package plan

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/filter/filtertest"
	"github.com/oligrep/oligrep/engine/internal/myers"
	"github.com/oligrep/oligrep/engine/internal/trial"
	"github.com/oligrep/oligrep/engine/internal/verify"
)

// picky refuses a probe that is in no sample, and hands back the first that it is given.
var picky = filter.Engine{
	Name: "picky",
	Refuse: func(p *filter.Probe, _ *filter.Classes) error {
		if p.ID == 1 {
			return errors.New("not this one")
		}
		return nil
	},
	Price: func(_ filter.Group, model *filter.Model) filter.Quote {
		return filter.Quote{Cost: 1e-9, Build: func(probes []filter.Probe) (filter.Filter, []filter.Probe) {
			return trial.Build(myers.Engine, model, probes[1:]), probes[:1]
		}}
	},
}

func TestProbesThatAnEngineLeavesAreStillFound(t *testing.T) {
	all := Engines
	t.Cleanup(func() { Engines = all })
	Engines = append(slices.Clone(all), &picky)

	text := trial.DNA(3000)
	probes := text.Probes(48, 20, 2, true)
	planner := New(text.Alphabet.Classes, probes, "ACGT")
	planner.Forced = &picky
	runner := planner.NewRunner()
	if outcome := runner.Find(t.Context(), text.Letters, math.MaxInt); outcome != verify.Done {
		t.Fatalf("outcome %d", outcome)
	}
	if groups := runner.plan.groupOf; groups[0] != groups[1] || groups[1] == groups[2] {
		t.Errorf("the probes left are not a group of their own: %v", groups)
	}
	runs := runner.Runs()
	for _, p := range probes {
		for _, end := range filtertest.Ends(&p, text.Alphabet.Classes, text.Letters) {
			if !slices.ContainsFunc(runs, func(r verify.Run) bool { return r.Probe == p.ID && int(r.First) <= end && end <= int(r.Last) }) {
				t.Errorf("probe %d lost its end %d", p.ID, end)
			}
		}
	}
}
