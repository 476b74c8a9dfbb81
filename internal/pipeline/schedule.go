package pipeline

import (
	"slices"

	"github.com/oligrep/oligrep/internal/seqio"
)

// schedule decides which input a worker reads next.
//
// A worker always takes the earliest input that it can. So the one that completes the earliest
// chunk is free to claim the next, and workers that wait for their turn cannot wait for ever.
type schedule struct {
	parts []seqio.Part
	// started counts the parts that have a source.
	started int
	// active holds the sources with blocks to claim, in order; open those not yet closed.
	active     []*source
	open       map[*source]bool
	sourceFree signal
	// doomed is set when an error waits for its turn, so that no later input matters.
	doomed bool
}

// source is an input that is being read.
type source struct {
	part   int
	reader *seqio.Reader
	// openErr takes the place of the first block.
	openErr error
	// busy is set during Open and Claim. serial is set once Claim is known to be slow.
	busy, serial bool
	// abandoned is set if a call on the reader was left waiting.
	abandoned       bool
	claimed, parsed int
	parsedMore      signal
}

// claim makes b the next block. Without a source, the run is over.
func (r *run) claim(b *block) (*source, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for r.err == nil {
		if s := r.freeSource(); s != nil {
			r.claimFrom(s, b)
			return s, nil
		}
		switch more := r.started < len(r.parts) && !r.doomed; {
		case more && r.mayOpen():
			r.openNext()
		case more || len(r.active) > 0:
			r.sourceFree.wait(len(r.active) > 0 && !r.active[0].serial)
		default:
			return nil, nil
		}
	}
	return nil, r.err
}

// claimMeanwhile makes next another block of s, if b's turn to be parsed has not come and that takes no waiting.
func (r *run) claimMeanwhile(s *source, b, next *block) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	if s.parsed == b.turn.ticket.block || s.busy || s.serial || s.reader.MayWait() || !slices.Contains(r.active, s) {
		return false
	}
	r.claimFrom(s, next)
	return true
}

// freeSource returns the earliest source that is not busy, if it is wise to pass those before it.
func (r *run) freeSource() *source {
	for _, s := range r.active {
		if !s.busy {
			return s
		}
		if !s.serial || !r.mayRunAhead() {
			break
		}
	}
	return nil
}

func (r *run) mayOpen() bool {
	// Standard input may be named twice.
	if r.parts[r.started].Reader != nil {
		return len(r.active) == 0
	}
	return len(r.active) < r.config.Threads+1
}

// openNext opens the next part, without the lock.
func (r *run) openNext() {
	s := &source{part: r.started, busy: true}
	s.parsedMore.cond.L = &r.mu
	r.started++
	r.active, r.open[s] = append(r.active, s), true
	r.mu.Unlock()
	s.reader = seqio.NewReader(r.parts[s.part], r.options)
	err := r.call(s, nil, func(s *source, _ *block) error { return s.reader.Open() })
	r.mu.Lock()
	s.busy, s.openErr, s.serial = false, err, err == nil && s.reader.IsSerial()
	r.sourceFree.send()
}

// claimFrom claims a block of s, without the lock.
func (r *run) claimFrom(s *source, b *block) {
	b.turn.begin(ticket{s.part, s.claimed})
	s.claimed++
	last, err := true, s.openErr
	if err == nil {
		s.busy = true
		r.mu.Unlock()
		if err = r.call(s, b, func(s *source, b *block) error { b.isLast = s.reader.Claim(&b.buffer); return nil }); err == nil {
			last = b.isLast
		}
		r.mu.Lock()
		s.busy = false
	}
	if b.turn.last = last; last {
		r.active = slices.DeleteFunc(r.active, func(other *source) bool { return other == s })
	}
	r.sourceFree.send()
	// Workers start one by one, so that a small input costs no threads.
	if r.workers < r.config.Threads && (len(r.active) > 0 || r.started < len(r.parts)) {
		r.workers++
		r.group.Go(r.work)
	}
	b.err = err
}

// parse parses a block after those before it.
func (r *run) parse(s *source, b *block) error {
	r.mu.Lock()
	if s.parsed != b.turn.ticket.block {
		r.mu.Unlock()
		s.reader.ParseEarly(&b.buffer)
		r.mu.Lock()
	}
	for s.parsed != b.turn.ticket.block && r.err == nil {
		s.parsedMore.wait(s.parsed == b.turn.ticket.block-1)
	}
	err := r.err
	r.mu.Unlock()
	if err != nil {
		return err
	}
	err = r.call(s, b, func(s *source, b *block) error { return s.reader.Parse(&b.buffer) })
	closes := b.turn.last && err == nil
	if closes {
		s.reader.Close()
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if closes {
		delete(r.open, s)
	}
	s.parsed++
	s.parsedMore.send()
	return err
}

// call runs a step of the reader. If that may wait on a pipe, the end of the run abandons it.
// A step that captures nothing leaves no garbage.
func (r *run) call(s *source, b *block, step func(*source, *block) error) error {
	if !s.reader.MayWait() {
		return step(s, b)
	}
	var err error
	done := make(chan struct{})
	go func() {
		defer close(done)
		err = step(s, b)
	}()
	select {
	case <-done:
		return err
	case <-r.stopped:
		r.mu.Lock()
		defer r.mu.Unlock()
		s.abandoned = true
		go func() {
			<-done
			s.reader.Close()
		}()
		return r.err
	}
}

// closeSources closes what a failed run left open, once its workers have ended.
func (r *run) closeSources() {
	for s := range r.open {
		if !s.abandoned {
			s.reader.Close()
		}
	}
}
