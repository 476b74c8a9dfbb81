package job

import (
	"math"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/shard"
	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/internal/pipeline"
	"github.com/oligrep/oligrep/internal/seqio"
)

// render searches the inputs and writes a row for each hit. Each worker gets a copy of renderer.
func (j *Job) render(out Stream, renderer rowRenderer) error {
	appendRecord := renderer.format.AppendRecord
	if appendRecord != nil && j.regions != nil {
		if err := j.listRecords(out, appendRecord); err != nil {
			return err
		}
		appendRecord = nil
	}
	config, hitsOut := pipeline.Config{Margin: renderer.flank}, out
	var sieve *recordSieve
	if j.Search.bestPerRecord {
		sieve = newRecordSieve(out.Text, len(j.Panel.Patterns))
		defer sieve.close()
		// No shard may see only a part of a record.
		hitsOut.Text, config.WholeRecords = sieve, j.IsShard()
	}
	err := j.Scan(config, func(s *Scanner) pipeline.Worker {
		w := &renderWorker{
			renderer: renderer, out: hitsOut, hits: NewBuffer(hitsOut.Text), sieved: sieve != nil,
			records: recordLister{NewBuffer(out.Text), out, appendRecord},
		}
		w.renderer.scanner = s
		return w
	})
	if err != nil || sieve == nil {
		return err
	}
	return sieve.finish(&j.tally)
}

type renderWorker struct {
	renderer rowRenderer
	out      Stream
	hits     *Buffer
	sieved   bool
	records  recordLister
}

func (w *renderWorker) Work(chunk *seqio.Chunk, turn *pipeline.Turn) error {
	current, lowest := -1, 0
	err := w.renderer.scanner.Search(chunk, func(record int, hits []engine.Hit) error {
		if record != current {
			current, lowest = record, math.MaxInt
			w.renderer.begin(chunk, record)
			if err := w.hits.Aim(w.out.For(chunk, record), turn); err != nil {
				return err
			}
		}
		if w.sieved {
			for i := range hits {
				lowest = min(lowest, hits[i].Distance)
			}
		}
		for _, hit := range hits {
			if !w.sieved {
				w.hits.Bytes = w.renderer.appendHit(w.hits.Bytes, hit)
			} else if hit.Distance == lowest {
				w.hits.Bytes = appendFrame(w.hits.Bytes, recordOf(chunk, record), hit, &w.renderer)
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
	stream       Stream
	appendRecord func(dst, seqID []byte, length int64) []byte
}

func (l recordLister) Work(chunk *seqio.Chunk, turn *pipeline.Turn) error {
	for i := range chunk.Ends {
		if err := l.Aim(l.stream.For(chunk, i), turn); err != nil {
			return err
		}
		switch length, known := chunk.Length(i); {
		case !known:
		case IsUnplaced(chunk, i):
			l.Bytes = shard.AppendInt(shard.AppendInt(l.Bytes, lengthItem), length)
		default:
			l.Bytes = l.appendRecord(l.Bytes, chunk.ID(i), length)
		}
	}
	return l.Flush(turn)
}

// listRecords reads the inputs once more, since a search of regions does not learn where records end.
func (j *Job) listRecords(out Stream, appendRecord func(dst, seqID []byte, length int64) []byte) error {
	inputs, err := j.inputsFromStart()
	if err != nil {
		return err
	}
	return pipeline.Run(j.call.Context, inputs, pipeline.Config{Threads: j.threads}, func() pipeline.Worker {
		return recordLister{NewBuffer(out.Text), out, appendRecord}
	})
}
