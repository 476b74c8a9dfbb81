package pipeline

import (
	"sync"
	"sync/atomic"
	"time"
)

// spinTime is about what it takes to parse a block.
const spinTime = 150 * time.Microsecond

// signal is a condition on which one worker may wait awake. Going to sleep and being woken takes as
// long as the work on a chunk, and makes the kernel put both threads on one CPU.
type signal struct {
	cond     sync.Cond
	sent     atomic.Uint64
	spinning bool
}

func (s *signal) send() {
	s.sent.Add(1)
	s.cond.Broadcast()
}

// wait returns after the next send. soon says that one is about to come. The caller holds the lock.
func (s *signal) wait(soon bool) {
	sent := s.sent.Load()
	if soon && !s.spinning {
		s.spinning = true
		s.cond.L.Unlock()
		for start := time.Now(); s.sent.Load() == sent && time.Since(start) < spinTime; {
			continue
		}
		s.cond.L.Lock()
		s.spinning = false
	}
	if s.sent.Load() == sent {
		s.cond.Wait()
	}
}
