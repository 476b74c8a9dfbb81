//go:build !noasm

// Eight diagonals in two vectors, of which the fourth is the candidate's own.

#include "go_asm.h"
#include "textflag.h"

// By register number, as the assembler lacks them: Vd = Vn &^ Vm, and Vd = Vn << Vm in 32-bit lanes.
#define BIC(m, n, d) WORD $(0x4e601c00 | (m)<<16 | (n)<<5 | (d))
#define USHL(m, n, d) WORD $(0x6ea04400 | (m)<<16 | (n)<<5 | (d))

// WINDOWS gives each lane of a and b 32 bits of a plane, from its diagonal on.
#define WINDOWS(plane, a, b) \
	MOVD (plane)(R9), R11 \
	LSR  R10, R11         \
	VDUP R11, V4.S4       \
	LSR  $32, R11         \
	VDUP R11, V5.S4       \
	USHL(24, 4, 6); USHL(26, 5, 7); VORR V6.B16, V7.B16, a.B16 \
	USHL(25, 4, 6); USHL(27, 5, 7); VORR V6.B16, V7.B16, b.B16

// MATCHES is check.matches, with the terms in V16 to V19.
#define MATCHES(lo, hi, to) \
	VAND V19.B16, lo.B16, V4.B16 \
	VEOR V18.B16, V4.B16, V4.B16 \
	VAND hi.B16, V4.B16, V4.B16  \
	VAND V17.B16, lo.B16, to.B16 \
	VEOR V16.B16, to.B16, to.B16 \
	VEOR V4.B16, to.B16, to.B16

#define ORR4(w, x, y, z, to) VORR w.B16, x.B16, to.B16; VORR y.B16, to.B16, to.B16; VORR z.B16, to.B16, to.B16

TEXT ·keepNarrowNEON(SB), NOSPLIT, $0-64
	MOVD  candidates_base+0(FP), R0
	MOVD  candidates_len+8(FP), R1
	MOVD  checks+24(FP), R2
	MOVD  lo+32(FP), R3
	MOVD  hi+40(FP), R4
	MOVD  shifts+48(FP), R5
	VLD1  (R5), [V24.S4, V25.S4, V26.S4, V27.S4]
	VMOVI $0, V30.B16
	VMOVI $255, V31.B16
	MOVD  R0, R5
	MOVD  $0, R6
	MOVD  $check__size, R13
	CBZ   R1, done

candidate:
	MOVD.P 8(R0), R7
	LSR    $32, R7, R8
	MADD   R8, R2, R13, R8
	MOVW   check_shift(R8), R9
	ADD    R7.SXTW, R9
	SUB    $const_narrowErrors, R9
	AND    $7, R9, R10
	ASR    $3, R9
	VLD4R  (R8), [V16.S4, V17.S4, V18.S4, V19.S4]
	WINDOWS(R3, V8, V9)
	WINDOWS(R4, V10, V11)
	MATCHES(V8, V10, V2)
	MATCHES(V9, V11, V3)
	VMOV   V2.B16, V0.B16
	VMOV   V3.B16, V1.B16
	MOVW   check_errors(R8), R12

error:
	CBZ  R12, test
	VSUB V31.S4, V0.S4, V4.S4
	VSUB V31.S4, V1.S4, V5.S4

	// The prefixes matched, and the same with one letter more.
	BIC(4, 0, 6)
	BIC(5, 1, 7)
	VEOR V0.B16, V4.B16, V4.B16
	VEOR V1.B16, V5.B16, V5.B16

	// Each lane goes on from the prefix below it, and from the reach above.
	VEXT $12, V6.B16, V30.B16, V8.B16
	VEXT $12, V7.B16, V6.B16, V9.B16
	VEXT $4, V5.B16, V4.B16, V10.B16
	VEXT $4, V30.B16, V5.B16, V11.B16
	ORR4(V2, V4, V8, V10, V0)
	ORR4(V3, V5, V9, V11, V1)
	SUB  $1, R12
	B    error

test:
	VUMAX V1.S4, V0.S4, V0.S4
	VCMEQ V31.S4, V0.S4, V0.S4
	VMOV  V0.D[0], R11
	VMOV  V0.D[1], R12
	ORR   R12, R11
	CBZ   R11, next
	MOVD  R7, (R5)(R6<<3)
	ADD   $1, R6

next:
	SUBS $1, R1
	BGT  candidate

done:
	MOVD R6, ret+56(FP)
	RET
