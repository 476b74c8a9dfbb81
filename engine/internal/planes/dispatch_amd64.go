//go:build !noasm

package planes

import "github.com/oligrep/oligrep/internal/simd"

func encode(lo, hi, letters []byte) {
	switch simd.Active {
	case simd.AVX512:
		encodeAVX512(lo, hi, letters, &codes, loNoise, hiNoise)
	case simd.AVX2:
		encodeAVX2(lo, hi, letters, &codes, loNoise, hiNoise)
	default:
		encodePortable(lo, hi, letters)
	}
}
