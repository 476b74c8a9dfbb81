//go:build !noasm

package hashing

import "github.com/oligrep/oligrep/internal/simd"

func (b *bitmap) probe(found []uint32, lo, hi []byte) {
	constants := [...]uint32{b.core, b.shift, b.q, wordHash, placeHash, places * bothHalves}
	switch simd.Active {
	case simd.AVX512:
		probeAVX512(found, lo, hi, b.words, &constants)
	case simd.AVX2:
		probeAVX2(found, lo, hi, b.words, &constants)
	default:
		b.probePortable(found, lo, hi)
	}
}
