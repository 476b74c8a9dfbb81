//go:build !noasm

// The kernels of portable.go, with 128 stretches in a vector.

#include "textflag.h"

// Vd = Vn &^ Vm, by register number: the assembler lacks the instruction.
#define BIC(m, n, d) WORD $(0x4e601c00 | (m)<<16 | (n)<<5 | (d))

// LOOK loads 16 letters of the next stretch, and gives each its bits in the planes.
#define LOOK(v) \
	VLD1.P (R7)(R4), [v.B16]   \
	VAND   V18.B16, v.B16, v.B16 \
	VTBL   v.B16, [V16.B16, V17.B16], v.B16

// PUSH makes to the bits of from and, below them, stretch v's bit in the plane.
#define PUSH(v, from, to) \
	VCMTST V19.B16, v.B16, to.B16 \
	VSLI   $1, from.B16, to.B16

// GATHER makes to a byte for each row, with a bit for each of eight stretches.
#define GATHER(a, b, c, d, e, f, g, h, to) \
	VCMTST V19.B16, h.B16, V20.B16 \
	PUSH(g, V20, to)  \
	PUSH(f, to, V20)  \
	PUSH(e, V20, to)  \
	PUSH(d, to, V20)  \
	PUSH(c, V20, to)  \
	PUSH(b, to, V20)  \
	PUSH(a, V20, to)

#define ROW(v, i) VST1.P v.H[i], (R10)(R11)
#define ROWS(v) ROW(v, 0); ROW(v, 1); ROW(v, 2); ROW(v, 3); ROW(v, 4); ROW(v, 5); ROW(v, 6); ROW(v, 7)

TEXT ·transposeNEON(SB), NOSPLIT, $0-56
	MOVD  to+0(FP), R0
	MOVD  text+8(FP), R1
	MOVD  lookup+16(FP), R2
	MOVD  rows+24(FP), R3
	MOVD  stride+32(FP), R4
	MOVD  planes+40(FP), R5
	MOVD  planeBytes+48(FP), R6
	MOVD  $16, R11
	VLD1  (R2), [V16.B16, V17.B16]
	VMOVI $31, V18.B16

tile:
	MOVD  R1, R7
	LOOK(V0); LOOK(V1); LOOK(V2); LOOK(V3); LOOK(V4); LOOK(V5); LOOK(V6); LOOK(V7)
	LOOK(V8); LOOK(V9); LOOK(V10); LOOK(V11); LOOK(V12); LOOK(V13); LOOK(V14); LOOK(V15)
	VMOVI $128, V19.B16
	MOVD  R5, R8
	MOVD  R0, R9

plane:
	GATHER(V0, V1, V2, V3, V4, V5, V6, V7, V21)
	GATHER(V8, V9, V10, V11, V12, V13, V14, V15, V22)
	VZIP1 V22.B16, V21.B16, V23.B16
	VZIP2 V22.B16, V21.B16, V24.B16
	MOVD  R9, R10
	ROWS(V23)
	ROWS(V24)
	VUSHR $1, V19.B16, V19.B16
	ADD   R6, R9
	SUBS  $1, R8
	BGT   plane

	ADD  $256, R0
	ADD  $16, R1
	SUBS $16, R3
	BGT  tile
	RET

// RAISE stores a row's alarms at R0, and at R1 which of its two words hold any.
#define RAISE(v) \
	VST1.P [v.B16], 16(R0)  \
	VCMTST v.D2, v.D2, V30.D2 \
	VMOV   V30.D[0], R12    \
	VMOV   V30.D[1], R13    \
	AND    $1, R12          \
	BFI    $1, R13, $1, R12 \
	MOVB.P R12, 1(R1)

// CELL takes up in V16 and down in V17, and leaves the next ones there. It is given each of
// its row's registers by name and, for BIC, notRises by number too.
#define CELL(equal, notRises, n, falls) \
	VORR V17.B16, equal.B16, V18.B16   \
	VORR falls.B16, equal.B16, V19.B16 \
	VORR V16.B16, V19.B16, V20.B16     \
	VAND V16.B16, V19.B16, V19.B16     \
	BIC(18, n, 21)                     \
	VORR V21.B16, falls.B16, V16.B16   \
	BIC(17, 20, 20)                    \
	BIC(n, 18, 17)                     \
	VMOV V20.B16, notRises.B16         \
	VMOV V19.B16, falls.B16

// CARRY turns notRises into the carry for the counter's lowest bit.
#define CARRY(notRises, falls) \
	VEOR V31.B16, notRises.B16, notRises.B16 \
	VORR falls.B16, notRises.B16, notRises.B16

// COUNT steps the counter's bit in V16 by one row.
#define COUNT(carry, n, falls) \
	VEOR carry.B16, V16.B16, V16.B16 \
	VEOR falls.B16, V16.B16, V17.B16 \
	BIC(17, n, n)

