// Command exactpartition generates the kernels that test a text's sampled q-grams against a bitmap,
// and those that comb it for a few pieces.
package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/oligrep/oligrep/internal/asmgen/vec"
)

func main() {
	vec.Generate(func(s vec.ISA) {
		if comb(s); !s.AVX512 {
			sift("Short", false)
			sift("Long", true)
		}
	})
}

// sift reads one word of letters for a sample, or two if long.
// It uses no vectors, since a gather is no faster than the loads that it replaces, but BMI1 and
// the carry flag, which take a sample in less than half the compiler's instructions.
func sift(name string, long bool) {
	vec.ISA{Name: name}.Func("sift", "func(passed []uint64, block []byte, bitmap []uint32, step int, front, back, multiplier, wordField uint64)")
	passed, letters, bitmap, step := vec.Base("passed"), vec.Base("block"), vec.Base("bitmap"), vec.Arg("step")
	notFront, notBack, multiplier, wordField := vec.Arg("front"), vec.Arg("back"), vec.Arg("multiplier"), vec.Arg("wordField")
	asm.NOTQ(notFront)
	asm.NOTQ(notBack)

	bits := asm.GP64()
	sample := func(at operand.Mem) {
		key, word := asm.GP64(), asm.GP64()
		asm.ANDNQ(at, notFront, key)
		if long {
			asm.ANDNQ(at.Offset(8), notBack, word)
			asm.LEAQ(operand.Mem{Base: key, Index: word, Scale: 4}, key)
		}
		asm.IMULQ(multiplier, key)
		asm.BSWAPQ(key)
		asm.BEXTRQ(wordField, key, word)
		asm.MOVL(operand.Mem{Base: bitmap, Index: word, Scale: 4}, word.As32())
		asm.BTL(key.As32(), word.As32())
		asm.ADCQ(bits, bits)
	}
	const unrolled = 8
	vec.Repeat(vec.Len("passed"), 1, func() {
		asm.XORL(bits.As32(), bits.As32())
		vec.Repeat(constant(64), unrolled, func() {
			for range unrolled / 2 {
				sample(vec.At(letters, 0))
				sample(vec.Indexed(letters, step))
				asm.LEAQ(operand.Mem{Base: letters, Index: step, Scale: 2}, letters)
			}
		})
		asm.MOVQ(bits, vec.At(passed, 0))
		vec.Advance(passed, 8)
	})
	asm.RET()
}

func constant(value uint32) reg.Register {
	r := asm.GP64()
	asm.MOVL(operand.U32(value), r.As32())
	return r
}
