package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/oligrep/oligrep/internal/asmgen/vec"
)

const maxDiagonals = 15

// tester keeps two vectors for each diagonal on the stack: the letters that match, and the reach.
type tester struct {
	vec.ISA
	batch, drift, state reg.Register
	ones                vec.V
	// best has, in each lane, the greatest word of letters matched so far.
	best vec.V
}

// test returns a bit for each of a batch's first n candidates that passes, and more for the rest of their vector.
func test(s vec.ISA) {
	asm.TEXT("test"+s.Name, 0, "func(batch *[5][64]uint64, n, drift int) uint64")
	asm.Pragma("noescape")
	t := tester{ISA: s, batch: vec.Arg("batch"), drift: vec.Arg("drift"), state: asm.GP64(), ones: s.Splat(1<<32 - 1), best: s.New()}
	asm.LEAQ(asm.AllocLocal((2*maxDiagonals+3)*s.Bytes).Offset(s.Bytes-1), t.state)
	asm.ANDQ(operand.I8(-s.Bytes), t.state)

	lanes, passed, done := s.Bytes/4, asm.GP64(), asm.GP64()
	asm.XORL(passed.As32(), passed.As32())
	asm.XORL(done.As32(), done.As32())
	vec.Repeat(vec.Arg("n"), lanes, func() {
		t.match()
		t.allowErrors()
		complete := t.complete()
		asm.SHLXQ(done, complete, complete)
		asm.ORQ(complete, passed)
		vec.Advance(done, lanes)
		vec.Advance(t.batch, 8*lanes)
	})
	asm.Store(passed, asm.ReturnIndex(0))
	vec.Return()
}

// halves returns the low and the high halves of a column's words, in an order that complete undoes.
func (t *tester) halves(column int) (low, high vec.V) {
	first, second := t.Load(vec.At(t.batch, column)), t.Load(vec.At(t.batch, column+t.Bytes))
	low, high = t.New(), t.New()
	asm.VSHUFPS(operand.U8(0b10_00_10_00), second, first, low)
	asm.VSHUFPS(operand.U8(0b11_01_11_01), second, first, high)
	return low, high
}

// eachDiagonal gives body the place of the diagonal's matches. Its reach follows them.
func (t *tester) eachDiagonal(body func(matches operand.Mem)) (end operand.Mem) {
	at, count := vec.Clone(t.state), asm.GP64()
	asm.LEAQ(vec.Indexed(t.drift, t.drift).Offset(1), count)
	vec.Repeat(count, 1, func() {
		body(vec.At(at, 0))
		vec.Advance(at, 2*t.Bytes)
	})
	return vec.At(at, 0)
}

// slide stores the reach of the letters matched.
func (t *tester) slide(matched vec.V, matches operand.Mem) {
	asm.VPMAXUD(matched, t.best, t.best)
	t.Move(t.Xor(matched, t.Op(asm.VPSUBD, matched, t.ones)), matches.Offset(t.Bytes))
}

func (t *tester) match() {
	t0, t1 := t.halves(lowTerms)
	t2, t3 := t.halves(highTerms)
	los, laterLos := t.halves(loColumn)
	his, laterHis := t.halves(hiColumn)
	t.Move(t.Xor(t.ones, t.ones), t.best)
	end := t.eachDiagonal(func(matches operand.Mem) {
		matched := t.XorAnd(t.XorAnd(t0, los, t1), his, t.XorAnd(t2, los, t3))
		t.Move(matched, matches)
		t.slide(matched, matches)
		t.shift(los, laterLos)
		t.shift(his, laterHis)
	})
	t.Move(t.Xor(t.ones, t.ones), end.Offset(t.Bytes))
}

// shift moves 64-bit windows on by a letter.
func (t *tester) shift(low, high vec.V) {
	if t.AVX512 {
		asm.VPSHRDD(operand.U8(1), high, low, low)
	} else {
		t.Move(t.Or(t.Op(asm.VPSRLD, low, operand.U8(1)), t.Op(asm.VPSLLD, high, operand.U8(31))), low)
	}
	asm.VPSRLD(operand.U8(1), high, high)
}

// allowErrors goes through drift rounds, of which a check with fewer errors sits out the first.
func (t *tester) allowErrors() {
	_, errors := t.halves(errorsColumn)
	left, small := vec.Clone(t.drift), asm.XMM()
	asm.VMOVQ(left, small)
	idleRounds := t.Op(asm.VPSUBD, t.Broadcast(small), errors)
	vec.Repeat(left, 1, func() {
		asm.VPADDD(t.ones, idleRounds, idleRounds)
		active := t.Op(asm.VPSRAD, idleRounds, operand.U8(31))
		below, reach := t.Xor(t.ones, t.ones), t.Load(vec.At(t.state, t.Bytes))
		t.eachDiagonal(func(matches operand.Mem) {
			above := t.Load(matches.Offset(3 * t.Bytes))
			t.slide(t.OrAnd(matches, t.Or3(below, reach, above), active), matches)
			asm.VPSRLD(operand.U8(1), reach, below)
			t.Move(above, reach)
		})
	})
}

// complete returns a bit for each candidate that has matched all its letters.
func (t *tester) complete() reg.GPVirtual {
	quarter := t.Bytes / 16
	order := t.Dwords(func(i int) uint32 { return uint32(i/2%quarter*4 + i/2/quarter*2 + i%2) })
	best, bits := t.Op(asm.VPERMD, order, t.best), asm.GP64()
	if t.AVX512 {
		mask := asm.K()
		asm.VPCMPEQD(best, t.ones, mask)
		asm.KMOVW(mask, bits.As32())
	} else {
		asm.VMOVMSKPS(t.Op(asm.VPCMPEQD, best, t.ones), bits.As32())
	}
	return bits
}
