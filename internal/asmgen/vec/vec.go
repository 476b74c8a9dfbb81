// Package vec lets one generator serve AVX2 and AVX-512. Its operations return their result
// in a new virtual register, so that kernels read as formulas.
package vec

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/attr"
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/reg"
)

// ISA is an instruction set and a vector size.
type ISA struct {
	Name   string
	Bytes  int
	AVX512 bool
}

// The instruction sets.
var (
	AVX2   = ISA{"AVX2", 32, false}
	AVX512 = ISA{"AVX512", 64, true}
)

// V is a vector register.
type V = reg.VecVirtual

// The truth tables of VPTERNLOG's three inputs.
const (
	a = 0xf0
	b = 0xcc
	c = 0xaa
)

// Generate writes the kernels that define makes for each instruction set.
func Generate(define func(ISA)) {
	asm.ConstraintExpr("!noasm")
	define(AVX512)
	define(AVX2)
	pass.Compile = pass.Concat(pass.Compile, pass.FunctionPass(dropSelfMoves))
	asm.Generate()
}

// dropSelfMoves removes the vector copies that register allocation has made needless.
func dropSelfMoves(fn *ir.Function) error {
	fn.Nodes = slices.DeleteFunc(fn.Nodes, func(node ir.Node) bool {
		i, ok := node.(*ir.Instruction)
		return ok && strings.HasPrefix(i.Opcode, "VMOVDQU") && len(i.Operands) == 2 && i.Operands[0] == i.Operands[1]
	})
	return nil
}

// Func starts a kernel.
func (s ISA) Func(name, signature string) {
	asm.TEXT(name+s.Name, attr.NOSPLIT, signature)
	asm.Pragma("noescape")
}

// Return ends a kernel.
func Return() {
	asm.VZEROUPPER()
	asm.RET()
}

// Arg loads an integer or pointer argument.
func Arg(name string) reg.Register { return asm.Load(asm.Param(name), asm.GP64()) }

// Base loads the address of a slice argument.
func Base(name string) reg.Register { return asm.Load(asm.Param(name).Base(), asm.GP64()) }

// Len loads the length of a slice argument.
func Len(name string) reg.Register { return asm.Load(asm.Param(name).Len(), asm.GP64()) }

// Clone copies a general register.
func Clone(from reg.Register) reg.GPVirtual {
	to := asm.GP64()
	asm.MOVQ(from, to)
	return to
}

// At is the memory at base plus offset.
func At(base reg.Register, offset int) operand.Mem { return operand.Mem{Base: base, Disp: offset} }

// Indexed is the memory at base plus index.
func Indexed(base, index reg.Register) operand.Mem {
	return operand.Mem{Base: base, Index: index, Scale: 1}
}

var serial int

func unique(name string) string {
	serial++
	return fmt.Sprintf("%s%d", name, serial)
}

// Repeat runs body count/step times, counting count down to zero. Count may be zero.
func Repeat(count reg.Register, step int, body func()) {
	loop, done := unique("loop"), unique("done")
	asm.TESTQ(count, count)
	asm.JLE(operand.LabelRef(done))
	asm.Label(loop)
	body()
	asm.SUBQ(operand.U32(step), count)
	asm.JG(operand.LabelRef(loop))
	asm.Label(done)
}

// Advance moves a pointer on by a constant.
func Advance(pointer reg.Register, bytes int) { asm.ADDQ(operand.U32(bytes), pointer) }

// New returns a register of the set's size.
func (s ISA) New() V {
	if s.Bytes == 64 {
		return asm.ZMM()
	}
	return asm.YMM()
}

// Move copies a vector between registers and memory.
func (s ISA) Move(from, to operand.Op) {
	if s.AVX512 {
		asm.VMOVDQU64(from, to)
	} else {
		asm.VMOVDQU(from, to)
	}
}

// Load copies a vector into a new register.
func (s ISA) Load(from operand.Op) V {
	to := s.New()
	s.Move(from, to)
	return to
}

// Broadcast fills a vector with the 32 bits at from.
func (s ISA) Broadcast(from operand.Op) V {
	to := s.New()
	asm.VPBROADCASTD(from, to)
	return to
}

// Dwords returns a constant whose 32-bit lanes are given by lane.
func (s ISA) Dwords(lane func(i int) uint32) V {
	data := make([]byte, 0, s.Bytes)
	for i := range s.Bytes / 4 {
		data = binary.LittleEndian.AppendUint32(data, lane(i))
	}
	constant := asm.GLOBL(unique("constant"), attr.RODATA|attr.NOPTR)
	for i := 0; i < len(data); i += 8 {
		asm.DATA(i, operand.U64(binary.LittleEndian.Uint64(data[i:])))
	}
	return s.Load(constant)
}

// Splat returns a constant with value in every 32-bit lane.
func (s ISA) Splat(value uint32) V { return s.Dwords(func(int) uint32 { return value }) }

// Op applies an instruction that computes x OP y.
func (s ISA) Op(instruction func(...operand.Op), x V, y operand.Op) V {
	to := s.New()
	instruction(y, x, to)
	return to
}

func (s ISA) logic(evex func(...operand.Op), vex func(y, x, to operand.Op), x V, y operand.Op) V {
	if s.AVX512 {
		return s.Op(evex, x, y)
	}
	to := s.New()
	vex(y, x, to)
	return to
}

