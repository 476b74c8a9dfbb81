// Command hashing generates the kernels that probe the bitmap, two text positions a lane, and
// those that follow the lists behind it.
package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/oligrep/oligrep/internal/asmgen/vec"
)

func main() {
	vec.Generate(func(s vec.ISA) {
		if probe(s); !s.AVX512 {
			lookUp()
			follow()
		}
	})
}

// The constants, in the order in which the kernel is given them.
const (
	core = iota
	shift
	gram
	wordHash
	bitsHash
)

func probe(s vec.ISA) {
	s.Func("probe", "func(found []uint32, lo, hi []byte, words []uint32, constants *[5]uint32)")
	found, lo, hi, words, constants := vec.Base("found"), vec.Base("lo"), vec.Base("hi"), vec.Base("words"), vec.Arg("constants")
	// AVX2 has too few registers to keep the constants, and loads them at each use.
	var kept [bitsHash + 1]vec.V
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
	threeBits := s.Splat(0x07070707)
	oneBit := s.Dwords(func(i int) uint32 { return 0x08040201 << (4 * (i % 2)) })

	// absent returns the bits that the bitmap lacks of the keys at the even and at the odd positions.
	absent := func(offset int) (even, odd vec.V) {
		window := windows(vec.At(lo, offset), vec.At(hi, offset))
		hash := s.Op(asm.VPMULLD, s.And(window, constant(core)), constant(wordHash))
		word := gather(s, words, s.Op(asm.VPSRLVD, hash, constant(shift)))
		lacking := func(window vec.V) vec.V {
			hash := s.Op(asm.VPMULLD, s.And(window, constant(gram)), constant(bitsHash))
			return s.NotAnd(word, s.Op(asm.VPSHUFB, oneBit, s.And(s.Op(asm.VPSRLD, hash, operand.U8(5)), threeBits)))
		}
		return lacking(window), lacking(s.Op(asm.VPSRLD, window, operand.U8(1)))
	}
	evenBits := asm.GP32()
	asm.MOVL(operand.U32(0x55555555), evenBits)
	spread := func(lacking vec.V) reg.GPVirtual {
		mask, bits := asm.K(), asm.GP32()
		asm.VPTESTNMD(lacking, lacking, mask)
		asm.KMOVW(mask, bits)
		asm.PDEPL(evenBits, bits, bits)
		return bits
	}
	interleaved := func(even, odd vec.V) vec.V {
		both, zero := s.New(), s.Xor(even, even)
		asm.VPBLENDW(operand.U8(0xaa), s.Op(asm.VPCMPEQD, odd, zero), s.Op(asm.VPCMPEQD, even, zero), both)
		return both
	}

	vec.Repeat(vec.Len("found"), 1, func() {
		if s.AVX512 {
			even, odd := absent(0)
			bits := spread(even)
			asm.LEAL(operand.Mem{Base: bits.As64(), Index: spread(odd).As64(), Scale: 2}, bits)
			asm.MOVL(bits, vec.At(found, 0))
		} else {
			packed := s.Op(asm.VPACKSSWB, interleaved(absent(0)), interleaved(absent(2)))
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
