package engine

import (
	"context"
	"errors"
	"math"

	"github.com/oligrep/oligrep/engine/internal/buckets"
	"github.com/oligrep/oligrep/engine/internal/plan"
	"github.com/oligrep/oligrep/engine/internal/rank"
	"github.com/oligrep/oligrep/engine/internal/verify"
)

// Scanner holds the buffers of a search. It belongs to one goroutine.
type Scanner struct {
	searcher *Searcher
	runner   *plan.Runner
	plain    *rank.Plain
	// The parts that only some searches need.
	extended  *extendedSearch
	ambiguous *ambiguousSearch
	circles   circles

	// stride is how many starts one step takes. It shrinks where hits are dense, to bound their memory.
	stride  int
	batch   Batch
	step    step
	matches []rank.Match
	hits    []Hit
	sorter  buckets.Sorter[Hit]
	matched []byte
}

// step is a part of a batch that is searched at once.
type step struct {
	*Batch
	// text begins at offset in the batch, and holds the step's own starts, from and to, with margins.
	text             []byte
	offset, from, to int
	// near is the record last looked up.
	near int
}

// record is Batch.record, quicker if x lies a little after the last letter looked up.
func (s *step) record(x int) int {
	if near := s.near; near+64 < len(s.Ends) && int(s.Ends[near+64]) > x && (near == 0 || int(s.Ends[near-1]) <= x) {
		// Counting the ends up to x, first every eighth, takes no branch and no load that waits for another.
		past := func(end int32) int { return int(uint32(end-int32(x)-1) >> 31) }
		e := (*[64]int32)(s.Ends[near:])
		near += 8 * (past(e[7]) + past(e[15]) + past(e[23]) + past(e[31]) + past(e[39]) + past(e[47]) + past(e[55]))
		f := (*[8]int32)(s.Ends[near:])
		s.near = near + past(f[0]) + past(f[1]) + past(f[2]) + past(f[3]) + past(f[4]) + past(f[5]) + past(f[6]) + past(f[7])
	} else {
		s.near = s.Batch.record(x)
	}
	return s.near
}

// stepEnds is how many matches may end in one step.
const stepEnds = 1 << 16

// NewScanner returns a scanner for one goroutine.
func (s *Searcher) NewScanner() *Scanner {
	scanner := &Scanner{searcher: s, runner: s.planner.NewRunner(), plain: rank.NewPlain(s.classes)}
	scanner.stride = scanner.widestStride()
	if s.ambiguous != nil {
		scanner.ambiguous = &ambiguousSearch{runner: s.ambiguous.NewRunner()}
	}
	return scanner
}

// widestStride lets a batch a little above the usual size go in one step.
func (s *Scanner) widestStride() int { return max(plan.Batch*5/4, s.searcher.Margin()) }

// Scan calls emit with the hits of each record that has any, ordered by start, end, pattern
// and strand. Positions count from the record's first letter in the batch. A record with
// many hits takes several calls, and hits is valid only during the call.
func (s *Scanner) Scan(ctx context.Context, batch Batch, emit func(record int, hits []Hit) error) error {
	if !batch.valid() {
		return errors.New("the batch's ends, or its range, do not fit its letters")
	}
	if s.batch = batch; s.searcher.opts.Circular {
		return s.scanCircles(ctx, &s.batch, emit)
	}
	return s.scanLines(ctx, &s.batch, emit)
}

func (s *Scanner) scanLines(ctx context.Context, batch *Batch, emit func(int, []Hit) error) error {
	margin := s.searcher.Margin()
	for from := batch.From; from < batch.To; {
		if from += s.searcher.gapAt(batch.Letters[from:]); from >= batch.To {
			return ctx.Err()
		}
		steps := (batch.To - from + s.stride - 1) / s.stride
		to, offset := from+(batch.To-from+steps-1)/steps, max(0, from-margin)
		s.step = step{batch, batch.Letters[offset:min(len(batch.Letters), to+margin)], offset, from, to, 0}
		maxEnds := stepEnds
		if to-from <= max(margin/4, 16) {
			maxEnds = math.MaxInt32 // the margins would be most of a shorter step
		}
		outcome := s.find(ctx, maxEnds)
		if outcome == verify.Crowded {
			s.stride = (to - from) / 4
			continue
		}
		if outcome == verify.Done {
			s.rank(ctx)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if maxEnds-s.runner.Room() < stepEnds/3 {
			s.stride = min(2*s.stride, s.widestStride())
		}
		if err := s.emit(emit); err != nil {
			return err
		}
		from = to
	}
	return nil
}

func (s *Scanner) find(ctx context.Context, maxEnds int) verify.Outcome {
	outcome := s.runner.Find(ctx, s.step.text, maxEnds)
	if outcome == verify.Done && s.ambiguous != nil {
		return s.ambiguous.find(ctx, s.searcher, s.step.text, s.runner)
	}
	return outcome
}

// rank turns the runs of match ends into hits.
func (s *Scanner) rank(ctx context.Context) {
	q := s.searcher.query
	s.hits = s.hits[:0]
	for runs := s.runner.Runs(); len(runs) > 0 && ctx.Err() == nil; {
		probe, n, before := runs[0].Probe, 1, len(s.hits)
		for n < len(runs) && q.Owners[runs[n].Probe] == q.Owners[probe] {
			n++
		}
		if v := &q.Variants[q.Owners[probe]]; v.Extension != nil {
			s.rankExtended(ctx, v, runs[:n])
		} else {
			s.rankPlain(v, runs[:n])
		}
		s.runner.Credit(probe, len(s.hits)-before)
		runs = runs[n:]
	}
	for _, v := range q.Unfiltered {
		s.rankExtended(ctx, &q.Variants[v], nil)
	}
}

func (s *Scanner) emit(emit func(int, []Hit) error) error {
	from := s.step.from
	s.hits = s.sorter.Sort(s.hits, s.step.to-from, func(h *Hit) int { return h.Start - from }, compareHits)
	for hits := s.hits; len(hits) > 0; {
		record := s.step.record(hits[0].Start)
		start, end := s.step.bounds(record)
		n := 0
		for ; n < len(hits) && hits[n].Start < end; n++ {
			hits[n].Start, hits[n].End = hits[n].Start-start, hits[n].End-start
		}
		if err := emit(record, hits[:n]); err != nil {
			return err
		}
		hits = hits[n:]
	}
	return nil
}
