// Command rank generates the ranker's dynamic programming, in which each 16-bit lane is one
// diagonal. Its plain statement is Plain.sweep in engine/internal/rank.
package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"

	"github.com/oligrep/oligrep/internal/asmgen/vec"
)

// The layout of a cell: distance, gap letters, and the lane in which the alignment began.
const (
	oneError = 1 << 9
	oneGap   = oneError | 1<<5
	dead     = 0xffff
)

func main() {
	vec.Generate(func(s vec.ISA) {
		sweep(s, "sweepNarrow", []int{1, 2, 3})
		sweep(s, "sweepWide", []int{1, 2, 3}, []int{4})
	})
}

// sweep allows runs of extra letters whose length is a sum of at most one number from each round.
func sweep(s vec.ISA, name string, rounds ...[]int) {
	s.Func(name, "func(cells *[32]uint16, codes, letters, accepted []uint16)")
	cells, codes, letters, accepted := vec.Arg("cells"), vec.Base("codes"), vec.Base("letters"), vec.Base("accepted")
	gaps := map[int]func(vec.V) vec.V{-1: gapMove(s, -1)}
	for _, round := range rounds {
		for _, n := range round {
			gaps[n] = gapMove(s, n)
		}
	}
	row, errors := s.Load(vec.At(cells, 0)), s.Splat(oneError<<16|oneError)
	one := s.Splat(1<<16 | 1)

	vec.Repeat(vec.Len("letters"), 1, func() {
		class, symbols := asm.GP64(), s.New()
		asm.MOVWLZX(vec.At(letters, 0), class.As32())
		asm.VPBROADCASTW(operand.Mem{Base: accepted, Index: class, Scale: 2}, symbols)
		matched := s.Op(asm.VPMINUW, s.And(symbols, vec.At(codes, 0)), one)
		paired := s.Op(asm.VPADDUSW, row, s.Op(asm.VPSUBW, errors, s.Op(asm.VPSLLW, matched, operand.U8(9))))
		// An extra letter never follows a missing one, as a mismatch is better than both.
		missing := gaps[-1](row)
		for i, round := range rounds {
			from := paired
			if i == 0 {
				paired = s.Op(asm.VPMINUW, paired, missing)
			}
			for _, n := range round {
				paired = s.Op(asm.VPMINUW, paired, gaps[n](from))
			}
		}
		s.Move(paired, row)
		vec.Advance(letters, 2)
		vec.Advance(codes, 2)
	})
	s.Move(row, vec.At(cells, 0))
	vec.Return()
}

// gapMove returns a function that moves cells up by so many lanes, and charges a gap for each.
func gapMove(s vec.ISA, by int) func(vec.V) vec.V {
	lanes := s.Bytes / 2
	words := func(lane func(i int) int) vec.V {
		return s.Dwords(func(i int) uint32 { return uint32(lane(2*i) | lane(2*i+1)<<16) })
	}
	cost := words(func(i int) int {
		if i-by < 0 || i-by >= lanes {
			return dead
		}
		return max(by, -by) * oneGap
	})
	if s.AVX512 {
		from := words(func(i int) int { return (i - by + lanes) % lanes })
		return func(x vec.V) vec.V { return s.Op(asm.VPADDUSW, s.Op(asm.VPERMW, from, x), cost) }
	}
	return func(x vec.V) vec.V {
		swapped, moved := s.Op(asm.VPERMQ, x, operand.U8(0b01_00_11_10)), s.New()
		if by > 0 {
			asm.VPALIGNR(operand.U8(16-2*by), swapped, x, moved)
		} else {
			asm.VPALIGNR(operand.U8(-2*by), x, swapped, moved)
		}
		return s.Op(asm.VPADDUSW, moved, cost)
	}
}
