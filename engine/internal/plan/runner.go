package plan

import (
	"context"
	"math"

	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/verify"
)

// Runner follows a planner's plans. It belongs to one goroutine.
type Runner struct {
	*verify.Verifier
	planner  *Planner
	plan     *plan
	scanners map[*group]filter.Scanner
	states   []state // of each group
	text     filter.Text
}

type state struct {
	// ran is the stats of the engine that searched the last text.
	ran *Stats
	// After each flood in a row, the filter sits out more texts: pause of them, of which resting are left.
	pause, resting int
}

const longestPause = 15

// NewRunner returns a runner that has yet to see text.
func (p *Planner) NewRunner() *Runner {
	return &Runner{Verifier: verify.New(p.classes, p.probes), planner: p}
}

// Find leaves the ends of all probes' matches in the verifier, unless they are more than maxEnds.
func (r *Runner) Find(ctx context.Context, letters []byte, maxEnds int) verify.Outcome {
	if current := r.planner.planFor(letters); current != r.plan {
		r.plan, r.scanners, r.states = current, map[*group]filter.Scanner{}, make([]state, len(current.groups))
	}
	r.text.Reset(letters)
	r.Reset(ctx, &r.text, maxEnds)
	for i, g := range r.plan.groups {
		if outcome := r.runOrGiveWay(g, &r.states[i]); outcome != verify.Done {
			return outcome
		}
	}
	return verify.Done
}

func (r *Runner) runOrGiveWay(g *group, s *state) verify.Outcome {
	if s.resting > 0 {
		s.resting--
	} else {
		if outcome := r.run(g); outcome != verify.Flooded {
			s.ran, s.pause = g.stats, 0
			return outcome
		}
		s.resting, s.pause = s.pause, min(2*s.pause+1, longestPause)
	}
	g.stats.Floods.Add(1)
	s.ran = g.fallback().stats
	return r.run(g.fallback())
}

func (r *Runner) run(g *group) verify.Outcome {
	scanner, ok := r.scanners[g]
	if !ok {
		scanner = g.filter.NewScanner()
		r.scanners[g] = scanner
	}
	budget := math.Inf(1)
	if g.fallback != nil {
		const switching = 20_000 // nanoseconds, so that a short text is not a flood
		budget = switching + g.budget*float64(len(r.text.Letters))
	}
	outcome, counts := r.Scan(scanner, budget)
	g.stats.Candidates.Add(counts.Candidates)
	g.stats.Verifications.Add(counts.Verifications)
	return outcome
}

// Credit counts hits for the engine that found a probe in the last text.
func (r *Runner) Credit(probe int32, hits int) {
	if hits > 0 {
		r.states[r.plan.groupOf[probe]].ran.Hits.Add(int64(hits))
	}
}
