// Command band generates the vector verifier, in which each 32-bit lane is one diagonal.
package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/oligrep/oligrep/internal/asmgen/vec"
)

// The layout of a check.
const (
	shiftField  = 16
	errorsField = 20
	checkWords  = 3
)

func main() {
	vec.Generate(func(s vec.ISA) {
		if s.AVX512 {
			keep(vec.Half, "keepNarrow", 1)
			keep(s, "keepWide", 1)
		} else {
			keep(s, "keepNarrow", 1)
			keep(s, "keepWide", 2)
			keepUngapped(s)
		}
	})
}

// kernel deals the diagonals to its registers in turn, so that with two registers half of
// the neighbours are in the same lane.
type kernel struct {
	vec.ISA
	registers         int
	ones, laneBits    vec.V
	diagonals         vec.V
	fromBelow, fromUp vec.V
}

const signature = "func(candidates *uint64, n int, checks *uint32, lo, hi *byte) int"

func keep(s vec.ISA, name string, registers int) {
	s.Func(name, signature)
	lanes := s.Bytes / 4
	k := kernel{
		ISA: s, registers: registers, ones: s.Splat(1<<32 - 1), laneBits: s.Splat(32),
		diagonals: s.Dwords(func(i int) uint32 { return uint32(i * registers) }),
		fromBelow: s.Dwords(func(i int) uint32 { return uint32(max(i-1, 0)) }),
		fromUp:    s.Dwords(func(i int) uint32 { return uint32(min(i+1, lanes-1)) }),
	}
	lo, hi := vec.Arg("lo"), vec.Arg("hi")
	eachCandidate(lanes*registers/2-1, func(check, start reg.GPVirtual) {
		errors := asm.GP64()
		asm.MOVL(vec.At(check, errorsField), errors.As32())
		matches := k.matches(check, start, lo, hi)
		state := make([]vec.V, registers)
		for r := range state {
			state[r] = s.Load(matches[r])
		}
		vec.Repeat(errors, 1, func() { k.allowError(state, matches) })
		k.testComplete(state)
		asm.JZ(operand.LabelRef("failed"))
	})
}

// keepUngapped needs one diagonal, and so no vector.
func keepUngapped(s vec.ISA) {
	s.Func("keepUngapped", signature)
	lo, hi := vec.Arg("lo"), vec.Arg("hi")
	eachCandidate(0, func(check, start reg.GPVirtual) {
		bit, los, his := vec.Clone(start), asm.GP64(), asm.GP64()
		asm.ANDL(operand.U8(7), bit.As32())
		asm.SARQ(operand.U8(3), start)
		asm.SHRXQ(bit, vec.Indexed(lo, start), los)
		asm.SHRXQ(bit, vec.Indexed(hi, start), his)
		terms := func(first int) reg.Register {
			x := vec.Clone(los).As32()
			asm.ANDL(vec.At(check, 4*first+4), x)
			asm.XORL(vec.At(check, 4*first), x)
			return x
		}
		matches := his.As32()
		asm.ANDL(terms(2), matches)
		asm.XORL(terms(0), matches)
		asm.POPCNTL(matches, matches)
		asm.ADDL(vec.At(check, errorsField), matches)
		asm.CMPL(matches, operand.U8(32))
		asm.JB(operand.LabelRef("failed"))
	})
}

// eachCandidate keeps the candidates for which test does not jump to "failed". A branch is well
// predicted, as nearly all fail. test gets the check, and the position of the diagonal so far below its own.
func eachCandidate(below int, test func(check, start reg.GPVirtual)) {
	next, checks := vec.Arg("candidates"), vec.Arg("checks")
	kept, count, last := vec.Clone(next), asm.GP64(), asm.GP64()
	asm.XORL(count.As32(), count.As32())
	asm.LEAQ(operand.Mem{Base: next, Index: vec.Arg("n"), Scale: 8, Disp: -8}, last)

	vec.Repeat(vec.Arg("n"), 1, func() {
		candidate, check, start := asm.GP64(), asm.GP64(), asm.GP64()
		prefetch(next, last, checks)
		asm.MOVQ(vec.At(next, 0), candidate)
		asm.MOVL(vec.At(next, 4), check.As32())
		asm.LEAQ(operand.Mem{Base: check, Index: check, Scale: checkWords - 1}, check)
		asm.LEAQ(operand.Mem{Base: checks, Index: check, Scale: 8}, check)
		asm.MOVL(vec.At(check, shiftField), start.As32())
		asm.LEAL(vec.Indexed(start, candidate).Offset(-below), start.As32())
		asm.MOVLQSX(start.As32(), start)
		test(check, start)
		asm.MOVQ(candidate, operand.Mem{Base: kept, Index: count, Scale: 8})
		asm.INCQ(count)
		asm.Label("failed")
		vec.Advance(next, 8)
	})
	asm.Store(count, asm.ReturnIndex(0))
	vec.Return()
}

