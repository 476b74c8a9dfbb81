package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/oligrep/oligrep/internal/asmgen/vec"
)

const tile = 16

// transpose turns 16 letters of each stretch into 16 vectors with a letter of every stretch,
// by four rounds of interleaving inside the 128-bit lanes, and then peels off their bits.
// The vectors rest on the stack between pairs of rounds, as AVX2 has only 16 registers.
func transpose(s vec.ISA) {
	asm.TEXT("transpose"+s.Name, 0, "func(to, text []byte, lookup *[32]byte, rows, stride, planes, planeBytes int)")
	asm.Pragma("noescape")
	scratch := asm.GP64()
	asm.LEAQ(asm.AllocLocal((2*tile+1)*s.Bytes).Offset(s.Bytes), scratch)
	asm.ANDQ(operand.I8(-s.Bytes), scratch)
	halfway := func(i int) operand.Mem { return vec.At(scratch, i*s.Bytes) }
	done := func(row int) operand.Mem { return vec.At(scratch, (tile+row)*s.Bytes) }

	to, text, stride, planeBytes := vec.Base("to"), vec.Base("text"), vec.Arg("stride"), vec.Arg("planeBytes")
	lookup := s.Lookup(vec.Arg("lookup"))
	apart := []reg.Register{asm.GP64(), asm.GP64(), asm.GP64()} // from the first 128-bit lane's stretch to the others'
	for lane, distance := range apart[:s.Bytes/16-1] {
		asm.IMUL3Q(operand.U32(tile*(lane+1)), stride, distance)
	}

	vec.Repeat(vec.Arg("rows"), tile, func() {
		stretch := vec.Clone(text)
		for group := range 4 {
			var four [4]vec.V
			for i := range four {
				four[i] = lookup(loadLanes(s, stretch, apart))
				asm.ADDQ(stride, stretch)
			}
			for i, x := range interleave(s, four, asm.VPUNPCKLBW, asm.VPUNPCKHBW, asm.VPUNPCKLWD, asm.VPUNPCKHWD) {
				s.Move(x, halfway(4*i+group))
			}
		}
		for group := range 4 {
			var four [4]vec.V
			for i := range four {
				four[i] = s.Load(halfway(4*group + i))
			}
			for i, x := range interleave(s, four, asm.VPUNPCKLDQ, asm.VPUNPCKHDQ, asm.VPUNPCKLQDQ, asm.VPUNPCKHQDQ) {
				s.Move(x, done(4*group+i))
			}
		}
		peel(s, to, planeBytes, done)
		vec.Advance(to, tile*s.Bytes)
		vec.Advance(text, tile)
	})
	vec.Return()
}

func loadLanes(s vec.ISA, stretch reg.Register, apart []reg.Register) vec.V {
	x := s.New()
	if !s.AVX512 {
		asm.VBROADCASTI128(vec.At(stretch, 0), x)
		asm.VINSERTI128(operand.U8(1), vec.Indexed(stretch, apart[0]), x, x)
		return x
	}
	asm.VBROADCASTI32X4(vec.At(stretch, 0), x)
	for lane, distance := range apart {
		asm.VINSERTI32X4(operand.U8(lane+1), vec.Indexed(stretch, distance), x, x)
	}
	return x
}

func interleave(s vec.ISA, x [4]vec.V, low, high, wideLow, wideHigh func(...operand.Op)) [4]vec.V {
	l0, h0 := s.Op(low, x[0], x[1]), s.Op(high, x[0], x[1])
	l1, h1 := s.Op(low, x[2], x[3]), s.Op(high, x[2], x[3])
	return [4]vec.V{s.Op(wideLow, l0, l1), s.Op(wideHigh, l0, l1), s.Op(wideLow, h0, h1), s.Op(wideHigh, h0, h1)}
}

// peel stores one bit of every byte in each plane, the top bit first.
func peel(s vec.ISA, to, planeBytes reg.Register, done func(row int) operand.Mem) {
	plane := vec.Clone(to)
	if s.AVX512 {
		var rows [tile]vec.V
		for row := range rows {
			rows[row] = s.Load(done(row))
		}
		bit := s.Splat(0x80808080)
		vec.Repeat(vec.Arg("planes"), 1, func() {
			for row, x := range rows {
				bits := asm.K()
				asm.VPTESTMB(bit, x, bits)
				asm.KMOVQ(bits, vec.At(plane, row*s.Bytes))
			}
			asm.VPSRLD(operand.U8(1), bit, bit)
			asm.ADDQ(planeBytes, plane)
		})
		return
	}
	shift, one := s.Splat(0), s.Splat(1)
	vec.Repeat(vec.Arg("planes"), 1, func() {
		for row := range tile {
			s.StoreBits(s.TopBits(s.Op(asm.VPSLLVD, s.Load(done(row)), shift)), vec.At(plane, row*s.Bytes))
		}
		asm.VPADDD(one, shift, shift)
		asm.ADDQ(planeBytes, plane)
	})
}
