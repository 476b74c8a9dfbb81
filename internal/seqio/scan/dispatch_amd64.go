//go:build !noasm

package scan

import "github.com/oligrep/oligrep/internal/simd"

// strip may leave the last Slack bytes of text unread.
func strip(letters, text []byte, stops Stops) (written, read int) {
	if len(text) < Slack {
		return 0, 0
	}
	switch simd.Active {
	case simd.AVX512:
		return stripAVX512(letters, text, (*[2]uint32)(&stops))
	case simd.AVX2:
		return stripAVX2(letters, text, (*[2]uint32)(&stops))
	}
	return stripPortable(letters, text, stops)
}

func lineEnds(ends []int32, text []byte, at int) (count int, high, returns uint64) {
	switch simd.Active {
	case simd.AVX512:
		return lineEndsAVX512(ends, text, at)
	case simd.AVX2:
		return lineEndsAVX2(ends, text, at)
	}
	return lineEndsPortable(ends, text, at)
}

func reads(letters, text []byte, ends, starts []int32, written, read int) (count, next int) {
	switch simd.Active {
	case simd.AVX512:
		return readsAVX512(letters, text, ends, starts, written, read)
	case simd.AVX2:
		return readsAVX2(letters, text, ends, starts, written, read)
	}
	return readsPortable(letters, text, ends, starts, written, read)
}
