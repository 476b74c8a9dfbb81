package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/oligrep/oligrep/internal/asmgen/vec"
)

func strip(s vec.ISA) {
	s.Func("strip", "func(letters, text []byte, stops *[2]uint32) (written, read int)")
	out, in, last := vec.Base("letters"), vec.Base("text"), lastWindow("text")
	stops := vec.Arg("stops")
	isStop0, isStop1 := equals(s.Broadcast(vec.At(stops, 0))), equals(s.Broadcast(vec.At(stops, 4)))
	isUnprintable, isWhite := unprintable(s), whiteSpace(s)

	asm.Label("next")
	asm.CMPQ(in, last)
	asm.JA(operand.LabelRef("done"))
	w := load(s, vec.At(in, 0))
	white, stop := w.mask(isWhite), w.mask(isUnprintable, isStop0, isStop1)
	asm.XORQ(white, stop)
	asm.JNZ(operand.LabelRef("stop"))
	squeeze(w, white, in, out, "whole")
	vec.Advance(in, step)
	vec.Advance(out, step)
	asm.JMP(operand.LabelRef("next"))

	asm.Label("stop")
	asm.TZCNTQ(stop, stop)
	asm.BZHIQ(stop, white, white)
	squeeze(w, white, in, out, "part")
	asm.ADDQ(stop, in)
	asm.ADDQ(stop, out)

	asm.Label("done")
	result(out, "letters", "written")
	result(in, "text", "read")
	vec.Return()
}

// squeeze stores the window at out without the bytes in drop, and moves out back by their number.
func squeeze(w window, drop reg.GPVirtual, in, out reg.Register, label string) {
	if w.isa.AVX512 {
		keep, packed := asm.K(), w.isa.New()
		asm.KMOVQ(drop, keep)
		asm.KNOTQ(keep, keep)
		// Compressing straight to memory is microcoded on Zen 4.
		asm.VPCOMPRESSB_Z(w.vectors[0], keep, packed)
		w.isa.Move(packed, vec.At(out, 0))
		asm.POPCNTQ(drop, drop)
		asm.SUBQ(drop, out)
		return
	}
	// A window seldom has more than one line end: copy what follows each over it.
	w.store(vec.At(out, 0))
	asm.TESTQ(drop, drop)
	asm.JZ(operand.LabelRef(label + "Done"))
	asm.Label(label)
	at := asm.GP64()
	asm.TZCNTQ(drop, at)
	load(w.isa, vec.Indexed(in, at).Offset(1)).store(vec.Indexed(out, at))
	asm.DECQ(out)
	asm.BLSRQ(drop, drop)
	asm.JNZ(operand.LabelRef(label))
	asm.Label(label + "Done")
}
