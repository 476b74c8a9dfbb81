// Command band generates the vector verifier. One kernel lays out a batch of candidates, and
// another tests them, one in each 32-bit lane.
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

// A batch is columns, each with a 64-bit word for every candidate.
const (
	lowTerms = iota * batchSize * 8
	highTerms
	loColumn
	hiColumn
	errorsColumn

	batchSize = 64
)

func main() {
	vec.Generate(func(s vec.ISA) {
		if test(s); !s.AVX512 {
			layOut(s)
			keepUngapped(s)
		}
	})
}

// eachCandidate gives body each candidate's address and check, and both planes from the diagonal so far below its own.
func eachCandidate(below reg.Register, body func(candidate, check, los, his reg.GPVirtual)) {
	next, checks, lo, hi := vec.Clone(vec.Arg("candidates")), vec.Arg("checks"), vec.Arg("lo"), vec.Arg("hi")
	last := vec.Arg("last")
	vec.Repeat(vec.Arg("n"), 1, func() {
		check, start, los, his := asm.GP64(), asm.GP64(), asm.GP64(), asm.GP64()
		prefetch(next, last, checks)
		asm.MOVL(vec.At(next, 4), check.As32())
		asm.LEAQ(operand.Mem{Base: check, Index: check, Scale: checkWords - 1}, check)
		asm.LEAQ(operand.Mem{Base: checks, Index: check, Scale: 8}, check)
		asm.MOVLQSX(vec.At(next, 0), start)
		asm.MOVLQSX(vec.At(check, shiftField), los)
		if below != nil {
			asm.SUBQ(below, start)
		}
		asm.ADDQ(los, start)
		bit := vec.Clone(start)
		asm.ANDL(operand.U8(7), bit.As32())
		asm.SARQ(operand.U8(3), start)
		asm.SHRXQ(bit, vec.Indexed(lo, start), los)
		asm.SHRXQ(bit, vec.Indexed(hi, start), his)
		body(next, check, los, his)
		vec.Advance(next, 8)
	})
}

// prefetch asks for the check of a later candidate, up to the last, as those of a large panel outgrow the cache.
func prefetch(next, last, checks reg.Register) {
	const ahead = 32
	later := asm.GP64()
	asm.LEAQ(vec.At(next, 8*ahead), later)
	asm.CMPQ(later, last)
	asm.CMOVQHI(last, later)
	asm.MOVL(vec.At(later, 4), later.As32())
	asm.LEAQ(operand.Mem{Base: later, Index: later, Scale: checkWords - 1}, later)
	asm.PREFETCHT0(operand.Mem{Base: checks, Index: later, Scale: 8})
	asm.PREFETCHT0(operand.Mem{Base: checks, Index: later, Scale: 8, Disp: errorsField})
}

// layOut spares test its gathers, which take longer than these loads and stores.
func layOut(s vec.ISA) {
	s.Func("layOut", "func(batch *[5][64]uint64, candidates, last *uint64, n int, checks *uint32, lo, hi *byte, drift int)")
	to := vec.Arg("batch")
	eachCandidate(vec.Arg("drift"), func(_, check, los, his reg.GPVirtual) {
		asm.MOVQ(los, vec.At(to, loColumn))
		asm.MOVQ(his, vec.At(to, hiColumn))
		for i, column := range []int{lowTerms, highTerms, errorsColumn} {
			word := asm.GP64()
			asm.MOVQ(vec.At(check, 8*i), word)
			asm.MOVQ(word, vec.At(to, column))
		}
		vec.Advance(to, 8)
	})
	asm.RET()
}

// keepUngapped needs one diagonal, and so no vector. Its branch is well predicted, as nearly all candidates fail.
func keepUngapped(s vec.ISA) {
	s.Func("keepUngapped", "func(candidates, last *uint64, n int, checks *uint32, lo, hi *byte) int")
	kept, count := vec.Arg("candidates"), asm.GP64()
	asm.XORL(count.As32(), count.As32())
	eachCandidate(nil, func(candidate, check, los, his reg.GPVirtual) {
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
		asm.MOVQ(vec.At(candidate, 0), los)
		asm.MOVQ(los, operand.Mem{Base: kept, Index: count, Scale: 8})
		asm.INCQ(count)
		asm.Label("failed")
	})
	asm.Store(count, asm.ReturnIndex(0))
	asm.RET()
}
