package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"

	"github.com/oligrep/oligrep/internal/asmgen/vec"
)

// lineEnds writes four line ends at a time, whether the window has them or not, as a branch
// for each would be mispredicted.
func lineEnds(s vec.ISA) {
	const unrolled = 4
	s.Func("lineEnds", "func(ends []int32, text []byte, at int) (count int, high uint64)")
	ends, text, at := vec.Base("ends"), vec.Base("text"), vec.Arg("at")
	isLF, all := equals(splat(s, '\n')), s.Splat(0)
	// An index times both is that index in each half of a word.
	both := asm.GP64()
	asm.MOVQ(operand.U64(1<<32+1), both)

	vec.Repeat(vec.Len("text"), step, func() {
		w := load(s, vec.At(text, 0))
		for _, v := range w.vectors {
			s.Move(s.Or(all, v), all)
		}
		found, left, next := w.mask(isLF), asm.GP64(), vec.Clone(ends)
		asm.POPCNTQ(found, left)
		asm.LEAQ(operand.Mem{Base: ends, Index: left, Scale: 8}, ends)
		vec.Repeat(left, unrolled, func() {
			for i := range unrolled {
				pair := asm.GP64()
				asm.TZCNTQ(found, pair)
				asm.BLSRQ(found, found)
				asm.LEAQ(operand.Mem{Base: at, Index: pair, Scale: 1, Disp: 1}, pair)
				asm.IMULQ(both, pair)
				asm.DECQ(pair)
				asm.MOVQ(pair, vec.At(next, 8*i))
			}
			vec.Advance(next, 8*unrolled)
		})
		vec.Advance(text, step)
		vec.Advance(at, step)
	})
	asm.SUBQ(vec.Base("ends"), ends)
	asm.SHRQ(operand.U8(2), ends)
	asm.Store(ends, asm.Return("count"))
	asm.Store(s.TopBits(all), asm.Return("high"))
	vec.Return()
}
