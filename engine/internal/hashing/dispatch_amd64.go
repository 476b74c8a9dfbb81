//go:build !noasm

package hashing

import (
	"math/bits"
	"unsafe"

	"github.com/oligrep/oligrep/engine/internal/band"
	"github.com/oligrep/oligrep/engine/internal/planes"
	"github.com/oligrep/oligrep/internal/simd"
)

func hasVectorProbe() bool { return simd.Active >= simd.AVX2 }

func (b *bitmap) probe(found []uint32, lo, hi []byte) {
	constants := [...]uint32{b.core, b.shift, b.gram, wordHash, bitsHash}
	switch simd.Active {
	case simd.AVX512:
		probeAVX512(found, lo, hi, b.words, &constants)
	case simd.AVX2:
		probeAVX2(found, lo, hi, b.words, &constants)
	default:
		b.probePortable(found, lo, hi)
	}
}

func expand(positions []int32, found []uint32, from int) int {
	if simd.Active == simd.None {
		return expandPortable(positions, found, from)
	}
	return expandAVX2(&positions[0], found, from)
}

func (l *lists) lookUp(lookups []lookup, positions []int32, text *planes.Planes) (touched uint32) {
	if simd.Active == simd.None {
		return l.lookUpPortable(lookups, positions, text)
	}
	lookUpAVX2((*uint32)(unsafe.Pointer(&lookups[0])), positions, &text.Lo[planes.Pad/8], &text.Hi[planes.Pad/8],
		l.starts, uint64(l.gram), uint64(l.shift), listHash, markHash)
	return 0
}

// follow may write shortList candidates past room.
func (l *lists) follow(candidates []band.Candidate, room int, lookups []lookup) (found, done int) {
	if simd.Active == simd.None {
		return l.followPortable(candidates, room, lookups)
	}
	return followAVX2((*uint64)(unsafe.Pointer(&candidates[0])), room, (*uint32)(unsafe.Pointer(&lookups[0])), len(lookups),
		l.entries, uint64(l.valueBits), &packings)
}

// packings holds, for each set of eight lanes, the permutation that moves them to the front,
// in the order in which the kernel's unpacking reads a vector.
var packings = func() (table [256]uint64) {
	for set := range table {
		order := []int{0, 1, 4, 5, 2, 3, 6, 7}
		for rest := uint(set); rest != 0; rest, order = rest&(rest-1), order[1:] {
			table[set] |= uint64(bits.TrailingZeros(rest)) << (8 * order[0])
		}
	}
	return table
}()
