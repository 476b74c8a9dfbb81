//go:build !noasm

#include "textflag.h"

#define LOOK(v) VAND V18.B16, v.B16, v.B16; VTBL v.B16, [V16.B16, V17.B16], v.B16
#define WEIGH(v, to) VCMTST V20.B16, v.B16, to.B16; VAND V19.B16, to.B16, to.B16

// PLANE gathers one bit of each of the 64 codes: it weighs them by their place, and adds them up in pairs.
#define PLANE(bit, to) \
	VMOVI $bit, V20.B16 \
	WEIGH(V0, V4); WEIGH(V1, V5); WEIGH(V2, V6); WEIGH(V3, V7) \
	VADDP V5.B16, V4.B16, V4.B16 \
	VADDP V7.B16, V6.B16, V6.B16 \
	VADDP V6.B16, V4.B16, V4.B16 \
	VADDP V4.B16, V4.B16, V4.B16 \
	VMOV  V4.D[0], to

TEXT ·encodeNEON(SB), NOSPLIT, $0-96
	MOVD  lo_base+0(FP), R0
	MOVD  hi_base+24(FP), R1
	MOVD  letters_base+48(FP), R2
	MOVD  letters_len+56(FP), R3
	MOVD  codes+72(FP), R4
	MOVD  loNoise+80(FP), R5
	MOVD  hiNoise+88(FP), R6
	VLD1  (R4), [V16.B16, V17.B16]
	VMOVI $31, V18.B16
	MOVD  $0x8040201008040201, R4
	VDUP  R4, V19.D2
	CBZ   R3, done

word:
	VLD1.P 64(R2), [V0.B16, V1.B16, V2.B16, V3.B16]
	LOOK(V0); LOOK(V1); LOOK(V2); LOOK(V3)
	PLANE(128, R7)
	PLANE(64, R8)
	PLANE(32, R9)
	AND    R5, R9, R10
	ORR    R10, R7
	AND    R6, R9, R10
	ORR    R10, R8
	MOVD.P R7, 8(R0)
	MOVD.P R8, 8(R1)
	SUBS   $64, R3
	BGT    word

done:
	RET
