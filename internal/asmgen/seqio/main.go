// Command seqio generates the kernels that take letters out of FASTA and FASTQ text.
package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/oligrep/oligrep/internal/asmgen/vec"
)

func main() {
	vec.Generate(func(s vec.ISA) {
		strip(s)
		reads(s)
		lineEnds(s)
	})
}

// step is the number of bytes that a kernel looks at in one go, and of bits in its masks.
const step = 64

// window is step bytes of text in one or two vectors.
type window struct {
	isa     vec.ISA
	vectors []vec.V
}

func load(s vec.ISA, from operand.Mem) window {
	w := window{isa: s}
	for at := 0; at < step; at += s.Bytes {
		w.vectors = append(w.vectors, s.Load(from.Offset(at)))
	}
	return w
}

func (w window) store(to operand.Mem) {
	for i, v := range w.vectors {
		w.isa.Move(v, to.Offset(i*w.isa.Bytes))
	}
}

// comparison is VPCMPEQB or VPCMPGTB with its operands.
type comparison struct {
	instruction func(...operand.Op)
	x, y        vec.V
}

// test says which bytes of a vector are of some kind.
type test func(vec.V) comparison

// mask has a bit for each byte that passes any of the tests.
func (w window) mask(tests ...test) reg.GPVirtual {
	s := w.isa
	if s.AVX512 {
		passed, bits := asm.K(), asm.GP64()
		for i, t := range tests {
			c := t(w.vectors[0])
			if i == 0 {
				c.instruction(c.y, c.x, passed)
				continue
			}
			more := asm.K()
			c.instruction(c.y, c.x, more)
			asm.KORQ(more, passed, passed)
		}
		asm.KMOVQ(passed, bits)
		return bits
	}
	half := func(v vec.V) reg.GPVirtual {
		var passed vec.V
		for _, t := range tests {
			c := t(v)
			if more := s.Op(c.instruction, c.x, c.y); passed == nil {
				passed = more
			} else {
				passed = s.Or(passed, more)
			}
		}
		return s.TopBits(passed)
	}
	low, high := half(w.vectors[0]), half(w.vectors[1])
	asm.SHLQ(operand.U8(32), high)
	asm.ORQ(high, low)
	return low
}

func splat(s vec.ISA, b byte) vec.V { return s.Splat(uint32(b) * 0x01010101) }

func equals(to vec.V) test {
	return func(v vec.V) comparison { return comparison{asm.VPCMPEQB, v, to} }
}

// unprintable passes all but '!' to '~'. Adding one makes DEL negative, like the bytes above it.
func unprintable(s vec.ISA) test {
	one, bound := splat(s, 1), splat(s, '!'+1)
	return func(v vec.V) comparison { return comparison{asm.VPCMPGTB, bound, s.Op(asm.VPADDB, v, one)} }
}

// whiteSpace looks each byte's low half up in a table of the white space that has it.
func whiteSpace(s vec.ISA) test {
	table := s.Dwords(func(i int) uint32 { return [4]uint32{' ', 0, 0x0b0a0900, 0x0d0c}[i%4] })
	return func(v vec.V) comparison { return comparison{asm.VPCMPEQB, v, s.Op(asm.VPSHUFB, table, v)} }
}

// result stores how far a pointer has moved from the start of a slice argument.
func result(pointer reg.Register, slice, name string) {
	asm.SUBQ(vec.Base(slice), pointer)
	asm.Store(pointer, asm.Return(name))
}

// lastWindow is the last place in a slice argument from which two windows can be loaded.
func lastWindow(slice string) reg.Register {
	last := vec.Base(slice)
	asm.ADDQ(vec.Len(slice), last)
	asm.SUBQ(operand.U32(2*step), last)
	return last
}
