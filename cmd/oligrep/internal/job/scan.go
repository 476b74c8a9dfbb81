package job

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/oligrep/oligrep/alphabet"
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
// It heeds --best. Only Render heeds --best-per-record.
func (j *Job) Scan(config pipeline.Config, newWorker func(*Scanner) pipeline.Worker) error {
	if j.Search.best {
		if err := j.narrowToBest(); err != nil {
			return err
		}
	}
	if slices.Contains(j.Files, "-") && isTerminal(os.Stdin) {
		j.Warnf("reading sequences from the keyboard: name a FILE, or end them with Ctrl-D")
	}
	return j.pass(j.Searcher, j.currentInputs(), config, &j.tally, newWorker)
}

// pass searches inputs with searcher, and counts in t.
func (j *Job) pass(searcher *engine.Searcher, inputs []seqio.Input, config pipeline.Config, t *tally, newWorker func(*Scanner) pipeline.Worker) error {
	config.Threads, config.Regions = j.threads, j.regions
	config.Margin += searcher.Margin()
	config.WholeRecords = config.WholeRecords || j.Options.Circular
	config.Progress = func(bytes int64) { t.bytes.Add(bytes) }
	defer j.showProgress(t)()

	var scanners []*Scanner
	err := pipeline.Run(j.ctx, inputs, config, func() pipeline.Worker {
		s := &Scanner{Scanner: searcher.NewScanner(), job: j, tally: t, byPattern: make([]int64, len(t.byPattern))}
		scanners = append(scanners, s)
		return newWorker(s)
	})
	for _, s := range scanners {
		for pattern, hits := range s.byPattern {
			t.byPattern[pattern] += hits
		}
	}
	t.scanned = true
	return err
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

// Sample returns some letters from the start of the inputs, which it uses up. It may be empty.
func (j *Job) Sample() (sample []byte, err error) {
	const sampleSize = 1 << 20
	enough := errors.New("the sample is full")
	err = pipeline.Run(j.ctx, j.currentInputs(), pipeline.Config{Threads: 1, Regions: j.regions}, func() pipeline.Worker {
		return pipeline.WorkerFunc(func(chunk *seqio.Chunk, _ *pipeline.Turn) error {
			if sample = append(sample, chunk.Letters...); len(sample) >= sampleSize {
				return enough
			}
			return j.checkAlphabet(chunk)
		})
	})
	if errors.Is(err, enough) {
		err = nil
	}
	return sample, err
}

// Scanner searches chunks for one worker, and counts what it finds.
type Scanner struct {
	*engine.Scanner
	job       *Job
	tally     *tally
	byPattern []int64
}

// Search calls emit with the hits that the chunk owns, in output order, several times for a dense
// record and never for one without hits. Their positions are indices into chunk.Sequence(record).
func (s *Scanner) Search(chunk *seqio.Chunk, emit func(record int, hits []engine.Hit) error) error {
	if err := s.job.checkAlphabet(chunk); err != nil {
		return err
	}
	var found int64
	err := s.Scan(s.job.ctx, batchOf(chunk), func(record int, hits []engine.Hit) error {
		if chunk.Limit < len(chunk.Letters) {
			hits = slices.DeleteFunc(hits, func(hit engine.Hit) bool { return chunk.Start(record)+hit.End > chunk.Limit })
		}
		if len(hits) == 0 {
			return nil
		}
		found += int64(len(hits))
		for i := range hits {
			s.byPattern[hits[i].Pattern]++
		}
		return emit(record, hits)
	})
	s.tally.hits.Add(found)
	s.tally.letters.Add(int64(chunk.To - chunk.From))
	s.tally.records.Add(s.recordsEnded(chunk))
	return err
}

func batchOf(c *seqio.Chunk) engine.Batch {
	return engine.Batch{Letters: c.Letters, Ends: c.Ends, From: c.From, To: c.To}
}

// recordsEnded counts each record once, in the chunk that has its end. Regions have no such chunk.
func (s *Scanner) recordsEnded(chunk *seqio.Chunk) int64 {
	switch {
	case s.job.regions != nil:
		return 0
	case chunk.CutEnd:
		return int64(len(chunk.Ends) - 1)
	}
	return int64(len(chunk.Ends))
}

// checkAlphabet refuses an input that starts like protein, in which a search for DNA would quietly find nothing.
func (j *Job) checkAlphabet(chunk *seqio.Chunk) error {
	if j.Options.Alphabet != alphabet.DNA || chunk.FirstRecord != 0 || chunk.Offset != 0 || !isProtein(chunk.Letters) {
		return nil
	}
	return fmt.Errorf("%s: record %.80q is protein, not DNA: use --alphabet protein", Label(j.Files[chunk.File]), chunk.ID(0))
}

// isProtein looks for the residues that are no IUPAC base, which make up a third of most proteins.
func isProtein(letters []byte) bool {
	const sampleSize, leastResidues = 1000, 3
	sample, residues := letters[:min(len(letters), sampleSize)], 0
	for _, letter := range sample {
		if strings.IndexByte("EFILPQefilpq", letter) >= 0 {
			residues++
		}
	}
	return residues >= max(leastResidues, len(sample)/8)
}
