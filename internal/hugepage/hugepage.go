// Package hugepage serves a process's first large buffers and tables from huge pages.
//
// The first touch of an ordinary page costs microseconds, most of all in a virtual machine. Over a few
// megabytes that adds up to a good part of a short run, and other threads cannot take it over.
package hugepage

import (
	"slices"
	"sync/atomic"
	"unsafe"
)

const (
	pageSize = 2 << 20
	// poolSize bounds what can be wasted, as the pool's memory is never used twice.
	poolSize = 4 * pageSize
	// smallest is the size below which the heap is as good.
	smallest  = 16 << 10
	cacheLine = 64
)

// plain are types without pointers. The garbage collector does not look into the pool.
type plain interface{ byte | uint32 }

// pool is zeroed memory, of which the first used bytes are taken.
type pool struct {
	memory []byte
	used   atomic.Int64
}

var reserved atomic.Pointer[pool]

// Reserve sets the pool aside for the life of the process, so it is for a program to call, not for a
// library. Without it, and on any system but Linux, all memory comes from the heap.
func Reserve() {
	if reserved.Load() == nil {
		reserved.Store(&pool{memory: mapPages(poolSize)})
	}
}

// Warm has the system clear the first two pages, so that a spare thread can do the waiting.
// It changes no byte, and may run beside their users.
func Warm() {
	if p := reserved.Load(); p != nil && p.memory != nil {
		atomic.OrUint32((*uint32)(unsafe.Pointer(&p.memory[0])), 0)
		atomic.OrUint32((*uint32)(unsafe.Pointer(&p.memory[pageSize])), 0)
	}
}

// Make is make([]T, n).
func Make[T plain](n int) []T {
	if taken := take[T](reserved.Load(), n); taken != nil {
		return taken
	}
	return make([]T, n)
}

// Grow is slices.Grow. Only a slice's first memory is from the pool, so that growing does not drain it.
func Grow[T plain](s []T, n int) []T {
	if cap(s) == 0 {
		// The next size asked for is seldom quite the same.
		s = take[T](reserved.Load(), n+n/16)[:0]
	}
	return slices.Grow(s, n)
}

// take returns n zeros, or nil if they are few or do not fit.
func take[T plain](p *pool, n int) []T {
	size := int64(n) * int64(unsafe.Sizeof(T(0)))
	if p == nil || size < smallest {
		return nil
	}
	size = (size + cacheLine - 1) &^ (cacheLine - 1)
	for {
		used := p.used.Load()
		if size > int64(len(p.memory))-used {
			return nil
		}
		if p.used.CompareAndSwap(used, used+size) {
			return unsafe.Slice((*T)(unsafe.Pointer(&p.memory[used])), n)
		}
	}
}
