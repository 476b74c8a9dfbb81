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

	offsetBits = 5
	shortList  = 8
)

func word(base, index reg.Register) operand.Mem {
	return operand.Mem{Base: base, Index: index, Scale: 4}
}

// lookUp goes through the positions twice, and each time asks for the memory that the next stage reads.
func lookUp() {
	asm.TEXT("lookUpAVX2", attr.NOSPLIT,
		"func(lookups *uint32, positions []int32, lo, hi *byte, starts, entries []uint32, gram, shift, listHash, markHash uint64)")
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

	lookup, entries := vec.Arg("lookups"), vec.Base("entries")
	vec.Repeat(vec.Len("positions"), 1, func() {
		list := asm.GP64()
		asm.MOVL(vec.At(lookup, fromField), list.As32())
		asm.MOVQ(word(starts, list), list)
		asm.MOVQ(list, vec.At(lookup, fromField))
		asm.MOVL(list.As32(), list.As32())
		asm.PREFETCHT0(word(entries, list))
		asm.PREFETCHT0(word(entries, list).Offset(4*shortList - 4))
		vec.Advance(lookup, lookupBytes)
	})
	asm.RET()
}

func low(r reg.Register) reg.Register { return r.(reg.GP).As32() }

// follow compares a short list at once. It writes a candidate whether or not an entry
// agrees, and counts it only then, so that it branches only on a second one.
func follow() {
	s := vec.AVX2
	s.Func("follow", "func(candidates *uint64, room int, lookups *uint32, n int, entries []uint32, valueBits uint64) (found, done int)")
	candidates, lookup, entries, valueBits := vec.Arg("candidates"), vec.Arg("lookups"), vec.Base("entries"), vec.Arg("valueBits")
	room, left, found, small := vec.Arg("room"), vec.Arg("n"), asm.GP64(), asm.XMM()
	asm.XORL(found.As32(), found.As32())
	asm.VMOVQ(valueBits, small)
	toMark := s.Broadcast(small)
	zero := s.Xor(toMark, toMark)

	vec.Repeat(left, 1, func() {
		at, agree, entry, position := asm.GP64(), asm.GP32(), asm.GP64(), asm.GP32()
		asm.MOVL(vec.At(lookup, fromField), at.As32())
		mark := s.Broadcast(vec.At(lookup, markField))
		asm.Label("list")
		asm.CMPQ(found, room)
		asm.JGE(operand.LabelRef("full"))
		asm.VMOVMSKPS(s.Op(asm.VPCMPEQD, s.Op(asm.VPSRLVD, s.Xor(mark, word(entries, at)), toMark), zero), agree)

		asm.Label("entry")
		asm.TZCNTL(agree, entry.As32())
		asm.ANDL(operand.U8(shortList-1), entry.As32())
		asm.ADDL(at.As32(), entry.As32())
		asm.BZHIL(low(valueBits), word(entries, entry), entry.As32())
		asm.MOVL(entry.As32(), position)
		asm.ORL(operand.I8(-1<<offsetBits), position)
		asm.ADDL(vec.At(lookup, positionField), position)
		asm.INCL(position)
		asm.SHRL(operand.U8(offsetBits), entry.As32())
		asm.SHLQ(operand.U8(32), entry)
		asm.ORQ(position.As64(), entry)
		asm.MOVQ(entry, operand.Mem{Base: candidates, Index: found, Scale: 8})
		asm.CMPL(agree, operand.U8(1))
		asm.SBBQ(operand.I8(-1), found)
		asm.BLSRL(agree, agree)
		asm.JNZ(operand.LabelRef("entry"))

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
