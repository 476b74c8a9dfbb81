//go:build !noasm

package automaton

import "github.com/oligrep/oligrep/internal/simd"

// lanes is the bits in a vector.
func lanes() int {
	switch simd.Active {
	case simd.AVX512:
		return 512
	case simd.AVX2:
		return 256
	}
	return portableLanes
}

// transposeGroup is how many stretches one call of transpose takes.
func transposeGroup() int { return lanes() / 8 }

func transpose(to, text []byte, lookup *[32]byte, rows, stride, planes, planeBytes int) {
	switch simd.Active {
	case simd.AVX512:
		transposeAVX512(to, text, lookup, rows, stride, planes, planeBytes)
	case simd.AVX2:
		transposeAVX2(to, text, lookup, rows, stride, planes, planeBytes)
	default:
		transposePortable(to, text, lookup, rows, stride, planes, planeBytes)
	}
}

func edits(alarms []uint64, raised []byte, planes []uint64, offsets []int32, state []uint64, counterBits int) {
	switch simd.Active {
	case simd.AVX512:
		editsAVX512(alarms, raised, planes, offsets, state, counterBits)
	case simd.AVX2:
		editsAVX2(alarms, raised, planes, offsets, state, counterBits)
	default:
		editsPortable(alarms, raised, planes, offsets, state, counterBits)
	}
}

func mismatches(alarms []uint64, raised []byte, planes []uint64, offsets []int32, state []uint64, counterBits, depth int) {
	switch {
	case simd.Active == simd.AVX512 && depth == 2:
		mismatches2AVX512(alarms, raised, planes, offsets, state, counterBits)
	case simd.Active == simd.AVX512:
		mismatches4AVX512(alarms, raised, planes, offsets, state, counterBits)
	case simd.Active == simd.AVX2 && depth == 2:
		mismatches2AVX2(alarms, raised, planes, offsets, state, counterBits)
	case simd.Active == simd.AVX2:
		mismatches4AVX2(alarms, raised, planes, offsets, state, counterBits)
	default:
		mismatchesPortable(alarms, raised, planes, offsets, state, counterBits)
	}
}
