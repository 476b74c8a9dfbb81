// Package pipeline runs workers on the chunks of many inputs, and puts their results in order.
//
// There are no stages and no channels. Each worker claims a block, loads it, parses it in its turn,
// works on the chunk while it is still in the cache, and commits the result in its turn.
// Rather than wait for its turn to parse, it loads a second block.
package pipeline

import (
	"context"
	"errors"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/oligrep/oligrep/internal/seqio"
)

// Input is a file or a stream, with its mate if reads are paired.
type Input = seqio.Input

// Shard is the Ith of N parts of the inputs, counted from 1.
type Shard = seqio.Shard

// Config says how to read. The zero value reads everything with all CPUs.
type Config struct {
	// Threads bounds all work, decompression included.
	Threads int
	// These are as in seqio.Options.
	Margin, ChunkSize                  int
	WholeRecords, KeepRaw, KeepQuality bool
	// Regions limits the run to parts of records. Each chunk then holds one record, with its
	// margins, and a record comes once for each region.
	Regions []seqio.Region
	Shard   Shard
	// Progress is told each further number of bytes read from the files, by several goroutines.
	Progress func(bytes int64)
}

// Worker works on one chunk at a time. The chunk and the turn are valid until Work returns.
type Worker interface {
	Work(chunk *seqio.Chunk, turn *Turn) error
}

// WorkerFunc is a function as a Worker.
type WorkerFunc func(chunk *seqio.Chunk, turn *Turn) error

// Work calls f.
func (f WorkerFunc) Work(chunk *seqio.Chunk, turn *Turn) error { return f(chunk, turn) }

// run is the state that the workers share. One mutex guards it all: it is taken a few times a chunk.
type run struct {
	config    Config
	options   seqio.Options
	newWorker func() Worker
	group     errgroup.Group
	making    sync.Mutex

	mu sync.Mutex
	// err ends the run, and stopped is closed with it.
	err     error
	stopped chan struct{}
	workers int
	schedule
	order
}

// Run gives each chunk of the inputs to a worker, and returns the first error in input order.
// It calls newWorker at most Threads times, never twice at once, and only when there is work.
// After an error, a read from a pipe may be left waiting.
func Run(ctx context.Context, inputs []Input, config Config, newWorker func() Worker) error {
	if config.Threads <= 0 {
		config.Threads = runtime.GOMAXPROCS(0)
	}
	if config.Shard.N > 1 && len(config.Regions) > 0 {
		return errors.New("regions cannot be divided among shards: give each job its own regions")
	}
	parts, err := config.Shard.Parts(inputs)
	if err != nil {
		return err
	}
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	r := &run{config: config, newWorker: newWorker, stopped: make(chan struct{}), workers: 1}
	r.options = seqio.Options{
		Margin: config.Margin, ChunkSize: config.ChunkSize, Regions: seqio.Select(config.Regions),
		WholeRecords: config.WholeRecords, KeepRaw: config.KeepRaw, KeepQuality: config.KeepQuality,
	}
	r.parts, r.open, r.finished = parts, map[*source]bool{}, map[ticket]result{}
	r.sourceFree.cond.L, r.headMoved.L = &r.mu, &r.mu
	defer context.AfterFunc(ctx, func() {
		r.mu.Lock()
		defer r.mu.Unlock()
		r.stop(context.Cause(ctx))
	})()

	if err := errors.Join(r.work(), r.group.Wait()); err != nil {
		r.closeSources()
		return r.err
	}
	return r.options.Regions.Check()
}

// stop ends the run with err, unless it has ended. The caller holds the lock.
func (r *run) stop(err error) {
	if r.err != nil {
		return
	}
	r.err = err
	close(r.stopped)
	r.sourceFree.send()
	r.headMoved.Broadcast()
	for s := range r.open {
		s.parsedMore.send()
	}
}

// worker is what one goroutine keeps from chunk to chunk.
type worker struct {
	Worker
	// The second block is used only in place of waiting for the first one's turn to be parsed.
	blocks [2]block
}

// block is a claimed part of a source, on its way through the steps.
type block struct {
	buffer seqio.Buffer
	turn   Turn
	// isLast is what Claim reported, and err the failure of any step.
	isLast bool
	err    error
}

// work is the life of one worker. It returns the run's error.
func (r *run) work() error {
	w := worker{blocks: [2]block{{turn: Turn{run: r}}, {turn: Turn{run: r}}}}
	for {
		s, err := r.claim(&w.blocks[0])
		if s == nil {
			return err
		}
		held := w.blocks[:1]
		if held[0].load() && r.claimMeanwhile(s, &w.blocks[0], &w.blocks[1]) {
			held = w.blocks[:]
			held[1].load()
		}
		// Both are parsed at once, as other workers may be waiting to parse the next.
		for i := range held {
			if b := &held[i]; b.err == nil {
				b.err = r.parse(s, b)
			}
		}
		for i := range held {
			if b := &held[i]; b.err == nil {
				b.err = r.workOn(b, &w)
			}
			held[i].turn.finish(held[i].err)
		}
	}
}

// load reports whether there was a block to load.
func (b *block) load() bool {
	if b.err == nil {
		b.buffer.Load()
	}
	return b.err == nil
}

// workOn gives the worker the chunks of a parsed block.
func (r *run) workOn(b *block, w *worker) error {
	for chunk := range b.buffer.Chunks() {
		if w.Worker == nil {
			r.making.Lock()
			w.Worker = r.newWorker()
			r.making.Unlock()
		}
		if err := w.Work(chunk, &b.turn); err != nil {
			return err
		}
	}
	if r.config.Progress != nil {
		r.config.Progress(b.buffer.FileBytes())
	}
	return nil
}
