package automaton

import (
	"slices"
	"unsafe"
)

// tile is how many rows the transposing kernels fill at a time.
const tile = 16

// stretches is the transposed text. Bit s of row x of a plane is set where the plane's class
// accepts letter x of stretch s. Stretches overlap, so that every match lies inside one.
type stretches struct {
	// words holds the planes one after another, and last a plane that accepts everything.
	words []uint64
	// starts holds each stretch's place in the text.
	starts []int32
	rows   int
	// stride is the distance between stretches: the rows that each has to itself.
	stride int
	// planeBytes is an odd number of cache lines, to spread the planes over the cache's sets.
	planeBytes int
	padded     []byte
}

func (s *stretches) fill(text []byte, t *tables) {
	lanes, group := lanes(), transposeGroup()
	s.stride = max(1, (len(text)-t.span+lanes)/lanes) | 1
	s.rows = roundUp(s.stride+t.span-1, tile)
	s.planeBytes = s.rows*lanes/8 | 64
	s.words = aligned(s.words, (t.planes+1)*s.planeBytes/8)

	// A group of stretches that would overhang the text is moved back, so that it needs no padding.
	extent := (group-1)*s.stride + s.rows
	if len(text) < extent {
		s.padded = append(append(s.padded[:0], text...), make([]byte, extent-len(text))...)
		text = s.padded
	}
	s.starts = s.starts[:0]
	for first := 0; first < lanes; first += group {
		start := min(first*s.stride, len(text)-extent)
		for i := range group {
			s.starts = append(s.starts, int32(start+i*s.stride))
		}
	}

	const cachedRows = 64 // all groups write the same lines, so finish these before the next
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(&s.words[0])), 8*len(s.words))
	for row := 0; row < s.rows; row += cachedRows {
		for i := range t.lookups {
			to := bytes[8*i*s.planeBytes+row*lanes/8:]
			for first := 0; first < lanes; first += group {
				transpose(to[first/8:], text[int(s.starts[first])+row:], &t.lookups[i],
					min(cachedRows, s.rows-row), s.stride, min(8, t.planes-8*i), s.planeBytes)
			}
		}
	}
	if t.padded {
		everything := s.words[t.planes*s.planeBytes/8:]
		for i := range everything {
			everything[i] = ^uint64(0)
		}
	}
}

// aligned returns n words that start on a cache line, in buffer if it has the room.
func aligned(buffer []uint64, n int) []uint64 {
	if cap(buffer) >= n {
		return buffer[:n]
	}
	buffer = slices.Grow([]uint64(nil), n+n/8+7)
	skip := -uintptr(unsafe.Pointer(unsafe.SliceData(buffer))) % 64 / 8
	return buffer[skip : int(skip)+n]
}
