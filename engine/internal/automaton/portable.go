package automaton

// The portable kernels take a word for a vector. Each is the plain statement of its
// twins in internal/asmgen/automaton.

const portableLanes = 64

// transposePortable fills one byte, for eight stretches, in rows of up to eight planes.
func transposePortable(to, text []byte, lookup *[32]byte, rows, stride, planes, planeBytes int) {
	t0, t1, t2, t3 := text[:rows], text[stride:][:rows], text[2*stride:][:rows], text[3*stride:][:rows]
	t4, t5, t6, t7 := text[4*stride:][:rows], text[5*stride:][:rows], text[6*stride:][:rows], text[7*stride:][:rows]
	for row := range rows {
		eight := uint64(lookup[t0[row]&31]) | uint64(lookup[t1[row]&31])<<8 | uint64(lookup[t2[row]&31])<<16 |
			uint64(lookup[t3[row]&31])<<24 | uint64(lookup[t4[row]&31])<<32 | uint64(lookup[t5[row]&31])<<40 |
			uint64(lookup[t6[row]&31])<<48 | uint64(lookup[t7[row]&31])<<56
		for at := 8 * row; at < planes*planeBytes; at += planeBytes {
			to[at] = byte(eight & 0x8080808080808080 * 0x0002040810204081 >> 56)
			eight <<= 1
		}
	}
}

// cell takes how a state's distance differs from the one before it in the text (rises, falls)
// and in the pattern (up, down), and returns the same for the next state. notRises is inverted.
func cell(equal, notRises, falls, up, down uint64) (nextNotRises, nextFalls, nextUp, nextDown uint64) {
	same := equal | down | falls
	return (same | up) ^ down, same & up, falls | notRises&^same, same &^ notRises
}

// editsPortable advances state, which holds up and down for each letter and then the
// counter, over len(raised) rows.
func editsPortable(alarms []uint64, raised []byte, planes []uint64, offsets []int32, state []uint64, counterBits int) {
	counter := state[2*len(offsets):][:counterBits]
	for row := 0; row < len(raised); row += 2 {
		notRises0, falls0, notRises1, falls1 := editTwoRows(planes[row:], offsets, state)
		carry0, carry1, first := ^notRises0|falls0, ^notRises1|falls1, uint64(0)
		for bit, x := range counter {
			first = x ^ carry0
			x = first ^ carry1
			counter[bit], carry0, carry1 = x, carry0&^(first^falls0), carry1&^(x^falls1)
		}
		raise(alarms, raised, row, first)
		raise(alarms, raised, row+1, counter[counterBits-1])
	}
}

func editTwoRows(planes []uint64, offsets []int32, state []uint64) (notRises0, falls0, notRises1, falls1 uint64) {
	notRises0, notRises1 = ^uint64(0), ^uint64(0)
	for i, offset := range offsets {
		equal, column := (*[2]uint64)(planes[offset>>3:]), (*[2]uint64)(state[2*i:])
		up, down := column[0], column[1]
		notRises0, falls0, up, down = cell(equal[0], notRises0, falls0, up, down)
		notRises1, falls1, column[0], column[1] = cell(equal[1], notRises1, falls1, up, down)
	}
	return notRises0, falls0, notRises1, falls1
}

// mismatchesPortable takes the counter's starting value from state, and works in the rest of it.
// The low bits count matches, which is mismatches inverted.
func mismatchesPortable(alarms []uint64, raised []byte, planes []uint64, offsets []int32, state []uint64, counterBits int) {
	upper := state[counterBits:][2:counterBits]
	for row := range raised {
		ones, twos, overflow := ^state[0], ^state[1], uint64(0)
		if len(upper) > 0 {
			copy(upper, state[2:])
		}
		equal := planes[row:]
		for o := offsets; len(o) >= 4; o = o[4:] {
			var first, second, carry uint64
			ones, first = fullAdd(ones, equal[o[0]>>3], equal[o[1]>>3])
			ones, second = fullAdd(ones, equal[o[2]>>3], equal[o[3]>>3])
			twos, carry = fullAdd(twos, first, second)
			carry = ^carry
			for bit, x := range upper {
				upper[bit], carry = x^carry, x&carry
			}
			overflow |= carry
		}
		raise(alarms, raised, row, ^overflow)
	}
}

func fullAdd(x, y, z uint64) (sum, carry uint64) { return x ^ y ^ z, y&z | x&(y^z) }

func raise(alarms []uint64, raised []byte, row int, alarm uint64) {
	alarms[row], raised[row] = alarm, byte((alarm|-alarm)>>63)
}