#define SIGN(carry) VEOR carry.B16, V16.B16, V16.B16; RAISE(V16)

// Four rows stay in registers: V0 to V3 hold their notRises, and V4 to V7 their falls.
TEXT ·editsNEON(SB), NOSPLIT, $0-128
	MOVD  alarms_base+0(FP), R0
	MOVD  raised_base+24(FP), R1
	MOVD  raised_len+32(FP), R2
	MOVD  planes_base+48(FP), R3
	VMOVI $255, V31.B16

rows:
	VMOVI $255, V0.B16
	VMOVI $255, V1.B16
	VMOVI $255, V2.B16
	VMOVI $255, V3.B16
	VMOVI $0, V4.B16
	VMOVI $0, V5.B16
	VMOVI $0, V6.B16
	VMOVI $0, V7.B16
	MOVD  offsets_base+72(FP), R4
	MOVD  offsets_len+80(FP), R5
	MOVD  state_base+96(FP), R6

letter:
	MOVWU.P 4(R4), R7
	ADD     R3, R7
	VLD1    (R7), [V8.B16, V9.B16, V10.B16, V11.B16]
	VLD1    (R6), [V16.B16, V17.B16]
	CELL(V8, V0, 0, V4)
	CELL(V9, V1, 1, V5)
	CELL(V10, V2, 2, V6)
	CELL(V11, V3, 3, V7)
	VST1.P  [V16.B16, V17.B16], 32(R6)
	SUBS    $1, R5
	BGT     letter

	CARRY(V0, V4); CARRY(V1, V5); CARRY(V2, V6); CARRY(V3, V7)
	MOVD counterBits+120(FP), R5

bit:
	VLD1   (R6), [V16.B16]
	SUBS   $1, R5
	BEQ    sign
	COUNT(V0, 0, V4); COUNT(V1, 1, V5); COUNT(V2, 2, V6); COUNT(V3, 3, V7)
	VST1.P [V16.B16], 16(R6)
	B      bit

sign:
	SIGN(V0); SIGN(V1); SIGN(V2); SIGN(V3)
	VST1 [V16.B16], (R6)
	ADD  $64, R3
	SUBS $4, R2
	BGT  rows
	RET

// ADD3 adds y and z to sum, and leaves the carry in carry.
#define ADD3(sum, y, z, carry) \
	VEOR z.B16, y.B16, carry.B16     \
	VEOR carry.B16, sum.B16, V29.B16 \
	VBSL y.B16, sum.B16, carry.B16   \
	VMOV V29.B16, sum.B16

#define EQUAL(f) MOVWU.P 4(R4), R7; ADD R3, R7; FMOVQ (R7), f

// V0 and V1 count matches, V2 is set until the counter overflows, and R9 points at its upper bits.
TEXT ·mismatchesNEON(SB), NOSPLIT, $0-128
	MOVD  alarms_base+0(FP), R0
	MOVD  raised_base+24(FP), R1
	MOVD  raised_len+32(FP), R2
	MOVD  planes_base+48(FP), R3
	MOVD  state_base+96(FP), R6
	MOVD  counterBits+120(FP), R8
	ADD   R8<<4, R6, R9
	SUB   $2, R8
	VMOVI $255, V31.B16
	CBZ   R2, done

row:
	MOVD   R6, R10
	VLD1.P 32(R10), [V0.B16, V1.B16]
	VEOR   V31.B16, V0.B16, V0.B16
	VEOR   V31.B16, V1.B16, V1.B16
	VMOVI  $255, V2.B16
	MOVD   R9, R11
	MOVD   R8, R12
	MOVD   offsets_base+72(FP), R4
	MOVD   offsets_len+80(FP), R5

start:
	CBZ    R12, four
	VLD1.P 16(R10), [V3.B16]
	VST1.P [V3.B16], 16(R11)
	SUB    $1, R12
	B      start

four:
	EQUAL(F4); EQUAL(F5); EQUAL(F6); EQUAL(F7)
	ADD3(V0, V4, V5, V8)
	ADD3(V0, V6, V7, V9)
	ADD3(V1, V8, V9, V10)
	VEOR V31.B16, V10.B16, V10.B16
	MOVD R9, R11
	MOVD R8, R12

upper:
	CBZ    R12, overflow
	VLD1   (R11), [V3.B16]
	VEOR   V10.B16, V3.B16, V4.B16
	VAND   V10.B16, V3.B16, V10.B16
	VST1.P [V4.B16], 16(R11)
	SUB    $1, R12
	B      upper

overflow:
	BIC(10, 2, 2)
	SUBS $4, R5
	BGT  four

	RAISE(V2)
	ADD  $16, R3
	SUBS $1, R2
	BGT  row

done:
	RET
