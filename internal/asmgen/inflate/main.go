// Command inflate generates the fast loop of the DEFLATE decoder.
//
// Its speed is the latency of two table lookups, each of which waits for the bits that the other
// uses. Refilling, checking and copying all run beside that chain.
package main

import (
	"github.com/mmcloughlin/avo/attr"
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/oligrep/oligrep/internal/asmgen/vec"
)

// The sizes and layouts of internal/inflate/tables.go.
const (
	stepBits    = 12
	reachBits   = 10
	maxLiterals = 4
	rareLength  = 255
	hasMatch    = 64

	stepSize     = 8
	stepLength   = 1
	stepCount    = 2
	stepLiterals = 4

	reachSize      = 4
	reachBase      = 0
	reachCodeWidth = 2

	reachWidths = 1 << stepBits
	zeroWidths  = reachWidths + 1<<reachBits
	reaches     = zeroWidths + 1<<reachBits
	steps       = reaches + reachSize<<reachBits
)

const (
	word   = 8  // bytes of input loaded at once
	vector = 32 // bytes of output copied at once
	lane   = 16 // the reach of a byte shuffle
)

type label = operand.LabelRef

// A decoder holds the registers that live from step to step.
type decoder struct {
	tables     reg.Register
	zeroWidths reg.Register
	in         reg.Register // the input that is not yet counted in bits
	bits       reg.Register // the next bits of input; more of them are valid than count says
	count      reg.GPVirtual
	out        reg.Register
	outStart   reg.Register

	lastIn, lastOut operand.Mem // the last places at which a step may start
}

// A match is a decoded step that has not been taken yet, so the loop can still stop before it.
type match struct {
	width                      reg.GPVirtual
	from, to, length, distance reg.Register
}

func main() {
	asm.ConstraintExpr("!noasm")
	vec.AVX2.Func("decode", "func(tables *uint8, dst, src []byte, at, bit int) (atEnd, bitEnd int)")
	d := start()

	asm.Label("step")
	d.stopAtEdge()
	m := d.decode()
	asm.CMPQ(m.length, operand.U8(vector))
	asm.JA(label("long"))
	asm.CMPQ(m.length, m.distance)
	asm.JA(label("long"))
	vec.AVX2.Move(vec.AVX2.Load(vec.At(m.from, 0)), vec.At(m.to, 0))
	d.take(m)

	asm.Label("long")
	d.copyLong(m)

	asm.Label("stop")
	d.finish()
	asm.Generate()
}

func start() *decoder {
	d := &decoder{tables: vec.Arg("tables"), in: vec.Base("src"), outStart: vec.Base("dst"), out: vec.Arg("at")}
	asm.ADDQ(d.outStart, d.out)
	d.zeroWidths = asm.GP64()
	asm.LEAQ(vec.At(d.tables, zeroWidths), d.zeroWidths)
	d.lastIn = last(d.in, vec.Len("src"), word)
	d.lastOut = last(d.outStart, vec.Len("dst"), maxLiterals+vector)

	bit := vec.Arg("bit")
	skip := vec.Clone(bit)
	asm.ANDQ(operand.U8(7), skip)
	asm.SHRQ(operand.U8(3), bit)
	asm.LEAQ(operand.Mem{Base: d.in, Index: bit, Scale: 1, Disp: word - 1}, d.in)
	d.count, d.bits = asm.GP64(), asm.GP64()
	asm.MOVQ(operand.U32(8*(word-1)), d.count)
	asm.SUBQ(skip, d.count)
	d.stopAtEdge()
	asm.SHRXQ(skip, vec.At(d.in, 1-word), d.bits)
	return d
}

// last keeps on the stack the last address of a slice that has room bytes after it.
func last(base, length reg.Register, room int) operand.Mem {
	slot := asm.AllocLocal(8)
	asm.LEAQ(operand.Mem{Base: base, Index: length, Scale: 1, Disp: -room}, length)
	asm.MOVQ(length, slot)
	return slot
}

// stopAtEdge compares with sign, because the last address of a nil slice is negative.
func (d *decoder) stopAtEdge() {
	asm.CMPQ(d.in, d.lastIn)
	asm.JGT(label("stop"))
	asm.CMPQ(d.out, d.lastOut)
	asm.JGT(label("stop"))
}

// refill makes all 64 bits valid, which is enough for this step and the next one's first lookup.
func (d *decoder) refill() {
	fresh := asm.GP64()
	asm.SHLXQ(d.count, vec.At(d.in, 0), fresh)
	asm.ORQ(fresh, d.bits)
	bytes := vec.Clone(d.count)
	asm.XORQ(operand.U8(63), bytes)
	asm.SHRQ(operand.U8(3), bytes)
	asm.ADDQ(bytes, d.in)
	asm.ORQ(operand.U8(56), d.count)
}

