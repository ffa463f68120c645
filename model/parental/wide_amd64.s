//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// TOTAL adds up the four lanes of a register, given by its two names, and adds them to a field of the sums.
#define TOTAL(add, y, x, field) \
	VEXTRACTF128 $1, y, X0; \
	add          X0, x, x;  \
	VUNPCKHPD    x, x, X0;  \
	add          X0, x, x;  \
	VMOVQ        field(AX), X0; \
	add          X0, x, x;  \
	VMOVQ        x, field(AX)

// This is the loop of adjustment.apply, operation for operation, so that each trial
// gets the same bits. Trials is a positive multiple of 4.
TEXT ·applyAVX2(SB), NOSPLIT, $0-56
	MOVQ a+0(FP), AX
	MOVQ trials+8(FP), CX
	MOVQ rates+16(FP), R8
	MOVQ weeks+24(FP), R9
	MOVQ carried+32(FP), R10
	MOVQ income+40(FP), R11

	VBROADCASTSD adjustment_target(AX), Y4
	VBROADCASTSD adjustment_step(AX), Y5
	VBROADCASTSD adjustment_outgo(AX), Y6
	VBROADCASTSD adjustment_cap(AX), Y7
	VBROADCASTSD adjustment_large(AX), Y8
	VPCMPEQQ     Y9, Y9, Y9
	VPSLLQ       $63, Y9, Y9              // the sign bit

	VXORPD Y10, Y10, Y10 // sum of rates
	VXORPD Y11, Y11, Y11 // of their squares
	VXORPD Y12, Y12, Y12 // of the sizes of the changes
	VXORPD Y13, Y13, Y13 // count of large changes
	VXORPD Y14, Y14, Y14 // of trials that borrow
	XORQ   BX, BX

trials:
	VMOVUPD (R9)(BX*8), Y0
	VSUBPD  Y0, Y4, Y1
	VMULPD  Y5, Y1, Y1     // wanted = step · (target − weeks)
	VANDNPD Y1, Y9, Y2
	VMINPD  Y7, Y2, Y2     // size = min(|wanted|, cap)
	VANDPD  Y9, Y1, Y1
	VORPD   Y2, Y1, Y1     // change = size, with the sign of wanted
	VMOVUPD (R8)(BX*8), Y3
	VMULPD  Y3, Y1, Y1
	VADDPD  Y1, Y3, Y3     // rate += rate · change
	VMOVUPD Y3, (R8)(BX*8)

	VMULPD  (R10)(BX*8), Y0, Y0
	VMULPD  (R11)(BX*8), Y3, Y1
	VADDPD  Y1, Y0, Y0
	VSUBPD  Y6, Y0, Y0          // fund = weeks · carried + rate · income − outgo
	VMOVUPD Y0, (R9)(BX*8)

	VADDPD   Y3, Y10, Y10
	VMULPD   Y3, Y3, Y3
	VADDPD   Y3, Y11, Y11
	VADDPD   Y2, Y12, Y12
	VPCMPGTQ Y8, Y2, Y2   // −1 where the change is large
	VPSUBQ   Y2, Y13, Y13
	VPSRLQ   $63, Y0, Y0  // 1 where the fund is negative
	VPADDQ   Y0, Y14, Y14

	ADDQ $4, BX
	CMPQ BX, CX
	JLT  trials

	MOVQ sums+48(FP), AX
	TOTAL(VADDPD, Y10, X10, policySums_rate)
	TOTAL(VADDPD, Y11, X11, policySums_rateSquared)
	TOTAL(VADDPD, Y12, X12, policySums_change)
	TOTAL(VPADDQ, Y13, X13, policySums_large)
	TOTAL(VPADDQ, Y14, X14, policySums_borrowing)
	VZEROUPPER
	RET
