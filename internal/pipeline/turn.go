package pipeline

import "sync"

const (
	// maxDeferred bounds the bytes of the results that wait for their turn.
	maxDeferred = 8 << 20
	// entrySize is about what it takes to remember a block or a function.
	entrySize = 128
)

// ticket is a block's place in the input.
type ticket struct{ part, block int }

// result is what a block left to be done in its turn.
type result struct {
	actions []func() error
	size    int
	// last is set on the last block of a part.
	last bool
}

// order runs the results in the order of their tickets.
type order struct {
	// head is the ticket whose turn it is.
	head      ticket
	headMoved sync.Cond
	finished  map[ticket]result
	deferred  int
	// calm counts the blocks finished since a worker last called Do.
	calm int
}

// mayRunAhead reports whether a chunk of a later input is likely to be finished without waiting.
// If it did wait, its worker would be idle until all earlier inputs were done.
func (o *order) mayRunAhead() bool { return o.calm >= 2 && o.deferred < maxDeferred/2 }

// Turn runs a chunk's functions after those of all earlier chunks, one at a time, and in the order
// in which they were given. An error from any of them ends the run.
type Turn struct {
	run    *run
	ticket ticket
	result
}

// Do waits for the chunk's turn and runs action. It may be called many times for a chunk.
// Its error, which is the run's, is for Work to return.
func (t *Turn) Do(action func() error) error {
	r := t.run
	r.mu.Lock()
	defer r.mu.Unlock()
	r.calm = -1
	t.actions = append(t.actions, action)
	return t.flush()
}

// Defer leaves action to be run in the chunk's turn, perhaps after Work has returned and on another
// goroutine, so action must not use the chunk. Size is the number of bytes that it keeps alive.
// Defer waits only if too many bytes are deferred.
func (t *Turn) Defer(size int, action func() error) error {
	r := t.run
	r.mu.Lock()
	defer r.mu.Unlock()
	t.actions = append(t.actions, action)
	if t.mustFlush(size + entrySize) {
		return t.flush()
	}
	return r.err
}

// HasCome reports whether it is the chunk's turn. Until Work returns, Defer then runs each action at once.
func (t *Turn) HasCome() bool {
	t.run.mu.Lock()
	defer t.run.mu.Unlock()
	return t.run.head == t.ticket
}

func (t *Turn) begin(ticket ticket) { t.ticket, t.result = ticket, result{actions: t.actions[:0]} }

// mustFlush counts size more bytes as deferred, and reports whether the result cannot be left behind.
func (t *Turn) mustFlush(size int) bool {
	t.size += size
	t.run.deferred += size
	return t.run.head == t.ticket || t.run.deferred > maxDeferred
}

// flush waits for the turn and runs the actions so far. The caller holds the lock.
func (t *Turn) flush() error {
	r := t.run
	for r.head != t.ticket && r.err == nil {
		r.headMoved.Wait()
	}
	r.perform(t.result)
	clear(t.actions)
	t.actions, t.size = t.actions[:0], 0
	return r.err
}

// finish ends the block's turn, or leaves it to whoever gets there. An error waits for the turn too.
func (t *Turn) finish(err error) {
	r := t.run
	r.mu.Lock()
	defer r.mu.Unlock()
	r.calm++
	if err != nil {
		r.doomed = true
		t.actions = append(t.actions, func() error { return err })
	}
	if !t.mustFlush(entrySize) {
		r.finished[t.ticket] = t.result
		t.actions = nil
		return
	}
	if t.flush() == nil {
		r.advance(t.last)
	}
}

// advance passes the turn on, through all the blocks that have finished. The caller holds the lock.
func (r *run) advance(last bool) {
	for r.err == nil {
		if r.head.block++; last {
			r.head = ticket{part: r.head.part + 1}
		}
		next, ok := r.finished[r.head]
		if !ok {
			break
		}
		delete(r.finished, r.head)
		r.perform(next)
		last = next.last
	}
	r.headMoved.Broadcast()
}

// perform runs the head's actions, without the lock.
func (r *run) perform(head result) {
	for _, action := range head.actions {
		if r.err != nil {
			break
		}
		r.mu.Unlock()
		err := action()
		r.mu.Lock()
		if err != nil {
			r.stop(err)
		}
	}
	r.deferred -= head.size
}
