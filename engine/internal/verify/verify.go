// Package verify turns what the filters propose into the ends of each probe's matches.
package verify

import (
	"cmp"
	"context"

	"github.com/oligrep/oligrep/engine/internal/buckets"
	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/myers"
)

// Run is a range of ends, both included. Each match of a probe ends in one of its runs.
type Run struct {
	Probe       int32
	First, Last int32
}

// Counts is the work done for one filter.
type Counts struct {
	Candidates, Verifications int64
}

// Outcome says how a filter's scan ended.
type Outcome int

// The outcomes. After any but Done, the scan has left no runs behind.
const (
	Done      Outcome = iota
	Flooded           // the filter spent its budget
	Crowded           // the text has more match ends than were allowed
	Cancelled         // the context ended
)

// Verifier is the sink of every filter. It belongs to one goroutine.
type Verifier struct {
	classes *filter.Classes
	probes  []filter.Probe
	matcher *myers.Matcher
	spans   []myers.Span
	sorter  buckets.Sorter[Run]
	// trust is how many more proposals go to the ranker unverified, as the last ones were all true:
	// a streak of them. The ranker would do the same work again.
	trust, streak int

	// Neighbouring proposals are joined before they are verified.
	pending []span // for each probe
	waiting []int32

	done    <-chan struct{}
	text    *filter.Text
	runs    []Run
	room    int // for more match ends
	budget  float64
	outcome Outcome
	counts  Counts
}

// span is empty when last is 0, since no match ends there.
type span struct {
	first, last int32
}

// New returns a verifier for probes, whose IDs are their indices.
func New(classes *filter.Classes, probes []filter.Probe) *Verifier {
	return &Verifier{classes: classes, probes: probes, matcher: myers.NewMatcher(classes), pending: make([]span, len(probes))}
}

// Reset starts on a text in which at most maxEnds matches may end.
func (v *Verifier) Reset(ctx context.Context, text *filter.Text, maxEnds int) {
	v.done, v.text, v.runs, v.room = ctx.Done(), text, v.runs[:0], maxEnds
}

// Scan runs one filter, which may spend budget nanoseconds beyond its bare scan.
func (v *Verifier) Scan(scanner filter.Scanner, budget float64) (Outcome, Counts) {
	runs, room := len(v.runs), v.room
	v.budget, v.outcome, v.counts = budget, Done, Counts{}
	scanner.Scan(v.text, v)
	for _, probe := range v.waiting {
		v.verify(probe, v.pending[probe])
		v.pending[probe] = span{}
	}
	v.waiting = v.waiting[:0]
	if v.outcome != Done {
		v.runs, v.room = v.runs[:runs], room
	}
	return v.outcome, v.counts
}

// Room returns how many more matches might have ended in the text.
func (v *Verifier) Room() int { return v.room }

// Runs returns the runs found since Reset, by probe and position. Runs so close that their
// matches could share a start are joined.
func (v *Verifier) Runs() []Run {
	v.runs = v.sorter.Sort(v.runs, len(v.probes), func(r *Run) int { return int(r.Probe) }, func(a, b Run) int {
		return cmp.Compare(int64(a.Probe)<<32|int64(a.First), int64(b.Probe)<<32|int64(b.First))
	})
	joined := v.runs[:0]
	for _, run := range v.runs {
		if n := len(joined) - 1; n >= 0 && joined[n].Probe == run.Probe &&
			int(run.First-joined[n].Last) <= 2*v.probes[run.Probe].Drift() {
			joined[n].Last = max(joined[n].Last, run.Last)
		} else {
			joined = append(joined, run)
		}
	}
	return joined
}

// Spend implements filter.Sink.
func (v *Verifier) Spend(candidates int, nanos float64) bool {
	v.counts.Candidates += int64(candidates)
	if v.budget -= nanos; v.budget < 0 && v.outcome == Done {
		v.outcome = Flooded
	}
	select {
	case <-v.done:
		v.outcome = Cancelled
	default:
	}
	return v.outcome == Done
}

// Propose implements filter.Sink.
func (v *Verifier) Propose(probe int32, first, last int) {
	p := &v.probes[probe]
	first, last = max(first, len(p.Letters)-p.Drift()), min(last, len(v.text.Letters))
	if first > last {
		return
	}
	reach := int32(1)
	if p.Gaps {
		reach = int32(len(p.Letters)) // verifying afresh would read as much again
	}
	pending, next := &v.pending[probe], span{int32(first), int32(last)}
	switch {
	case pending.last == 0:
		v.waiting = append(v.waiting, probe)
	case next.first <= pending.last+reach && next.last >= pending.first-reach:
		next = span{min(next.first, pending.first), max(next.last, pending.last)}
	default:
		v.verify(probe, *pending)
	}
	*pending = next
}

func (v *Verifier) verify(probe int32, ends span) {
	if v.outcome != Done {
		return
	}
	p, text := &v.probes[probe], v.text.Letters
	m, first, last := len(p.Letters), int(ends.first), int(ends.last)
	v.counts.Verifications++
	const short, earned = 32, 8
	if v.trust > 0 && m <= short && last-first <= 4*p.K {
		v.trust--
		v.Add(probe, first, last)
		return
	}
	before, perEnd := v.room, filter.VerifyCost(p)/2
	if p.Gaps {
		perEnd = filter.MyersCost(m, p.K)
		v.matcher.Load(p.Letters)
		v.spans = v.matcher.AppendEnds(v.spans[:0], text, max(0, first-m-p.K), last, p.K)
		for _, found := range v.spans {
			v.Add(probe, found.First, found.Last)
		}
	} else {
		for end := first; end <= last; end++ {
			if v.classes.Mismatches(p.Letters, text[end-m:], p.K) <= p.K {
				v.Add(probe, end, end)
			}
		}
	}
	// Any engine would have had to verify the true matches, so only the rest is charged.
	v.budget -= perEnd * float64(max(0, last-first-(before-v.room)))
	if v.streak++; v.room == before {
		v.budget, v.streak = v.budget-filter.VerifyCost(p), 0
	}
	v.trust = min(v.streak/2, earned)
}

// Add takes ends that need no verifying.
func (v *Verifier) Add(probe int32, first, last int) {
	if v.room -= last - first + 1; v.room < 0 {
		v.outcome = Crowded
	}
	if n := len(v.runs) - 1; n >= 0 && v.runs[n].Probe == probe && int(v.runs[n].Last) == first-1 {
		v.runs[n].Last = int32(last)
		return
	}
	v.runs = append(v.runs, Run{probe, int32(first), int32(last)})
}
