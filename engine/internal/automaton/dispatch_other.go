//go:build (!amd64 && !arm64) || noasm

package automaton

func lanes() int { return portableLanes }

func transposeGroup() int { return portableLanes / 8 }

func transpose(to, text []byte, lookup *[32]byte, rows, stride, planes, planeBytes int) {
	transposePortable(to, text, lookup, rows, stride, planes, planeBytes)
}

func edits(alarms []uint64, raised []byte, planes []uint64, offsets []int32, state []uint64, counterBits int) {
	editsPortable(alarms, raised, planes, offsets, state, counterBits)
}

func mismatches(alarms []uint64, raised []byte, planes []uint64, offsets []int32, state []uint64, counterBits, _ int) {
	mismatchesPortable(alarms, raised, planes, offsets, state, counterBits)
}
