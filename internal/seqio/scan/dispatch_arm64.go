//go:build !noasm

package scan

import "github.com/oligrep/oligrep/internal/simd"

// strip may leave the last Slack bytes of text unread.
func strip(letters, text []byte, stops Stops) (written, read int) {
	if simd.Active == simd.NEON {
		return stripNEON(letters, text, byte(stops[0]), byte(stops[1]))
	}
	return stripPortable(letters, text, stops)
}

func lineEnds(ends []int32, text []byte, at int) (count int, high, returns uint64) {
	return lineEndsPortable(ends, text, at)
}

func reads(letters, text []byte, ends, starts []int32, written, read int) (count, next int) {
	return readsPortable(letters, text, ends, starts, written, read)
}

//go:noescape
func stripNEON(letters, text []byte, stop0, stop1 byte) (written, read int)
