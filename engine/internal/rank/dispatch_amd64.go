//go:build !noasm

package rank

import "github.com/oligrep/oligrep/internal/simd"

// laneKernel returns nil if no kernel takes so wide a band, or so many errors.
func laneKernel(width, k int) kernel {
	const narrow, wide = 3, 7
	switch avx512, avx2 := simd.Active == simd.AVX512 && width <= 32, simd.Active >= simd.AVX2 && width <= 16; {
	case avx512 && k <= narrow:
		return sweepNarrowAVX512
	case avx512 && k <= wide:
		return sweepWideAVX512
	case avx2 && k <= narrow:
		return sweepNarrowAVX2
	case avx2 && k <= wide:
		return sweepWideAVX2
	}
	return nil
}
