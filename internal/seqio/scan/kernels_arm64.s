//go:build !noasm

#include "textflag.h"

// SPECIAL leaves its weight in each byte that is a stop or no letter.
#define SPECIAL(v) \
	VCMEQ V16.B16, v.B16, V4.B16 \
	VCMEQ V17.B16, v.B16, V5.B16 \
	VSUB  V18.B16, v.B16, v.B16  \
	VUMIN V19.B16, v.B16, v.B16  \
	VCMEQ V19.B16, v.B16, v.B16  \
	VORR  V4.B16, v.B16, v.B16   \
	VORR  V5.B16, v.B16, v.B16   \
	VAND  V20.B16, v.B16, v.B16

// Each step copies 64 bytes, and then moves on to just after the first that is not a letter.
TEXT ·stripNEON(SB), NOSPLIT, $0-72
	MOVD  letters_base+0(FP), R0
	MOVD  text_base+24(FP), R1
	MOVD  text_len+32(FP), R2
	ADD   R1, R2
	MOVBU stop0+48(FP), R3
	VDUP  R3, V16.B16
	MOVBU stop1+49(FP), R3
	VDUP  R3, V17.B16
	VMOVI $33, V18.B16 // the first letter
	VMOVI $94, V19.B16 // the number of letters
	MOVD  $0x8040201008040201, R3
	VDUP  R3, V20.D2

window:
	SUB   R1, R2, R3
	CMP   $64, R3
	BLE   done
	VLD1  (R1), [V0.B16, V1.B16, V2.B16, V3.B16]
	VST1  [V0.B16, V1.B16, V2.B16, V3.B16], (R0)
	SPECIAL(V0); SPECIAL(V1); SPECIAL(V2); SPECIAL(V3)
	VADDP V1.B16, V0.B16, V0.B16
	VADDP V3.B16, V2.B16, V2.B16
	VADDP V2.B16, V0.B16, V0.B16
	VADDP V0.B16, V0.B16, V0.B16
	VMOV  V0.D[0], R3
	RBIT  R3, R4
	CLZ   R4, R4
	ADD   R4, R0
	ADD   R4, R1
	CBZ   R3, window

	// White space is the blank, and tab to CR.
	MOVBU.P 1(R1), R3
	CMP     $32, R3
	BEQ     window
	SUB     $9, R3
	CMP     $4, R3
	BLS     window
	SUB     $1, R1

done:
	MOVD letters_base+0(FP), R3
	SUB  R3, R0
	MOVD R0, written+56(FP)
	MOVD text_base+24(FP), R3
	SUB  R3, R1
	MOVD R1, read+64(FP)
	RET
