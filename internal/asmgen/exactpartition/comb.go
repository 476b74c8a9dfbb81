package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/oligrep/oligrep/internal/asmgen/vec"
)

const teeth = 4

// comb lists the positions of text at which some bit is set in the table of every tooth.
func comb(s vec.ISA) {
	s.Func("comb", "func(positions *uint16, text []byte, tables *[4][32]byte, offsets *[4]int) int")
	positions, tables, offsets := vec.Arg("positions"), vec.Arg("tables"), vec.Arg("offsets")
	var (
		lookups [teeth]func(vec.V) vec.V
		texts   [teeth]reg.Register
	)
	for i := range teeth {
		lookups[i], texts[i] = s.Lookup(tables), vec.Base("text")
		vec.Advance(tables, 32)
		asm.ADDQ(vec.At(offsets, 8*i), texts[i])
	}
	at, count := asm.GP64(), asm.GP64()
	asm.XORL(at.As32(), at.As32())
	asm.XORL(count.As32(), count.As32())
	vec.Repeat(vec.Len("text"), s.Bytes, func() {
		tooth := func(i int) vec.V { return lookups[i](s.Load(vec.Indexed(texts[i], at))) }
		common := tooth(0)
		for i := 1; i < teeth; i++ {
			common = s.And(common, tooth(i))
		}
		found, position := s.NonZero(common), asm.GP64()
		asm.TESTQ(found, found)
		asm.JZ(operand.LabelRef("none"))
		asm.Label("found")
		asm.TZCNTQ(found, position)
		asm.ADDQ(at, position)
		asm.MOVW(position.As16(), operand.Mem{Base: positions, Index: count, Scale: 2})
		asm.INCQ(count)
		asm.BLSRQ(found, found)
		asm.JNZ(operand.LabelRef("found"))
		asm.Label("none")
		vec.Advance(at, s.Bytes)
	})
	asm.Store(count, asm.ReturnIndex(0))
	vec.Return()
}
