// Package parallel searches a stream of sequences on several goroutines.
package parallel

import (
	"context"
	"io"
	"unsafe"

	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/internal/pipeline"
	"github.com/oligrep/oligrep/internal/seqio"
)

// Hit is a hit in one record of a stream. Its positions count from the record's start.
type Hit struct {
	engine.Hit
	// Record is the record's number in the stream, from 0.
	Record int64
	// ID is the record's header up to the first white space.
	ID string
}

// Options says how to search. The zero value uses all CPUs.
type Options struct {
	// Threads bounds the goroutines that work at once, decompression included.
	Threads int
}

// Search calls found with each hit in r, one call at a time, ordered by record, start, end, pattern
// and strand. The stream is FASTA, FASTQ or BAM, plain or compressed with gzip, BGZF, zstd, xz or
// bzip2. Memory depends on neither the length of a FASTA or FASTQ record nor the number of hits,
// except that a circular search holds each record whole.
//
// Search stops at the first error from found or in the stream, or when ctx ends. It does not
// wait for a Read that is blocked by then.
func Search(ctx context.Context, searcher *engine.Searcher, r io.Reader, options Options, found func(Hit) error) error {
	config := pipeline.Config{Threads: options.Threads, Margin: searcher.Margin(), WholeRecords: searcher.Options().Circular}
	return pipeline.Run(ctx, []pipeline.Input{{Reader: r}}, config, func() pipeline.Worker {
		return &worker{ctx, searcher.NewScanner(), found}
	})
}

// maxHeld is the number of hits at which a worker waits for its turn to be rid of them.
const maxHeld = 1 << 14

type worker struct {
	ctx     context.Context
	scanner *engine.Scanner
	found   func(Hit) error
}

func (w *worker) Work(c *seqio.Chunk, turn *pipeline.Turn) error {
	var held []Hit
	idBytes := 0
	deliver := func() error {
		for _, hit := range held {
			if w.ctx.Err() != nil {
				return context.Cause(w.ctx)
			}
			if err := w.found(hit); err != nil {
				return err
			}
		}
		held, idBytes = held[:0], 0
		return nil
	}
	batch := engine.Batch{Letters: c.Letters, Ends: c.Ends, From: c.From, To: c.To}
	err := w.scanner.Scan(w.ctx, batch, func(record int, hits []engine.Hit) error {
		id, offset := string(c.ID(record)), int(c.Position(record, c.Start(record)))
		for _, hit := range hits {
			hit.Start, hit.End = hit.Start+offset, hit.End+offset
			held = append(held, Hit{hit, c.FirstRecord + int64(record), id})
		}
		if idBytes += len(id); len(held) < maxHeld {
			return nil
		}
		return turn.Do(deliver)
	})
	if err != nil || len(held) == 0 {
		return err
	}
	return turn.Defer(cap(held)*int(unsafe.Sizeof(Hit{}))+idBytes, deliver)
}
