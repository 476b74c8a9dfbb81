//go:build !noasm

package exactpartition

import (
	"math/bits"

	"github.com/oligrep/oligrep/engine/internal/postings"
	"github.com/oligrep/oligrep/internal/simd"
)

func sift(passed []uint64, block []byte, bitmap postings.Bitmap, step int, masks gramMasks) {
	wordField := uint64(5 | bits.TrailingZeros(uint(len(bitmap)))<<8) // its start and length in a key
	switch {
	case simd.Active == simd.None:
		siftPortable(passed, block, bitmap, step, masks)
	case masks.back == 0:
		siftShort(passed, block, bitmap, step, masks.front, 0, golden, wordField)
	default:
		siftLong(passed, block, bitmap, step, masks.front, masks.back, golden, wordField)
	}
}

func canComb() bool { return simd.Active >= simd.AVX2 }

// pass lists the positions that pass. It reads, and may list, up to the end of text's last vector.
func (c *comb) pass(positions *[sundayBlock]uint16, text []byte) int {
	if simd.Active == simd.AVX512 {
		return combAVX512(&positions[0], text, &c.tables, &c.offsets)
	}
	return combAVX2(&positions[0], text, &c.tables, &c.offsets)
}
