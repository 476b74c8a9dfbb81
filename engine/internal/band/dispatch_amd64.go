//go:build !noasm

package band

import (
	"unsafe"

	"github.com/oligrep/oligrep/engine/internal/planes"
	"github.com/oligrep/oligrep/internal/simd"
)

func keep(candidates []Candidate, checks []check, text *planes.Planes, drift int) int {
	var kernel func(candidates *uint64, n int, checks *uint32, lo, hi *byte) int
	switch narrow := drift <= narrowErrors; {
	case simd.Active >= simd.AVX2 && drift == 0:
		kernel = keepUngappedAVX2
	case simd.Active == simd.AVX512 && narrow:
		kernel = keepNarrowAVX512
	case simd.Active == simd.AVX512:
		kernel = keepWideAVX512
	case simd.Active == simd.AVX2 && narrow:
		kernel = keepNarrowAVX2
	case simd.Active == simd.AVX2:
		kernel = keepWideAVX2
	default:
		return keepPortable(candidates, checks, text, drift)
	}
	return kernel((*uint64)(unsafe.Pointer(unsafe.SliceData(candidates))), len(candidates), &checks[0].terms[0],
		&text.Lo[planes.Pad/8], &text.Hi[planes.Pad/8])
}
