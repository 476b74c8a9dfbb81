// Command hashing generates the kernels that probe the bitmap, two text positions a lane.
package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/oligrep/oligrep/internal/asmgen/vec"
)

func main() { vec.Generate(probe) }

// The constants, in the order in which the kernel is given them.
const (
	core = iota
	shift
	q
	wordHash
	placeHash
	places
)

func probe(s vec.ISA) {
	s.Func("probe", "func(found []uint32, lo, hi []byte, words []uint32, constants *[6]uint32)")
	found, lo, hi, words, constants := vec.Base("found"), vec.Base("lo"), vec.Base("hi"), vec.Base("words"), vec.Arg("constants")
	// AVX2 has too few registers to keep the constants, and loads them at each use.
	var kept [places + 1]vec.V
	constant := func(i int) vec.V {
		if kept[i] != nil {
			return kept[i]
		}
		return s.Broadcast(vec.At(constants, 4*i))
	}
	if s.AVX512 {
		for i := range kept {
			kept[i] = constant(i)
		}
	}
	windows := windowLoader(s)
	firstBits, lowHalf := s.Splat(0x0001_0001), s.Splat(0xffff)
	weights, toSign := s.Splat(0xfffe_ffff), s.Splat(15)

	// signs returns a vector whose 16-bit lanes are negative where the position may be a key.
	signs := func(offset int) vec.V {
		window := windows(vec.At(lo, offset), vec.At(hi, offset))
		shared := s.And(window, constant(core))
		word := gather(s, words, s.Op(asm.VPSRLVD, s.Op(asm.VPMULLD, shared, constant(wordHash)), constant(shift)))
		both := s.Op(asm.VPMULHUW, s.Op(asm.VPMULLD, shared, constant(placeHash)), constant(places))
		slots := s.And(s.Op(asm.VPSRLVD, word, s.And(both, lowHalf)), s.Op(asm.VPSRLVD, word, s.Op(asm.VPSRLD, both, operand.U8(16))))
		slotToSign := func(slots, window vec.V) vec.V {
			minusBase := s.Op(asm.VPMADDWD, s.And(window, firstBits), weights)
			return s.Op(asm.VPSLLVD, slots, s.Op(asm.VPADDD, minusBase, toSign))
		}
		even := slotToSign(slots, window)
		odd := slotToSign(s.Op(asm.VPSLLD, slots, operand.U8(12)), s.Op(asm.VPSRLVD, window, constant(q)))
		return s.Or(s.And(even, lowHalf), s.NotAnd(lowHalf, odd))
	}

	vec.Repeat(vec.Len("found"), 1, func() {
		if s.AVX512 {
			mask := asm.K()
			asm.VPMOVW2M(signs(0), mask)
			asm.KMOVD(mask, vec.At(found, 0))
		} else {
			packed := s.Op(asm.VPACKSSWB, signs(0), signs(2))
			s.StoreBits(s.TopBits(s.Op(asm.VPERMQ, packed, operand.U8(0b11_01_10_00))), vec.At(found, 0))
		}
		vec.Advance(found, 4)
		vec.Advance(lo, 4)
		vec.Advance(hi, 4)
	})
	vec.Return()
}

// windowLoader returns a function that puts 16 bits of each plane, from bit 2i on, in lane i.
func windowLoader(s vec.ISA) func(lo, hi operand.Mem) vec.V {
	if !s.AVX512 {
		down := s.Dwords(func(i int) uint32 { return uint32(2 * i) })
		up := s.Dwords(func(i int) uint32 { return uint32(16 - 2*i) })
		return func(lo, hi operand.Mem) vec.V {
			window := s.New()
			asm.VPBLENDW(operand.U8(0xaa), s.Op(asm.VPSLLVD, s.Broadcast(hi), up), s.Op(asm.VPSRLVD, s.Broadcast(lo), down), window)
			return window
		}
	}
	starts := s.Dwords(func(i int) uint32 { return uint32(2*i)*0x01010101 + 0x08000800 })
	highHalves, bits := asm.K(), asm.GP64()
	asm.MOVQ(operand.U64(0xcccccccccccccccc), bits)
	asm.KMOVQ(bits, highHalves)
	return func(lo, hi operand.Mem) vec.V {
		window := s.New()
		asm.VPMULTISHIFTQB_BCST(lo, starts, window)
		asm.VPMULTISHIFTQB_BCST(hi, starts, highHalves, window)
		return window
	}
}

func gather(s vec.ISA, words reg.Register, index vec.V) vec.V {
	// Clearing the result spares the gather a wait for its old value.
	word, from := s.Xor(index, index), operand.Mem{Base: words, Index: index, Scale: 4}
	if s.AVX512 {
		all := asm.K()
		asm.KXNORW(reg.K0, reg.K0, all)
		asm.VPGATHERDD(from, all, word)
		return word
	}
	all := s.New()
	asm.VPCMPEQD(index, index, all)
	asm.VPGATHERDD(all, from, word)
	return word
}
