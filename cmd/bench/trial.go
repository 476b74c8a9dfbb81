package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/motifs"
)

const (
	batchLetters = 256 << 10
	// genomeLetters is what the planner expects when a query has a lead-in.
	genomeLetters = 64 << 20
	// stalled is when a plan that was quick on a shorter text is cancelled.
	stalled = time.Second
)

var errFlood = errors.New("too many hits")

// query is a search to run in this process, on the first letters of text.
type query struct {
	patterns []motifs.Pattern
	options  engine.Options
	text     []byte
	letters  int
	// leadIn, if any, is searched before the clock starts, so that the plan is made for it and not for text.
	leadIn []byte
	// floodRate, if not 0, is the hits a letter beyond which fitText returns errFlood.
	floodRate float64
}

type outcome string

const (
	finished  outcome = "finished"
	cancelled outcome = "cancelled"
	refused   outcome = "refused"
)

// trial is one timed run of a query.
type trial struct {
	// forced is empty for the plan, whose engines are then in engine.
	forced, engine, method string
	outcome                outcome
	// scanned counts the letters of whole batches, and scan is their time, the making of tables included.
	letters, scanned, hits int
	compile, scan          time.Duration
	// estimate is the planner's for scan, in nanoseconds a letter.
	estimate float64
	work     engine.Stats
}

func (t trial) time() time.Duration { return t.compile + t.scan }

func (t trial) agrees(plan trial) error {
	if t.outcome == finished && t.hits != plan.hits {
		return fmt.Errorf("%s finds %d hits, but the plan finds %d", t.engine, t.hits, plan.hits)
	}
	return nil
}

func newQuery(patterns []string, k int, noGaps bool, text []byte) *query {
	q := &query{options: engine.Options{MaxErrors: k, MismatchesOnly: noGaps}, text: text}
	for _, pattern := range patterns {
		q.patterns = append(q.patterns, motifs.Pattern{Text: pattern})
	}
	return q
}

// fitText lengthens the text until the plan takes long enough to time, and longer than to get ready.
func (q *query) fitText() (trial, error) {
	const shortest, least, most = 4 << 10, 15 * time.Millisecond, 40 * time.Millisecond
	q.letters = min(shortest, len(q.text))
	if err := q.checkChance(); err != nil {
		return trial{}, err
	}
	t, err := q.run("", time.Hour)
	for goal := min(max(least, 2*t.time()), most); err == nil && t.outcome == finished && t.time() < goal && q.letters < len(q.text); {
		growth := min(16, 1.4*float64(goal)/float64(t.time()))
		q.letters = min(len(q.text), int(growth*float64(q.letters)))
		t, err = q.run("", stalled)
	}
	// A longer text can bring a far slower plan. The hint keeps that plan while it is timed on less.
	q.options.SizeHint = int64(q.letters)
	for patience := stalled; err == nil && t.outcome == cancelled; patience += stalled {
		q.letters = max(shortest, q.letters/4)
		t, err = q.run("", patience)
	}
	return t, err
}

func (q *query) checkChance() error {
	searcher, err := engine.Compile(q.patterns, q.options)
	if err == nil && q.floodRate > 0 && searcher.ChanceHits(q.text[:min(len(q.text), batchLetters)]) > q.floodRate {
		return errFlood
	}
	return err
}

// improve runs a finished trial n more times, and keeps the fastest.
func (q *query) improve(t *trial, n int) error {
	for ; n > 0 && t.outcome == finished; n-- {
		again, err := q.run(t.forced, t.time())
		if err != nil {
			return err
		}
		if again.outcome == finished && again.time() < t.time() {
			*t = again
		}
	}
	return nil
}

