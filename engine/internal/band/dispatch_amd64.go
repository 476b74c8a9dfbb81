//go:build !noasm

package band

import (
	"math/bits"
	"slices"
	"unsafe"

	"github.com/oligrep/oligrep/engine/internal/planes"
	"github.com/oligrep/oligrep/internal/simd"
)

const batchSize = 64

func keep(candidates []Candidate, checks []check, text *planes.Planes, drift int) (kept int) {
	if simd.Active == simd.None || len(candidates) == 0 {
		return keepPortable(candidates, checks, text, drift)
	}
	terms, lo, hi := &checks[0].terms[0], &text.Lo[planes.Pad/8], &text.Hi[planes.Pad/8]
	word := func(c *Candidate) *uint64 { return (*uint64)(unsafe.Pointer(c)) }
	last := word(&candidates[len(candidates)-1])
	if drift == 0 {
		return keepUngappedAVX2(word(&candidates[0]), last, len(candidates), terms, lo, hi)
	}
	var batch [5][batchSize]uint64
	for some := range slices.Chunk(candidates, batchSize) {
		layOutAVX2(&batch, word(&some[0]), last, len(some), terms, lo, hi, drift)
		for passed := test(&batch, len(some), drift) & (1<<len(some) - 1); passed != 0; passed &= passed - 1 {
			candidates[kept] = some[bits.TrailingZeros64(passed)]
			kept++
		}
	}
	return kept
}

func test(batch *[5][batchSize]uint64, n, drift int) uint64 {
	if simd.Active == simd.AVX512 {
		return testAVX512(batch, n, drift)
	}
	return testAVX2(batch, n, drift)
}
