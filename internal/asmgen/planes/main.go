// Command planes generates the kernels that encode DNA at two bits a base.
package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/oligrep/oligrep/internal/asmgen/vec"
)

func main() { vec.Generate(encode) }

func encode(s vec.ISA) {
	s.Func("encode", "func(lo, hi, letters []byte, codes *[32]byte, loNoise, hiNoise uint64)")
	lo, hi, letters := vec.Base("lo"), vec.Base("hi"), vec.Base("letters")
	loNoise, hiNoise := vec.Arg("loNoise"), vec.Arg("hiNoise")
	lookup := s.Lookup(vec.Arg("codes"))

	emit := func(bits, isN reg.GPVirtual, noise, plane reg.Register) {
		noisy := vec.Clone(isN)
		asm.ANDQ(noise, noisy)
		asm.ORQ(noisy, bits)
		s.StoreBits(bits, vec.At(plane, 0))
		vec.Advance(plane, s.Bytes/8)
		if s.Bytes < 64 {
			asm.ROLQ(operand.U8(s.Bytes), noise)
		}
	}
	vec.Repeat(vec.Len("letters"), s.Bytes, func() {
		code := lookup(s.Load(vec.At(letters, 0)))
		isN := s.TopBits(s.Op(asm.VPSLLW, code, operand.U8(2)))
		emit(s.TopBits(code), isN, loNoise, lo)
		emit(s.TopBits(s.Op(asm.VPADDB, code, code)), isN, hiNoise, hi)
		vec.Advance(letters, s.Bytes)
	})
	vec.Return()
}