// And is x & y.
func (s ISA) And(x V, y operand.Op) V { return s.logic(asm.VPANDD, asm.VPAND, x, y) }

// Or is x | y.
func (s ISA) Or(x V, y operand.Op) V { return s.logic(asm.VPORD, asm.VPOR, x, y) }

// Xor is x ^ y.
func (s ISA) Xor(x V, y operand.Op) V { return s.logic(asm.VPXORD, asm.VPXOR, x, y) }

// NotAnd is ^x & y.
func (s ISA) NotAnd(x V, y operand.Op) V { return s.logic(asm.VPANDND, asm.VPANDN, x, y) }

// ternary is one instruction with AVX-512, and what plain makes without.
func (s ISA) ternary(table int, x operand.Op, y, z V, plain func() V) V {
	if !s.AVX512 {
		return plain()
	}
	to := s.Load(x)
	asm.VPTERNLOGD(operand.U8(table), z, y, to)
	return to
}

// Or3 is x | y | z.
func (s ISA) Or3(x operand.Op, y, z V) V {
	return s.ternary(a|b|c, x, y, z, func() V { return s.Or(z, s.Or(y, x)) })
}

// OrAnd is x | y&z.
func (s ISA) OrAnd(x operand.Op, y, z V) V {
	return s.ternary(a|b&c, x, y, z, func() V { return s.Or(s.And(y, z), x) })
}

// XorAnd is x ^ y&z.
func (s ISA) XorAnd(x, y, z V) V {
	return s.ternary(a^b&c, x, y, z, func() V { return s.Xor(x, s.And(y, z)) })
}

// NotAndOr is ^x & (y|z).
func (s ISA) NotAndOr(x, y, z V) V {
	return s.ternary((b|c)&^a, x, y, z, func() V { return s.NotAnd(x, s.Or(y, z)) })
}

// AndOr is y & (x|z).
func (s ISA) AndOr(x, y, z V) V {
	return s.ternary(b&(a|c), x, y, z, func() V { return s.And(y, s.Or(x, z)) })
}

// OrAndNot is (x|y) & ^z.
func (s ISA) OrAndNot(x, y, z V) V {
	return s.ternary((a|b)&^c, x, y, z, func() V { return s.NotAnd(z, s.Or(x, y)) })
}

// OrNotAnd is x | ^y&z.
func (s ISA) OrNotAnd(x, y, z V) V {
	return s.ternary(a|c&^b, x, y, z, func() V { return s.Or(x, s.NotAnd(y, z)) })
}

// AndEqual is x where y equals z.
func (s ISA) AndEqual(x, y, z V) V {
	return s.ternary(a&^(b^c), x, y, z, func() V { return s.NotAnd(s.Xor(y, z), x) })
}

// FullAdd adds three bits in each place.
func (s ISA) FullAdd(x, y, z V) (sum, carry V) {
	if s.AVX512 {
		return s.ternary(a^b^c, x, y, z, nil), s.ternary(a&b|a&c|b&c, y, x, z, nil)
	}
	odd := s.Xor(y, z)
	return s.Xor(odd, x), s.Or(s.And(y, z), s.And(odd, x))
}

// Lookup returns a function that replaces each byte by the entry for its low five bits
// in the 32 bytes at table.
func (s ISA) Lookup(table reg.Register) func(V) V {
	low := s.New()
	if s.AVX512 {
		asm.VBROADCASTI64X4(At(table, 0), low)
		return func(x V) V { return s.Op(asm.VPERMB, x, low) }
	}
	high, nibble := s.New(), s.Splat(0x0f0f0f0f)
	asm.VBROADCASTI128(At(table, 0), low)
	asm.VBROADCASTI128(At(table, 16), high)
	return func(x V) V {
		index, to := s.And(x, nibble), s.New()
		asm.VPBLENDVB(s.Op(asm.VPSLLW, x, operand.U8(3)), s.Op(asm.VPSHUFB, high, index), s.Op(asm.VPSHUFB, low, index), to)
		return to
	}
}

// TopBits returns the top bit of each byte.
func (s ISA) TopBits(x V) reg.GPVirtual {
	bits := asm.GP64()
	if s.AVX512 {
		mask := asm.K()
		asm.VPMOVB2M(x, mask)
		asm.KMOVQ(mask, bits)
	} else {
		asm.VPMOVMSKB(x, bits.As32())
	}
	return bits
}

// NonZero returns a bit for each byte that is not 0.
func (s ISA) NonZero(x V) reg.GPVirtual {
	if s.AVX512 {
		mask, bits := asm.K(), asm.GP64()
		asm.VPTESTMB(x, x, mask)
		asm.KMOVQ(mask, bits)
		return bits
	}
	bits := s.TopBits(s.Op(asm.VPCMPEQB, x, s.Xor(x, x)))
	asm.NOTL(bits.As32())
	return bits
}

// StoreBits stores one bit for each byte of a vector.
func (s ISA) StoreBits(bits reg.GPVirtual, to operand.Mem) {
	if s.AVX512 {
		asm.MOVQ(bits, to)
	} else {
		asm.MOVL(bits.As32(), to)
	}
}
