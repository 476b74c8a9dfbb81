package hugepage

import (
	"bytes"
	"slices"
	"sync"
	"testing"
)

// reserveAfresh gives a test a whole pool: the system's, or else one from the heap.
func reserveAfresh(t *testing.T) *pool {
	t.Helper()
	t.Cleanup(func() { reserved.Store(nil) })
	Reserve()
	p := reserved.Load()
	if p.memory == nil {
		p.memory = make([]byte, poolSize)
	}
	return p
}

func TestSlicesAreZeroAndApartBeyondThePoolToo(t *testing.T) {
	p := reserveAfresh(t)
	made := make([][]uint32, 200)
	var group sync.WaitGroup
	group.Go(Warm)
	for i := range made {
		group.Go(func() {
			n := 151 * i
			if made[i] = Make[uint32](n); len(made[i]) != n || cap(made[i]) != n || slices.ContainsFunc(made[i], func(x uint32) bool { return x != 0 }) {
				t.Errorf("Make(%d) is not just so many zeros", n)
			}
			for at := range made[i] {
				made[i][at] = uint32(i)
			}
		})
	}
	group.Wait()
	Warm()
	for i, s := range made {
		if slices.ContainsFunc(s, func(x uint32) bool { return x != uint32(i) }) {
			t.Errorf("slice %d was overwritten", i)
		}
	}
	if used := p.used.Load(); used < poolSize*9/10 || used > poolSize {
		t.Errorf("%d of %d bytes were used", used, poolSize)
	}
}

func TestGrowKeepsContentsAndTakesOnce(t *testing.T) {
	p, letters := reserveAfresh(t), bytes.Repeat([]byte("ACGT"), smallest)
	s := append(Grow([]byte(nil), len(letters)), letters...)
	used := p.used.Load()
	if &s[0] != &p.memory[0] {
		t.Error("the first memory is not from the pool")
	}
	if s = Grow(s, pageSize); !bytes.Equal(s, letters) || cap(s) < len(letters)+pageSize || p.used.Load() != used {
		t.Errorf("grew to %d of %d bytes, and took %d more", len(s), cap(s), p.used.Load()-used)
	}
}

func TestWithoutPagesAllIsFromTheHeap(t *testing.T) {
	for _, p := range []*pool{{}, nil} {
		reserved.Store(p)
		Warm()
		if made, grown := Make[byte](pageSize), Grow([]uint32(nil), pageSize); len(made) != pageSize || cap(grown) < pageSize {
			t.Errorf("made %d and grew to %d", len(made), cap(grown))
		}
	}
}
