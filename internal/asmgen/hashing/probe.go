package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/oligrep/oligrep/internal/asmgen/vec"
)

const probeSignature = "func(found []uint32, lo, hi []byte, words []uint32, constants *[5]uint32)"

// prober holds what both kernels keep in registers. A window is 16 bits of each plane, from bit 2i on in lane i.
type prober struct {
	vec.ISA
	found, lo, hi, words                  reg.Register
	core, shift, gram, wordHash, bitsHash vec.V
	threeBits, oneBit                     vec.V
}

func newProber(s vec.ISA) prober {
	p := prober{ISA: s, found: vec.Base("found"), lo: vec.Base("lo"), hi: vec.Base("hi"), words: vec.Base("words")}
	constants := vec.Arg("constants")
	for i, constant := range []*vec.V{&p.core, &p.shift, &p.gram, &p.wordHash, &p.bitsHash} {
		*constant = s.Broadcast(vec.At(constants, 4*i))
	}
	p.threeBits = s.Splat(0x07070707)
	p.oneBit = s.Dwords(func(i int) uint32 { return 0x08040201 << (4 * (i % 2)) })
	return p
}

// index is that of each window's word.
func (p prober) index(window vec.V) vec.V {
	return p.Op(asm.VPSRLVD, p.Op(asm.VPMULLD, p.And(window, p.core), p.wordHash), p.shift)
}

// lacking returns the bits that the words lack of the keys at the even and at the odd positions.
func (p prober) lacking(word, window vec.V) (even, odd vec.V) {
	of := func(window vec.V) vec.V {
		hash := p.Op(asm.VPMULLD, p.And(window, p.gram), p.bitsHash)
		return p.NotAnd(word, p.Op(asm.VPSHUFB, p.oneBit, p.And(p.Op(asm.VPSRLD, hash, operand.U8(5)), p.threeBits)))
	}
	return of(window), of(p.Op(asm.VPSRLD, window, operand.U8(1)))
}

func probeWithGathers(s vec.ISA) {
	s.Func("probe", probeSignature)
	p := newProber(s)
	starts := s.Dwords(func(i int) uint32 { return uint32(2*i)*0x01010101 + 0x08000800 })
	highHalves, halves, evenBits := asm.K(), asm.GP64(), asm.GP32()
	asm.MOVQ(operand.U64(0xcccccccccccccccc), halves)
	asm.KMOVQ(halves, highHalves)
	asm.MOVL(operand.U32(0x55555555), evenBits)
	spread := func(lacking vec.V) reg.GPVirtual {
		mask, bits := asm.K(), asm.GP32()
		asm.VPTESTNMD(lacking, lacking, mask)
		asm.KMOVW(mask, bits)
		asm.PDEPL(evenBits, bits, bits)
		return bits
	}

	vec.Repeat(vec.Len("found"), 1, func() {
		window, all := s.New(), asm.K()
		asm.VPMULTISHIFTQB_BCST(vec.At(p.lo, 0), starts, window)
		asm.VPMULTISHIFTQB_BCST(vec.At(p.hi, 0), starts, highHalves, window)
		index := p.index(window)
		// Clearing the result spares the gather a wait for its old value.
		word := s.Xor(index, index)
		asm.KXNORW(reg.K0, reg.K0, all)
		asm.VPGATHERDD(operand.Mem{Base: p.words, Index: index, Scale: 4}, all, word)
		even, odd := p.lacking(word, window)
		bits := spread(even)
		asm.LEAL(operand.Mem{Base: bits.As64(), Index: spread(odd).As64(), Scale: 2}, bits)
		asm.MOVL(bits, vec.At(p.found, 0))
		vec.Advance(p.found, 4)
		vec.Advance(p.lo, 4)
		vec.Advance(p.hi, 4)
	})
	vec.Return()
}

// probeWithLoads does without gathers, which are slow on most CPUs that have only AVX2. It puts
// the windows and indexes of a run on the stack, and then loads the words one by one.
func probeWithLoads(s vec.ISA) {
	const run = 16
	stepBytes, indexes := 2*s.Bytes, 2*s.Bytes*run
	asm.TEXT("probe"+s.Name, 0, probeSignature)
	asm.Pragma("noescape")
	p, stack, left := newProber(s), asm.GP64(), vec.Len("found")
	asm.LEAQ(asm.AllocLocal(2*indexes+s.Bytes).Offset(s.Bytes-1), stack)
	asm.ANDQ(operand.I8(-s.Bytes), stack)
	down := s.Dwords(func(i int) uint32 { return uint32(2 * i) })
	up := s.Dwords(func(i int) uint32 { return uint32(16 - 2*i) })

	eachOfRun := func(body func(windows operand.Mem)) {
		steps, at := asm.GP64(), vec.Clone(stack)
		asm.MOVQ(operand.U32(run), steps)
		asm.CMPQ(left, steps)
		asm.CMOVQLT(left, steps)
		vec.Repeat(steps, 1, func() {
			body(vec.At(at, 0))
			vec.Advance(at, stepBytes)
		})
	}
	present := func(windows operand.Mem) vec.V {
		even, odd := p.lacking(p.load(windows.Offset(indexes)), s.Load(windows))
		both, zero := s.New(), s.Xor(even, even)
		asm.VPBLENDW(operand.U8(0xaa), s.Op(asm.VPCMPEQD, odd, zero), s.Op(asm.VPCMPEQD, even, zero), both)
		return both
	}

	vec.Repeat(left, run, func() {
		eachOfRun(func(windows operand.Mem) {
			for half := range 2 {
				los, his, window := s.Broadcast(vec.At(p.lo, 2*half)), s.Broadcast(vec.At(p.hi, 2*half)), s.New()
				asm.VPBLENDW(operand.U8(0xaa), s.Op(asm.VPSLLVD, his, up), s.Op(asm.VPSRLVD, los, down), window)
				s.Move(window, windows.Offset(half*s.Bytes))
				s.Move(p.index(window), windows.Offset(half*s.Bytes+indexes))
			}
			vec.Advance(p.lo, 4)
			vec.Advance(p.hi, 4)
		})
		eachOfRun(func(windows operand.Mem) {
			packed := s.Op(asm.VPACKSSWB, present(windows), present(windows.Offset(s.Bytes)))
			s.StoreBits(s.TopBits(s.Op(asm.VPERMQ, packed, operand.U8(0b11_01_10_00))), vec.At(p.found, 0))
			vec.Advance(p.found, 4)
		})
	})
	vec.Return()
}

// load returns the words at eight indexes.
func (p prober) load(indexes operand.Mem) vec.V {
	var lanes func(first, n int) vec.V
	lanes = func(first, n int) vec.V {
		if n == 1 {
			index := asm.GP64()
			asm.MOVL(indexes.Offset(4*first), index.As32())
			return p.Broadcast(word(p.words, index))
		}
		low, high := lanes(first, n/2), lanes(first+n/2, n/2)
		asm.VPBLENDD(operand.U8((1<<(n/2)-1)<<(first+n/2)), high, low, low)
		return low
	}
	return lanes(0, 8)
}