// prefetch asks for the check of a later candidate, as those of a large panel outgrow the cache.
func prefetch(next, last, checks reg.Register) {
	const ahead = 24
	later := asm.GP64()
	asm.LEAQ(vec.At(next, 8*ahead), later)
	asm.CMPQ(later, last)
	asm.CMOVQHI(last, later)
	asm.MOVL(vec.At(later, 4), later.As32())
	asm.LEAQ(operand.Mem{Base: later, Index: later, Scale: checkWords - 1}, later)
	asm.PREFETCHT0(operand.Mem{Base: checks, Index: later, Scale: 8})
	asm.PREFETCHT0(operand.Mem{Base: checks, Index: later, Scale: 8, Disp: errorsField})
}

// matches returns, for each diagonal, the check's letters that match the text on it.
func (k *kernel) matches(check, start reg.GPVirtual, lo, hi reg.Register) []vec.V {
	bit, small := vec.Clone(start), asm.XMM()
	asm.ANDL(operand.U8(7), bit.As32())
	asm.SARQ(operand.U8(3), start)
	asm.VMOVD(bit.As32(), small)
	shift := k.Op(asm.VPADDD, k.Broadcast(small), k.diagonals)

	var matches []vec.V
	for r := range k.registers {
		if r > 0 {
			shift = k.Op(asm.VPSUBD, shift, k.ones)
		}
		los, his := k.window(vec.Indexed(lo, start), shift), k.window(vec.Indexed(hi, start), shift)
		term := func(i int) vec.V { return k.Broadcast(vec.At(check, 4*i)) }
		matches = append(matches, k.XorAnd(k.XorAnd(term(0), los, term(1)), his, k.XorAnd(term(2), los, term(3))))
	}
	return matches
}

// window returns 32 bits of a plane for each lane, from its own shift on.
func (k *kernel) window(plane operand.Mem, shift vec.V) vec.V {
	low, high := k.Broadcast(plane), k.Broadcast(plane.Offset(4))
	if k.AVX512 {
		asm.VPSHRDVD(shift, high, low)
		return low
	}
	return k.Or(k.Op(asm.VPSRLVD, low, shift), k.Op(asm.VPSLLVD, high, k.Op(asm.VPSUBD, k.laneBits, shift)))
}

func (k *kernel) allowError(state, matches []vec.V) {
	var prefix, reach []vec.V
	for _, x := range state {
		carried := k.Op(asm.VPSUBD, x, k.ones)
		prefix, reach = append(prefix, k.NotAnd(carried, x)), append(reach, k.Xor(carried, x))
	}
	last := k.registers - 1
	below := append([]vec.V{k.Op(asm.VPERMD, k.fromBelow, prefix[last])}, prefix[:last]...)
	above := append(append([]vec.V{}, reach[1:]...), k.Op(asm.VPERMD, k.fromUp, reach[0]))
	for r := range state {
		k.Move(k.Or3(k.Or(matches[r], reach[r]), below[r], above[r]), state[r])
	}
}

// testComplete clears the zero flag if any lane has matched all its letters.
func (k *kernel) testComplete(state []vec.V) {
	if k.AVX512 {
		mask := asm.K()
		asm.VPCMPEQD(state[0], k.ones, mask)
		asm.KORTESTW(mask, mask)
		return
	}
	complete := k.Op(asm.VPCMPEQD, state[0], k.ones)
	for _, x := range state[1:] {
		complete = k.Or(complete, k.Op(asm.VPCMPEQD, x, k.ones))
	}
	asm.VTESTPS(complete, complete)
}
