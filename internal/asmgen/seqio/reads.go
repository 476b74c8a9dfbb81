package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/oligrep/oligrep/internal/asmgen/vec"
)

// done is where reads goes when a record is not of the plain kind or is too near the text's end.
const done = operand.LabelRef("done")

// cursor walks through a FASTQ record.
type cursor struct {
	isa      vec.ISA
	at, last reg.Register
}

func reads(s vec.ISA) {
	s.Func("reads", "func(letters, text []byte, ends, starts []int32, written, read int) (count, next int)")
	letters, written, read := vec.Base("letters"), vec.Arg("written"), vec.Arg("read")
	c := cursor{s, vec.Base("text"), lastWindow("text")}
	asm.ADDQ(read, c.at)
	isLF, isCR, isUnprintable := equals(splat(s, '\n')), equals(splat(s, '\r')), unprintable(s)
	count := asm.GP64()
	asm.XORQ(count, count)

	asm.Label("record")
	asm.CMPQ(count, vec.Len("ends"))
	asm.JGE(done)
	asm.ADDQ(c.find("header", nil, isLF, isCR), c.at)
	c.endLine("header")

	c.leaveIf('+', asm.JEQ)
	c.leaveIf('@', asm.JEQ)
	out := vec.Clone(letters)
	asm.ADDQ(written, out)
	length := c.find("sequence", out, isUnprintable)
	asm.ADDQ(length, c.at)
	c.endLine("sequence")

	// A bare '+' is the rule, and a branch is quicker than a search.
	c.leaveIf('+', asm.JNE)
	asm.INCQ(c.at)
	asm.CMPB(vec.At(c.at, 0), operand.U8('\n'))
	asm.JEQ(operand.LabelRef("bare"))
	asm.ADDQ(c.find("plus", nil, isLF, isCR), c.at)
	asm.Label("bare")
	c.endLine("plus")

	asm.CMPQ(c.find("quality", nil, isUnprintable), length)
	asm.JNE(done)
	asm.ADDQ(length, c.at)
	c.endLine("quality")
	c.leaveIf('@', asm.JNE)

	asm.ADDQ(length, written)
	appendTo := func(slice string, value reg.Register) {
		asm.MOVL(vec.Clone(value).As32(), operand.Mem{Base: vec.Base(slice), Index: count, Scale: 4})
	}
	appendTo("ends", written)
	appendTo("starts", read)
	asm.INCQ(count)
	asm.MOVQ(c.at, read)
	asm.SUBQ(vec.Base("text"), read)
	asm.JMP(operand.LabelRef("record"))

	asm.Label(string(done))
	asm.Store(count, asm.Return("count"))
	asm.Store(read, asm.Return("next"))
	vec.Return()
}

// find returns the distance to the first byte that passes a test, and copies the bytes before it to out, if any.
func (c cursor) find(label string, out reg.Register, tests ...test) reg.GPVirtual {
	distance, from := asm.GP64(), asm.GP64()
	asm.MOVQ(operand.I32(-step), distance)
	asm.Label(label)
	vec.Advance(distance, step)
	asm.LEAQ(vec.Indexed(c.at, distance), from)
	asm.CMPQ(from, c.last)
	asm.JA(done)
	w := load(c.isa, vec.At(from, 0))
	if out != nil {
		w.store(vec.Indexed(out, distance))
	}
	found := w.mask(tests...)
	asm.TESTQ(found, found)
	asm.JZ(operand.LabelRef(label))
	asm.TZCNTQ(found, found)
	asm.ADDQ(found, distance)
	return distance
}

// endLine steps over LF or CRLF.
func (c cursor) endLine(label string) {
	asm.CMPB(vec.At(c.at, 0), operand.U8('\n'))
	asm.JEQ(operand.LabelRef(label + "End"))
	c.leaveIf('\r', asm.JNE)
	asm.INCQ(c.at)
	c.leaveIf('\n', asm.JNE)
	asm.Label(label + "End")
	asm.INCQ(c.at)
}

func (c cursor) leaveIf(b byte, jump func(operand.Op)) {
	asm.CMPB(vec.At(c.at, 0), operand.U8(b))
	jump(done)
}
