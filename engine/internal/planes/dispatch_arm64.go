//go:build !noasm

package planes

import "github.com/oligrep/oligrep/internal/simd"

func encode(lo, hi, letters []byte) {
	if simd.Active == simd.NEON {
		encodeNEON(lo, hi, letters, &codes, loNoise, hiNoise)
	} else {
		encodePortable(lo, hi, letters)
	}
}

//go:noescape
func encodeNEON(lo, hi, letters []byte, codes *[32]byte, loNoise, hiNoise uint64)