// decode looks up a step and its distance, and writes its literals.
func (d *decoder) decode() match {
	index := d.peek(stepBits)
	m := match{width: loadByte(vec.Indexed(d.tables, index))}
	d.refill()
	asm.SHRXQ(m.width, d.bits, d.bits)
	widths := asm.GP64()
	asm.LEAQ(vec.At(d.tables, reachWidths), widths)
	asm.TESTB(operand.U8(hasMatch), m.width.As8())
	asm.CMOVQEQ(d.zeroWidths, widths)
	m.distance = d.decodeDistance(widths, m.width)

	step := operand.Mem{Base: d.tables, Index: index, Scale: stepSize, Disp: steps}
	literals := asm.GP32()
	asm.MOVL(step.Offset(stepLiterals), literals)
	asm.MOVL(literals, vec.At(d.out, 0))
	m.length, m.to = loadByte(step.Offset(stepLength)), loadByte(step.Offset(stepCount))
	asm.ADDQ(d.out, m.to)
	m.from = vec.Clone(m.to)
	asm.SUBQ(m.distance, m.from)
	// A step with no match copies litter, from a place that is safe and was written long ago.
	asm.TESTQ(m.length, m.length)
	asm.CMOVQEQ(d.outStart, m.from)
	asm.CMPQ(m.from, d.outStart)
	asm.JLT(label("stop"))
	return m
}

// decodeDistance uses up as many bits as widths says, and adds their number to used.
func (d *decoder) decodeDistance(widths, used reg.Register) reg.Register {
	index, distance := d.peek(reachBits), asm.GP64()
	width := loadByte(vec.Indexed(widths, index))
	asm.BZHIQ(width, d.bits, distance)
	asm.SHRXQ(width, d.bits, d.bits)
	asm.ADDQ(width, used)
	reach := operand.Mem{Base: d.tables, Index: index, Scale: reachSize, Disp: reaches}
	asm.SHRXQ(loadByte(reach.Offset(reachCodeWidth)), distance, distance)
	base := asm.GP64()
	asm.MOVWLZX(reach.Offset(reachBase), base.As32())
	asm.ADDQ(base, distance)
	return distance
}

func (d *decoder) peek(count int) reg.Register {
	value := vec.Clone(d.bits)
	asm.ANDL(operand.U32(1<<count-1), value.As32())
	return value
}

// take moves past a step whose match has been copied.
func (d *decoder) take(m match) {
	asm.SUBQ(m.width, d.count)
	asm.ANDL(operand.U8(hasMatch-1), d.count.As32())
	asm.LEAQ(vec.Indexed(m.to, m.length), d.out)
	asm.JMP(label("step"))
}

// copyLong copies a match that is longer than a vector or than its distance.
func (d *decoder) copyLong(m match) {
	asm.CMPQ(m.length, operand.U32(rareLength))
	asm.JEQ(label("stop"))
	asm.TESTQ(m.distance, m.distance)
	asm.JZ(label("stop"))
	done := asm.GP64()
	asm.LEAQ(vec.Indexed(m.to, m.length), done)
	asm.CMPQ(done, d.lastOut)
	asm.JGT(label("stop"))
	asm.XORL(done.As32(), done.As32())
	repeat := func(name string, stride operand.Op, source func() vec.V) {
		asm.Label(name)
		vec.AVX2.Move(source(), vec.Indexed(m.to, done))
		asm.ADDQ(stride, done)
		asm.CMPQ(done, m.length)
		asm.JB(label(name))
		d.take(m)
	}
	asm.CMPQ(m.distance, operand.U8(vector))
	asm.JB(label("near"))
	repeat("far", operand.U8(vector), func() vec.V { return vec.AVX2.Load(vec.Indexed(m.from, done)) })

	asm.Label("near")
	pattern := loadPattern(m)
	repeat("fill", m.distance, func() vec.V { return pattern })
}

// loadPattern returns a vector that starts with whole periods of a match whose distance is less
// than a vector, and sets that distance to their length.
func loadPattern(m match) vec.V {
	pattern := vec.AVX2.Load(vec.At(m.from, 0))
	asm.CMPQ(m.distance, operand.U8(lane))
	asm.JA(label("fill"))
	row := asm.GP64()
	asm.LEAQ(periods(), row)
	asm.SHLQ(operand.U8(5), m.distance)
	asm.VINSERTI128(operand.U8(1), pattern.AsX(), pattern, pattern)
	asm.VPSHUFB(vec.Indexed(row, m.distance).Offset(-vector), pattern, pattern)
	// The row's last byte is (vector-1) % distance, so the last period starts that far before it.
	partial := loadByte(vec.Indexed(row, m.distance).Offset(-1))
	asm.MOVQ(operand.U32(vector-1), m.distance)
	asm.SUBQ(partial, m.distance)
	return pattern
}

// periods returns, for each period from 1 to lane, the shuffle that repeats it over a vector.
func periods() operand.Mem {
	table := asm.GLOBL("periods", attr.RODATA|attr.NOPTR)
	for at := 0; at < lane*vector; at += 8 {
		var value uint64
		for i := range 8 {
			value |= uint64((at%vector+i)%(at/vector+1)) << (8 * i)
		}
		asm.DATA(at, operand.U64(value))
	}
	return table
}

func (d *decoder) finish() {
	asm.SUBQ(d.outStart, d.out)
	asm.Store(d.out, asm.Return("atEnd"))
	asm.SUBQ(vec.Base("src"), d.in)
	asm.SHLQ(operand.U8(3), d.in)
	asm.SUBQ(d.count, d.in)
	asm.Store(d.in, asm.Return("bitEnd"))
	vec.Return()
}

func loadByte(from operand.Mem) reg.GPVirtual {
	to := asm.GP64()
	asm.MOVBLZX(from, to.As32())
	return to
}
