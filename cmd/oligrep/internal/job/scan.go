package job

import (
	"context"
	"errors"
	"os"
	"slices"
	"sync/atomic"

	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/internal/pipeline"
	"github.com/oligrep/oligrep/internal/seqio"
)

// tally counts what a pass over the inputs has met.
type tally struct {
	bytes, records, letters, hits atomic.Int64
	// byPattern holds each pattern's hits once the pass has ended, which scanned tells.
	byPattern []int64
	scanned   bool
}

// Scan searches the inputs once. newWorker is called for each thread, with that thread's Scanner.
// The job fills in config's threads, regions and progress, and adds the search's margin to config's.
func (j *Job) Scan(config pipeline.Config, newWorker func(*Scanner) pipeline.Worker) error {
	if err := j.narrowToBest(); err != nil {
		return err
	}
	if slices.Contains(j.Files, "-") && isTerminal(os.Stdin) {
		j.Warnf("reading sequences from the keyboard: name a FILE, or end them with Ctrl-D")
	}
	return j.pass(j.Searcher, j.currentInputs(), config, &j.tally, newWorker)
}

// pass searches inputs with searcher, and counts in t.
func (j *Job) pass(searcher *engine.Searcher, inputs []seqio.Input, config pipeline.Config, t *tally, newWorker func(*Scanner) pipeline.Worker) error {
	config.Threads, config.Regions, config.Shard = j.threads, j.regions, j.Inputs.shard
	var selection *seqio.Selection
	if j.KeepsRecords {
		config.Regions, selection = nil, seqio.Select(j.regions)
	}
	config.Margin += searcher.Margin()
	config.WholeRecords = config.WholeRecords || j.Options.Circular || j.KeepsRecords && j.IsShard()
	config.Progress = func(bytes int64) { t.bytes.Add(bytes) }
	defer j.showProgress(t)()

	var scanners []*Scanner
	err := pipeline.Run(j.call.Context, inputs, config, func() pipeline.Worker {
		s := &Scanner{Scanner: searcher.NewScanner(), job: j, selection: selection, tally: t, byPattern: make([]int64, len(t.byPattern))}
		scanners = append(scanners, s)
		if j.IsShard() {
			return j.watchBorder(newWorker(s))
		}
		return newWorker(s)
	})
	for _, s := range scanners {
		for pattern, hits := range s.byPattern {
			t.byPattern[pattern] += hits
		}
	}
	t.scanned = true
	if err != nil {
		return err
	}
	return selection.Check()
}

// currentInputs returns the inputs for their last reading.
func (j *Job) currentInputs() []seqio.Input {
	inputs := make([]seqio.Input, len(j.inputs))
	for i := range inputs {
		inputs[i] = j.inputs[i].current()
	}
	return inputs
}

// inputsFromStart returns the inputs for a reading that is not their last.
func (j *Job) inputsFromStart() (inputs []seqio.Input, err error) {
	inputs = make([]seqio.Input, len(j.inputs))
	for i := range inputs {
		if inputs[i], err = j.inputs[i].fromStart(); err != nil {
			return nil, err
		}
	}
	return inputs, nil
}

// Peek shows look the inputs' chunks until it returns false. It uses up a stream.
func (j *Job) Peek(look func(*seqio.Chunk) bool) error {
	enough := errors.New("enough was seen")
	err := pipeline.Run(j.call.Context, j.currentInputs(), pipeline.Config{Threads: 1, Regions: j.regions}, func() pipeline.Worker {
		return pipeline.WorkerFunc(func(chunk *seqio.Chunk, _ *pipeline.Turn) error {
			if err := j.checkAlphabet(chunk); err != nil || look(chunk) {
				return err
			}
			return enough
		})
	})
	if errors.Is(err, enough) {
		return nil
	}
	return err
}

// Context ends when the job is to stop.
func (j *Job) Context() context.Context { return j.call.Context }

// HasRegions reports whether the search is limited to regions.
func (j *Job) HasRegions() bool { return j.regions != nil }
