//go:build !purego

#include "go_asm.h"
#include "textflag.h"

#define AT_MOST $0x12
#define AT_LEAST $0x1d

// This is the loop of sifting.sift, with the same sums. Count is a positive multiple of 4.
TEXT ·siftAVX(SB), NOSPLIT, $0-40
	MOVQ         values+8(FP), SI
	MOVQ         count+16(FP), CX
	VBROADCASTSD floor+24(FP), Y4
	VBROADCASTSD ceiling+32(FP), Y5
	VXORPD       Y3, Y3, Y3         // sums
	XORQ         R8, R8             // lows
	XORQ         R9, R9             // highs

four:
	VMOVUPD   -32(SI)(CX*8), Y0
	VADDPD    Y0, Y3, Y3
	VCMPPD    AT_MOST, Y4, Y0, Y1
	VCMPPD    AT_LEAST, Y5, Y0, Y2
	VMOVMSKPD Y1, AX
	VMOVMSKPD Y2, BX
	SHLQ      $4, R8
	SHLQ      $4, R9
	ORQ       AX, R8
	ORQ       BX, R9
	SUBQ      $4, CX
	JGT       four

	MOVQ    s+0(FP), AX
	VMOVUPD Y3, sifting_sums(AX)
	MOVQ    R8, sifting_lows(AX)
	MOVQ    R9, sifting_highs(AX)
	VZEROUPPER
	RET
