package count

import (
	"github.com/oligrep/oligrep/cmd/oligrep/internal/job"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/shard"
	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/internal/pipeline"
	"github.com/oligrep/oligrep/internal/seqio"
)

type worker struct {
	*table
	scanner   *job.Scanner
	joiner    *joiner
	inRegions bool
	out       *job.Buffer
	// record counts the record at hand, and sum the whole ones before it. Counting by pattern,
	// sum is collected when the run ends.
	record, sum *tally
}

func newWorker(scanner *job.Scanner, joiner *joiner, inRegions bool) *worker {
	return &worker{
		table: joiner.table, scanner: scanner, joiner: joiner, inRegions: inRegions,
		out: job.NewBuffer(joiner), record: newTally(joiner.Limits), sum: newTally(joiner.Limits),
	}
}

func (w *worker) Work(chunk *seqio.Chunk, turn *pipeline.Turn) error {
	current := 0
	advance := func(to int) error {
		for ; current < to; current++ {
			if err := w.endRecord(chunk, current, turn); err != nil {
				return err
			}
			if w.By != byRecord {
				current = max(current, min(to, len(chunk.Ends)-1)-1) // records without hits add nothing
			}
		}
		return nil
	}
	err := w.scanner.Search(chunk, func(record int, hits []engine.Hit) error {
		err := advance(record)
		for _, hit := range hits {
			if !w.BestOnly || w.record.admits(hit.Distance) {
				w.record.addHit(hit)
			}
		}
		return err
	})
	if err == nil {
		err = advance(len(chunk.Ends))
	}
	if err != nil {
		return err
	}
	if w.By == byFile {
		w.out.Bytes = appendItem(w.out.Bytes, chunk.File, wholeRecords, nil, w.sum)
		w.sum.clear()
	}
	return w.out.Flush(turn)
}

// endRecord hands on what was counted in a record.
func (w *worker) endRecord(chunk *seqio.Chunk, record int, turn *pipeline.Turn) error {
	defer w.record.clear()
	link := w.linkOf(chunk, record)
	switch {
	case link != wholeRecords:
		if err := w.out.Aim(w.joiner, turn); err != nil {
			return err
		}
		w.out.Bytes = appendItem(w.out.Bytes, chunk.File, link, chunk.ID(record), w.record)
	case w.By == byRecord:
		if err := w.out.Aim(w.joiner.rows(), turn); err != nil {
			return err
		}
		w.out.Bytes = w.appendRecord(w.out.Bytes, chunk.File, chunk.ID(record), w.record)
		return w.out.FlushIfFull(turn)
	default:
		w.sum.add(w.record)
	}
	return nil
}

func (w *worker) linkOf(chunk *seqio.Chunk, record int) int64 {
	switch {
	case w.inRegions:
		return regionOfRecord + chunk.FirstRecord
	case record == 0 && chunk.From > 0:
		return laterPiece
	case record == len(chunk.Ends)-1 && chunk.CutEnd:
		return firstPiece
	}
	return wholeRecords
}

func appendItem(dst []byte, file int, link int64, id []byte, counts *tally) []byte {
	return counts.appendItem(shard.AppendBytes(shard.AppendInt(shard.AppendInt(dst, file), link), id))
}
