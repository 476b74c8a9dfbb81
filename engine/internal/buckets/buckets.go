// Package buckets sorts items whose keys are spread over a known range. Dealing them into
// about as many buckets as there are items spares most comparisons, and their mispredicted branches.
package buckets

import (
	"math/bits"
	"slices"
)

// Sorter keeps its buffers from one sort to the next.
type Sorter[T any] struct {
	spare []T
	ends  []int32
}

// Sort orders items by compare, which must order them by key first. Keys lie in 0..limit.
// It may return the sorted items in another buffer, and then keeps the one given.
func (s *Sorter[T]) Sort(items []T, limit int, key func(*T) int, compare func(a, b T) int) []T {
	const few = 16
	if len(items) <= few {
		slices.SortFunc(items, compare)
		return items
	}
	if slices.IsSortedFunc(items, compare) {
		return items
	}
	shift := uint(max(0, bits.Len(uint(limit))-bits.Len(uint(len(items)))-1)) & 63
	s.ends = append(s.ends[:0], make([]int32, limit>>shift+2)...)
	for i := range items {
		s.ends[key(&items[i])>>shift+1]++
	}
	for i := 1; i < len(s.ends); i++ {
		s.ends[i] += s.ends[i-1]
	}
	sorted := slices.Grow(s.spare[:0], len(items))[:len(items)]
	for i := range items {
		end := &s.ends[key(&items[i])>>shift]
		sorted[*end] = items[i]
		*end++
	}
	start := int32(0)
	for _, end := range s.ends {
		if end-start > 1 {
			slices.SortFunc(sorted[start:end], compare)
		}
		start = end
	}
	s.spare = items
	return sorted
}
