//go:build !noasm

package automaton

import "github.com/oligrep/oligrep/internal/simd"

// lanes is the bits in a vector.
func lanes() int {
	if simd.Active == simd.NEON {
		return 128
	}
	return portableLanes
}

// transposeGroup is how many stretches one call of transpose takes.
func transposeGroup() int { return lanes() / 8 }

func transpose(to, text []byte, lookup *[32]byte, rows, stride, planes, planeBytes int) {
	if simd.Active == simd.NEON {
		transposeNEON(&to[0], &text[0], lookup, rows, stride, planes, planeBytes)
	} else {
		transposePortable(to, text, lookup, rows, stride, planes, planeBytes)
	}
}

func edits(alarms []uint64, raised []byte, planes []uint64, offsets []int32, state []uint64, counterBits int) {
	if simd.Active == simd.NEON {
		editsNEON(alarms, raised, planes, offsets, state, counterBits)
	} else {
		editsPortable(alarms, raised, planes, offsets, state, counterBits)
	}
}

func mismatches(alarms []uint64, raised []byte, planes []uint64, offsets []int32, state []uint64, counterBits, _ int) {
	if simd.Active == simd.NEON {
		mismatchesNEON(alarms, raised, planes, offsets, state, counterBits)
	} else {
		mismatchesPortable(alarms, raised, planes, offsets, state, counterBits)
	}
}

//go:noescape
func transposeNEON(to, text *byte, lookup *[32]byte, rows, stride, planes, planeBytes int)

//go:noescape
func editsNEON(alarms []uint64, raised []byte, planes []uint64, offsets []int32, state []uint64, counterBits int)

//go:noescape
func mismatchesNEON(alarms []uint64, raised []byte, planes []uint64, offsets []int32, state []uint64, counterBits int)
