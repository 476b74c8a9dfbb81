package main

import (
	"github.com/mmcloughlin/avo/attr"
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/oligrep/oligrep/internal/asmgen/vec"
)

// The layout of a lookup and of an entry.
const (
	positionField, markField, fromField, toField, lookupBytes = 0, 4, 8, 12, 16

	offsetBits   = 5
	shortList    = 8
	lookupsAhead = 32
)

func word(base, index reg.Register) operand.Mem {
	return operand.Mem{Base: base, Index: index, Scale: 4}
}

// expand is the plain Go of that name, with instructions that the compiler may not count on.
func expand() {
	asm.TEXT("expandAVX2", attr.NOSPLIT, "func(positions *int32, found []uint32, from int) int")
	asm.Pragma("noescape")
	positions, found, base, n := vec.Arg("positions"), vec.Base("found"), vec.Arg("from"), asm.GP64()
	asm.XORL(n.As32(), n.As32())
	vec.Repeat(vec.Len("found"), 2, func() {
		bits, count, to := asm.GP64(), asm.GP64(), asm.GP64()
		asm.MOVQ(vec.At(found, 0), bits)
		asm.POPCNTQ(bits, count)
		asm.LEAQ(word(positions, n), to)
		asm.ADDQ(count, n)
		asm.Label("four")
		for i := range 4 {
			position := asm.GP64()
			asm.TZCNTQ(bits, position)
			asm.ADDL(low(base), position.As32())
			asm.MOVL(position.As32(), vec.At(to, 4*i))
			asm.BLSRQ(bits, bits)
		}
		asm.LEAQ(vec.At(to, 4*4), to)
		asm.JNZ(operand.LabelRef("four"))
		vec.Advance(found, 8)
		vec.Advance(base, 64)
	})
	asm.Store(n, asm.ReturnIndex(0))
	asm.RET()
}

// lookUp goes through the positions twice: it asks for each bucket's start, and then reads it.
func lookUp() {
	asm.TEXT("lookUpAVX2", attr.NOSPLIT,
		"func(lookups *uint32, positions []int32, lo, hi *byte, starts []uint32, gram, shift, listHash, markHash uint64)")
	asm.Pragma("noescape")
	lookup, next, lo, hi, starts := vec.Arg("lookups"), vec.Base("positions"), vec.Arg("lo"), vec.Arg("hi"), vec.Base("starts")
	gram, shift, listHash, markHash := vec.Arg("gram"), vec.Arg("shift"), vec.Arg("listHash"), vec.Arg("markHash")
	vec.Repeat(vec.Len("positions"), 1, func() {
		bit, at, key, high := asm.GP64(), asm.GP64(), asm.GP32(), asm.GP32()
		asm.MOVL(vec.At(next, 0), bit.As32())
		asm.MOVL(bit.As32(), vec.At(lookup, positionField))
		asm.MOVL(bit.As32(), at.As32())
		asm.SHRL(operand.U8(3), at.As32())
		asm.ANDL(operand.U8(7), bit.As32())
		asm.SHRXL(bit.As32(), vec.Indexed(lo, at), key)
		asm.SHRXL(bit.As32(), vec.Indexed(hi, at), high)
		asm.MOVWLZX(key.As16(), key)
		asm.SHLL(operand.U8(16), high)
		asm.ORL(high, key)
		asm.ANDL(low(gram), key)
		asm.MOVL(key, at.As32())
		asm.IMULL(low(listHash), at.As32())
		asm.SHRXL(low(shift), at.As32(), at.As32())
		asm.PREFETCHT0(word(starts, at))
		asm.IMULL(low(markHash), key)
		asm.MOVL(key, vec.At(lookup, markField))
		asm.MOVL(at.As32(), vec.At(lookup, fromField))
		vec.Advance(next, 4)
		vec.Advance(lookup, lookupBytes)
	})

	lookup = vec.Arg("lookups")
	vec.Repeat(vec.Len("positions"), 1, func() {
		list := asm.GP64()
		asm.MOVL(vec.At(lookup, fromField), list.As32())
		asm.MOVQ(word(starts, list), list)
		asm.MOVQ(list, vec.At(lookup, fromField))
		vec.Advance(lookup, lookupBytes)
	})
	asm.RET()
}

func low(r reg.Register) reg.Register { return r.(reg.GP).As32() }

// follow compares a short list at once, and moves the entries that agree to the front without a branch.
func follow() {
	s := vec.AVX2
	s.Func("follow", "func(candidates *uint64, room int, lookups *uint32, n int, entries []uint32, valueBits uint64, packings *[256]uint64) (found, done int)")
	candidates, lookup, entries, packings := vec.Arg("candidates"), vec.Arg("lookups"), vec.Base("entries"), vec.Arg("packings")
	room, left, found, small := vec.Arg("room"), vec.Arg("n"), asm.GP64(), asm.XMM()
	asm.XORL(found.As32(), found.As32())
	asm.VMOVQ(vec.Arg("valueBits"), small)
	marks, aboveOffset := s.Op(asm.VPSLLVD, s.Splat(1<<32-1), s.Broadcast(small)), s.Splat(1<<32-1<<offsetBits)
	zero := s.Xor(marks, marks)

	vec.Repeat(left, 1, func() {
		at, agree, packing := asm.GP64(), asm.GP64(), s.New()
		// One list is asked for at each step. A burst of such requests would be dropped.
		asm.MOVL(vec.At(lookup, lookupsAhead*lookupBytes+fromField), at.As32())
		asm.PREFETCHT0(word(entries, at))
		asm.PREFETCHT0(word(entries, at).Offset(4*shortList - 4))
		asm.MOVL(vec.At(lookup, fromField), at.As32())
		mark, position := s.And(s.Broadcast(vec.At(lookup, markField)), marks), s.Broadcast(vec.At(lookup, positionField))
		asm.Label("list")
		asm.CMPQ(found, room)
		asm.JGE(operand.LabelRef("full"))
		values := s.Xor(mark, word(entries, at))
		asm.VMOVMSKPS(s.Op(asm.VPCMPEQD, s.And(values, marks), zero), agree.As32())
		asm.VPMOVZXBD(operand.Mem{Base: packings, Index: agree, Scale: 8}, packing)
		values = s.Op(asm.VPERMD, packing, values)
		positions := s.Op(asm.VPSUBD, position, s.NotAnd(aboveOffset, values))
		checks, to := s.Op(asm.VPSRLD, values, operand.U8(offsetBits)), operand.Mem{Base: candidates, Index: found, Scale: 8}
		s.Move(s.Op(asm.VPUNPCKLDQ, positions, checks), to)
		s.Move(s.Op(asm.VPUNPCKHDQ, positions, checks), to.Offset(s.Bytes))
		asm.POPCNTL(agree.As32(), agree.As32())
		asm.ADDQ(agree, found)

		asm.ADDL(operand.U8(shortList), at.As32())
		asm.CMPL(at.As32(), vec.At(lookup, toField))
		asm.JAE(operand.LabelRef("ended"))
		asm.MOVL(at.As32(), vec.At(lookup, fromField))
		asm.JMP(operand.LabelRef("list"))
		asm.Label("ended")
		vec.Advance(lookup, lookupBytes)
	})
	asm.Label("full")
	done := vec.Arg("n")
	asm.SUBQ(left, done)
	asm.Store(found, asm.Return("found"))
	asm.Store(done, asm.Return("done"))
	vec.Return()
}
