//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// These are the loops of combinePlain and sumPlain, operation for operation, so that they give the same bits.

#define LOOP(label, operate) \
label: \
	VMULPD  (SI)(BX*8), Y4, Y0; \
	VMULPD  (DX)(BX*8), Y6, Y1; \
	VADDPD  Y5, Y0, Y0;         \
	VADDPD  Y7, Y1, Y1;         \
	operate Y1, Y0, Y0;         \
	VMOVUPD Y0, (DI)(BX*8);     \
	ADDQ    $4, BX;             \
	CMPQ    BX, CX;             \
	JLT     label;              \
	JMP     done

// Count is a positive multiple of 4.
TEXT ·combineAVX2(SB), NOSPLIT, $0-72
	MOVQ         how+0(FP), AX
	MOVQ         count+8(FP), CX
	MOVQ         values+16(FP), DI
	MOVQ         xs+24(FP), SI
	MOVQ         ys+32(FP), DX
	VBROADCASTSD xScale+40(FP), Y4
	VBROADCASTSD xOffset+48(FP), Y5
	VBROADCASTSD yScale+56(FP), Y6
	VBROADCASTSD yOffset+64(FP), Y7
	XORQ         BX, BX

	CMPQ AX, $const_multiplying
	JEQ  multiply
	CMPQ AX, $const_dividing
	JEQ  divide
	CMPQ AX, $const_takingLeast
	JEQ  least

	LOOP(add, VADDPD)
	LOOP(multiply, VMULPD)
	LOOP(divide, VDIVPD)
	LOOP(least, VMINPD)

done:
	VZEROUPPER
	RET

// Count is a positive multiple of 16.
TEXT ·sumAVX2(SB), NOSPLIT, $0-24
	MOVQ    totals+0(FP), DI
	MOVQ    values+8(FP), SI
	MOVQ    count+16(FP), CX
	VMOVUPD (DI), Y0
	VMOVUPD 32(DI), Y1
	VMOVUPD 64(DI), Y2
	VMOVUPD 96(DI), Y3

next:
	VADDPD (SI), Y0, Y0
	VADDPD 32(SI), Y1, Y1
	VADDPD 64(SI), Y2, Y2
	VADDPD 96(SI), Y3, Y3
	ADDQ   $128, SI
	SUBQ   $16, CX
	JGT    next

	VMOVUPD Y0, (DI)
	VMOVUPD Y1, 32(DI)
	VMOVUPD Y2, 64(DI)
	VMOVUPD Y3, 96(DI)
	VZEROUPPER
	RET
