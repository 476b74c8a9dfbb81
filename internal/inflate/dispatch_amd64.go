//go:build !noasm

package inflate

import "github.com/oligrep/oligrep/internal/simd"

// chooseLoop returns the fast loop for this CPU, or nil to use the library. Tests replace it.
var chooseLoop = func() fastLoop {
	if simd.Active >= simd.AVX2 {
		return decodeKernel
	}
	return nil
}

func decodeKernel(t *tables, dst, src []byte, at, bit int) (atEnd, bitEnd int) {
	return decodeAVX2(&t.stepWidths[0], dst, src, at, bit)
}
