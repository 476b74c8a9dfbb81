package job

import (
	"io"
	"math"

	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/internal/pipeline"
	"github.com/oligrep/oligrep/internal/seqio"
)

// Renderer turns hits into bytes for one worker.
type Renderer interface {
	// Begin comes before the hits of a record, or of the part of it that the chunk has.
	Begin(chunk *seqio.Chunk, record int)
	AppendHit(dst []byte, hit engine.Hit) []byte
}

// Rendering says what Render writes.
type Rendering struct {
	// Margin is the number of letters that renderers need on each side of a hit.
	Margin      int
	NewRenderer func(*Scanner) Renderer
	// AppendRecord, if set, is called for every record, with or without hits. Its bytes come in
	// the order of the records, but in no set place among the hits.
	AppendRecord func(dst, seqID []byte, length int64) []byte
}

// Render searches the inputs and writes each hit's bytes to out, in output order.
func (j *Job) Render(out io.Writer, rendering Rendering) error {
	if rendering.AppendRecord != nil && j.regions != nil {
		if err := j.listRecords(out, rendering.AppendRecord); err != nil {
			return err
		}
		rendering.AppendRecord = nil
	}
	hitsOut := out
	var sieve *recordSieve
	if j.Search.bestPerRecord {
		sieve = newRecordSieve(out, len(j.Panel.Patterns))
		defer sieve.close()
		hitsOut = sieve
	}
	err := j.Scan(pipeline.Config{Margin: rendering.Margin}, func(s *Scanner) pipeline.Worker {
		return &renderWorker{
			scanner: s, renderer: rendering.NewRenderer(s), hits: NewBuffer(hitsOut), sieved: sieve != nil,
			records: recordLister{NewBuffer(out), rendering.AppendRecord},
		}
	})
	if err != nil || sieve == nil {
		return err
	}
	return sieve.finish(&j.tally)
}

type renderWorker struct {
	scanner  *Scanner
	renderer Renderer
	hits     *Buffer
	sieved   bool
	records  recordLister
}

func (w *renderWorker) Work(chunk *seqio.Chunk, turn *pipeline.Turn) error {
	current, lowest := -1, 0
	err := w.scanner.Search(chunk, func(record int, hits []engine.Hit) error {
		if record != current {
			current, lowest = record, math.MaxInt
			w.renderer.Begin(chunk, record)
		}
		if w.sieved {
			for i := range hits {
				lowest = min(lowest, hits[i].Distance)
			}
		}
		for _, hit := range hits {
			if !w.sieved {
				w.hits.Bytes = w.renderer.AppendHit(w.hits.Bytes, hit)
			} else if hit.Distance == lowest {
				w.hits.Bytes = appendFrame(w.hits.Bytes, recordOf(chunk, record), hit, w.renderer)
			}
			if err := w.hits.FlushIfFull(turn); err != nil {
				return err
			}
		}
		return nil
	})
	if err == nil {
		err = w.hits.Flush(turn)
	}
	if err != nil || w.records.appendRecord == nil {
		return err
	}
	return w.records.Work(chunk, turn)
}

// recordLister writes each record's name and length, in the chunk where it ends.
type recordLister struct {
	*Buffer
	appendRecord func(dst, seqID []byte, length int64) []byte
}

func (l recordLister) Work(chunk *seqio.Chunk, turn *pipeline.Turn) error {
	for i := range chunk.Ends {
		if length, known := chunk.Length(i); known {
			l.Bytes = l.appendRecord(l.Bytes, chunk.ID(i), length)
		}
	}
	return l.Flush(turn)
}

// listRecords reads the inputs once more, since a search of regions does not learn where records end.
func (j *Job) listRecords(out io.Writer, appendRecord func(dst, seqID []byte, length int64) []byte) error {
	inputs, err := j.inputsFromStart()
	if err != nil {
		return err
	}
	return pipeline.Run(j.ctx, inputs, pipeline.Config{Threads: j.threads}, func() pipeline.Worker {
		return recordLister{NewBuffer(out), appendRecord}
	})
}
