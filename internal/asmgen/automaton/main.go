// Command automaton generates the kernels that run with one stretch of text in each bit.
// Their plain statement is engine/internal/automaton/portable.go.
package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/oligrep/oligrep/internal/asmgen/vec"
)

func main() {
	vec.Generate(func(s vec.ISA) {
		transpose(s)
		edits(s)
		mismatches(s, 2)
		mismatches(s, 4)
	})
}

// kernel holds the arguments that edits and mismatches share.
type kernel struct {
	vec.ISA
	alarms, raised, planes, offsets, state reg.Register
	ones                                   vec.V
}

func newKernel(s vec.ISA, name string) kernel {
	s.Func(name, "func(alarms []uint64, raised []byte, planes []uint64, offsets []int32, state []uint64, counterBits int)")
	return kernel{s, vec.Base("alarms"), vec.Base("raised"), vec.Base("planes"), vec.Base("offsets"), vec.Base("state"), s.Splat(1<<32 - 1)}
}

// plane returns the current row of the plane whose offset is at letter.
func (k kernel) plane(letter operand.Mem) operand.Mem {
	offset := asm.GP64()
	asm.MOVL(letter, offset.As32())
	return vec.Indexed(k.planes, offset)
}

// raise stores a row's alarms, and which of its words hold any.
func (k kernel) raise(row int, alarm vec.V) {
	k.Move(alarm, vec.At(k.alarms, row*k.Bytes))
	if k.AVX512 {
		words := asm.K()
		asm.VPTESTMQ(alarm, alarm, words)
		asm.KMOVB(words, vec.At(k.raised, row))
		return
	}
	empty, words := k.New(), asm.GP32()
	asm.VPCMPEQQ(k.Xor(alarm, alarm), alarm, empty)
	asm.VMOVMSKPD(empty, words)
	asm.XORL(operand.U8(15), words)
	asm.MOVB(words.As8(), vec.At(k.raised, row))
}

func (k kernel) advance(rows int) {
	vec.Advance(k.alarms, rows*k.Bytes)
	vec.Advance(k.planes, rows*k.Bytes)
	vec.Advance(k.raised, rows)
}

// edits keeps several rows in registers while it goes through the pattern.
func edits(s vec.ISA) {
	k, rows := newKernel(s, "edits"), s.Bytes/8
	vec.Repeat(vec.Len("raised"), rows, func() {
		notRises, falls := make([]vec.V, rows), make([]vec.V, rows)
		for row := range rows {
			notRises[row], falls[row] = s.Load(k.ones), s.Xor(k.ones, k.ones)
		}
		letter, state := vec.Clone(k.offsets), vec.Clone(k.state)
		vec.Repeat(vec.Len("offsets"), 1, func() {
			equal := k.plane(vec.At(letter, 0))
			up, down := s.Load(vec.At(state, 0)), s.Load(vec.At(state, s.Bytes))
			for row := range rows {
				up, down = cell(s, equal.Offset(row*s.Bytes), notRises[row], falls[row], up, down)
			}
			s.Move(up, vec.At(state, 0))
			s.Move(down, vec.At(state, s.Bytes))
			vec.Advance(letter, 4)
			vec.Advance(state, 2*s.Bytes)
		})

		carries := make([]vec.V, rows)
		for row := range rows {
			carries[row] = s.OrNotAnd(falls[row], notRises[row], k.ones)
		}
		countBit := func(each func(row int, bit vec.V)) {
			bit := s.Load(vec.At(state, 0))
			for row := range rows {
				bit = s.Xor(bit, carries[row])
				each(row, bit)
			}
			s.Move(bit, vec.At(state, 0))
			vec.Advance(state, s.Bytes)
		}
		lowBits := vec.Arg("counterBits")
		asm.DECQ(lowBits)
		vec.Repeat(lowBits, 1, func() {
			countBit(func(row int, bit vec.V) { s.Move(s.AndEqual(carries[row], bit, falls[row]), carries[row]) })
		})
		countBit(k.raise)
		k.advance(rows)
	})
	vec.Return()
}

// cell updates notRises and falls in place, and returns the next up and down.
func cell(s vec.ISA, equal operand.Mem, notRises, falls, up, down vec.V) (nextUp, nextDown vec.V) {
	if s.AVX512 {
		// Each difference follows from its forerunner in one instruction, which keeps the chains short.
		match := s.Load(equal)
		same := s.Or3(match, down, falls)
		nextUp = s.OrNotAnd(falls, same, notRises)
		s.Move(s.AndOr(falls, up, match), falls)
		nextDown = s.OrAndNot(match, down, notRises)
		s.Move(s.NotAndOr(down, same, up), notRises)
		return nextUp, nextDown
	}
	// The same in eight two-input instructions.
	fromAbove, fromLeft := s.Or(down, equal), s.Or(falls, equal)
	nextUp, nextDown = s.OrNotAnd(falls, fromAbove, notRises), s.NotAnd(notRises, fromAbove)
	asm.VPANDN(s.Or(fromLeft, up), down, notRises)
	asm.VPAND(fromLeft, up, falls)
	return nextUp, nextDown
}

// mismatches adds up 1<<depth letters at a time in a tree of full adders.
func mismatches(s vec.ISA, depth int) {
	k := newKernel(s, "mismatches"+string(rune('0'+depth)))
	upperBits, upper := vec.Arg("counterBits"), asm.GP64()
	asm.IMUL3Q(operand.U32(s.Bytes), upperBits, upper)
	asm.ADDQ(k.state, upper)
	asm.SUBQ(operand.U8(depth), upperBits)
	eachUpperBit := func(body func(at reg.Register)) {
		at := asm.GP64()
		asm.XORL(at.As32(), at.As32())
		vec.Repeat(vec.Clone(upperBits), 1, func() {
			body(at)
			vec.Advance(at, s.Bytes)
		})
	}

	vec.Repeat(vec.Len("raised"), 1, func() {
		counter := make([]vec.V, depth)
		for bit := range counter {
			counter[bit] = s.Xor(k.ones, vec.At(k.state, bit*s.Bytes))
		}
		eachUpperBit(func(at reg.Register) {
			s.Move(s.Load(vec.Indexed(k.state, at).Offset(depth*s.Bytes)), vec.Indexed(upper, at))
		})
		alive, letter := s.Load(k.ones), vec.Clone(k.offsets)
		vec.Repeat(vec.Len("offsets"), 1<<depth, func() {
			var noCarry func(bit, first int) vec.V
			noCarry = func(bit, first int) vec.V {
				if bit < 0 {
					return s.Load(k.plane(vec.At(letter, 4*first)))
				}
				sum, carry := s.FullAdd(counter[bit], noCarry(bit-1, first), noCarry(bit-1, first+1<<bit))
				s.Move(sum, counter[bit])
				return carry
			}
			none := noCarry(depth-1, 0)
			eachUpperBit(func(at reg.Register) {
				cleared := s.Xor(k.ones, vec.Indexed(upper, at))
				s.Move(s.Xor(cleared, none), vec.Indexed(upper, at))
				s.Move(s.Or(none, cleared), none)
			})
			s.Move(s.And(alive, none), alive)
			vec.Advance(letter, 4<<depth)
		})
		k.raise(0, alive)
		k.advance(1)
	})
	vec.Return()
}