// run compiles and scans with a forced engine, or by the plan, and gives up after patience.
func (q *query) run(forced string, patience time.Duration) (trial, error) {
	t := trial{forced: forced, engine: forced, outcome: finished, letters: q.letters}
	text, options := q.text[:q.letters], q.options
	options.Engine, options.SizeHint = forced, cmp.Or(options.SizeHint, int64(q.letters))
	if q.leadIn != nil {
		options.SizeHint = genomeLetters
	}
	runtime.GC()
	start := time.Now()
	searcher, err := engine.Compile(q.patterns, options)
	if err != nil && forced != "" { // the plan has shown that the query itself is sound
		t.outcome, t.method = refused, err.Error()
		return t, nil
	} else if err != nil {
		return t, err
	}
	scanner := searcher.NewScanner()
	t.compile = time.Since(start)
	// Explain comes first because a searcher that has seen text plans for more of it.
	if q.leadIn == nil {
		t.notePlan(searcher.Explain(text[:min(len(text), batchLetters+searcher.Margin())]))
	} else {
		t.compile = 0
		t.notePlan(searcher.Explain(q.leadIn))
		if err := new(trial).scanAll(context.Background(), scanner, searcher.Margin(), q.leadIn); err != nil {
			return t, err
		}
	}
	ctx, cancel := context.WithTimeout(context.Background(), patience-t.compile)
	defer cancel()
	if err = t.scanAll(ctx, scanner, searcher.Margin(), text); errors.Is(err, context.DeadlineExceeded) {
		t.outcome, err = cancelled, nil
	}
	t.noteWork(searcher.Stats())
	return t, err
}

func (t *trial) scanAll(ctx context.Context, scanner *engine.Scanner, margin int, text []byte) error {
	count := func(_ int, hits []engine.Hit) error {
		t.hits += len(hits)
		return nil
	}
	start, fastest := time.Now(), time.Duration(math.MaxInt64)
	for from := 0; from < len(text); from += batchLetters {
		offset, to := max(0, from-margin), min(len(text), from+batchLetters)
		letters := text[offset:min(len(text), to+margin)]
		batch := engine.Batch{Letters: letters, Ends: []int32{int32(len(letters))}, From: from - offset, To: to - offset}
		if err := scanner.Scan(ctx, batch, count); err != nil {
			return err
		}
		took := time.Since(start)
		t.scanned, t.scan, fastest = to, took, min(fastest, took-t.scan)
		if from > 0 && hopeless(ctx, start, fastest*time.Duration((len(text)-to)/batchLetters)) {
			return context.DeadlineExceeded
		}
	}
	return nil
}

// hopeless says whether the rest of a scan, at its best pace so far, would take twice all the time allowed.
func hopeless(ctx context.Context, start time.Time, rest time.Duration) bool {
	deadline, ok := ctx.Deadline()
	return ok && rest > 2*deadline.Sub(start)
}

func (t *trial) notePlan(plan engine.Explanation) {
	var engines, methods []string
	for _, group := range plan.Groups {
		offer := group.Offers[0]
		engines, methods = append(engines, offer.Engine), append(methods, offer.Method)
		t.estimate += offer.Cost
	}
	slices.Sort(engines)
	t.engine, t.method = cmp.Or(t.forced, strings.Join(slices.Compact(engines), "+")), strings.Join(methods, " + ")
}

func (t *trial) noteWork(stats []engine.Stats) {
	for _, s := range stats {
		t.work.Candidates += s.Candidates
		t.work.Verifications += s.Verifications
		t.work.Floods += s.Floods
	}
}

// rawTable lists trials as TSV, each estimate beside its measurement, for calibrating the planner.
type rawTable struct{ strings.Builder }

func (r *rawTable) add(name string, plan trial, forced ...trial) {
	if r.Len() == 0 {
		r.WriteString("case\tchosen_by\tengine\toutcome\tletters\tscanned\tcompile_ms\tscan_ms\t" +
			"measured_ns\testimated_ns\tcandidates\tverifications\tfloods\thits\tmethod\n")
	}
	for _, t := range append([]trial{plan}, forced...) {
		chosenBy, measured := "plan", "NA"
		if t.forced != "" {
			chosenBy = "force"
		}
		if t.scanned > 0 {
			measured = fmt.Sprintf("%.4g", float64(t.scan)/float64(t.scanned))
		}
		fmt.Fprintf(r, "%s\t%s\t%s\t%s\t%d\t%d\t%.3f\t%.3f\t%s\t%.4g\t%d\t%d\t%d\t%d\t%s\n",
			name, chosenBy, t.engine, t.outcome, t.letters, t.scanned, 1000*t.compile.Seconds(), 1000*t.scan.Seconds(),
			measured, t.estimate, t.work.Candidates, t.work.Verifications, t.work.Floods, t.hits, t.method)
	}
}
