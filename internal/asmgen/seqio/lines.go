package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/oligrep/oligrep/internal/asmgen/vec"
)

// lineEnds writes several line ends at a time, whether the window has them or not, as a branch
// for each would be mispredicted.
func lineEnds(s vec.ISA) {
	s.Func("lineEnds", "func(ends []int32, text []byte, at int) (count int, high, returns uint64)")
	ends, text := vec.Base("ends"), vec.Base("text")
	lf, cr := splat(s, '\n'), splat(s, '\r')
	all, nearestCR, zero := s.Splat(0), splat(s, 1), s.Splat(0)
	lister := scalarPairs
	if s.AVX512 {
		lister = vectorPairs
	}
	list := lister(vec.Arg("at"))
	vec.Repeat(vec.Len("text"), step, func() {
		w := load(s, vec.At(text, 0))
		for _, v := range w.vectors {
			s.Move(s.Or(all, v), all)
			s.Move(s.Op(asm.VPMINUB, nearestCR, s.Xor(v, cr)), nearestCR)
		}
		found, count, next := w.mask(equals(lf)), asm.GP64(), vec.Clone(ends)
		asm.POPCNTQ(found, count)
		asm.LEAQ(operand.Mem{Base: ends, Index: count, Scale: 8}, ends)
		list(found, count, next)
		vec.Advance(text, step)
	})
	asm.SUBQ(vec.Base("ends"), ends)
	asm.SHRQ(operand.U8(2), ends)
	asm.Store(ends, asm.Return("count"))
	asm.Store(s.TopBits(all), asm.Return("high"))
	asm.Store(window{s, []vec.V{nearestCR, nearestCR}}.mask(equals(zero)), asm.Return("returns"))
	vec.Return()
}

// pairs writes, at next, the index of each of the count bits of found and the index after it.
// Each call is for the window after the last.
type pairs func(found, count, next reg.Register)

func scalarPairs(at reg.Register) pairs {
	const unrolled = 4
	// An index times both is that index in each half of a word.
	both := asm.GP64()
	asm.MOVQ(operand.U64(1<<32+1), both)
	return func(found, count, next reg.Register) {
		vec.Repeat(count, unrolled, func() {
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
		vec.Advance(at, step)
	}
}

func vectorPairs(at reg.Register) pairs {
	const perVector, evenDwordsTwice = 8, 0b10_10_00_00
	s := vec.AVX512
	indices, stride := s.Dwords(func(i int) uint32 { return 0x03020100 + 0x04040404*uint32(i) }), s.Splat(step)
	base := s.Op(asm.VPADDD, s.Broadcast(at.(reg.GP).As32()), s.Dwords(func(i int) uint32 { return uint32(i % 2) }))
	return func(found, count, next reg.Register) {
		mask, packed, wide := asm.K(), s.New(), s.New()
		asm.KMOVQ(found, mask)
		asm.VPCOMPRESSB_Z(indices, mask, packed)
		asm.Label("pairs")
		asm.VPMOVZXBQ(packed.AsX(), wide)
		s.Move(s.Op(asm.VPADDD, base, s.Op(asm.VPSHUFD, wide, operand.U8(evenDwordsTwice))), vec.At(next, 0))
		asm.VALIGNQ(operand.U8(1), packed, packed, packed)
		vec.Advance(next, 8*perVector)
		asm.SUBQ(operand.U8(perVector), count)
		asm.JG(operand.LabelRef("pairs"))
		asm.VPADDD(stride, base, base)
	}
}
