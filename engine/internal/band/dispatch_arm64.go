//go:build !noasm

package band

import (
	"github.com/oligrep/oligrep/engine/internal/planes"
	"github.com/oligrep/oligrep/internal/simd"
)

const narrowErrors = 3 // eight lanes suffice

func keep(candidates []Candidate, checks []check, text *planes.Planes, drift int) int {
	if simd.Active != simd.NEON || drift == 0 || drift > narrowErrors {
		return keepPortable(candidates, checks, text, drift)
	}
	shifts := [16]int32{0, -1, -2, -3, -4, -5, -6, -7, 32, 31, 30, 29, 28, 27, 26, 25}
	return keepNarrowNEON(candidates, &checks[0], &text.Lo[planes.Pad/8], &text.Hi[planes.Pad/8], &shifts)
}

//go:noescape
func keepNarrowNEON(candidates []Candidate, checks *check, lo, hi *byte, shifts *[16]int32) int
