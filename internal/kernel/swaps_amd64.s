#include "go_asm.h"
#include "textflag.h"

// func screenSwapsAVX2(passed *uint8, s *Swapper, partners *Partners, n int, sizes *Sizes, table *int32)
TEXT ·screenSwapsAVX2(SB), NOSPLIT, $0-48
	MOVQ         passed+0(FP), DI
	MOVQ         s+8(FP), AX
	MOVQ         partners+16(FP), SI
	MOVQ         n+24(FP), CX
	MOVQ         sizes+32(FP), DX
	MOVQ         table+40(FP), BX
	MOVLQSX      Swapper_Row(AX), R8
	LEAQ         (BX)(R8*4), R8       // the swapper's row
	MOVLQSX      Swapper_Column(AX), R9
	LEAQ         (BX)(R9*4), R9       // and its column
	MOVQ         Swapper_Pairs(AX), R10
	MOVQ         Swapper_Size(AX), R11
	MOVQ         Swapper_Room(AX), R12
	MOVQ         (Swapper_Size+8)(AX), R13
	VPBROADCASTD Swapper_Row(AX), Y14
	VBROADCASTSS Swapper_Fine(AX), Y13
	VBROADCASTSS Swapper_Limit(AX), Y12
	VBROADCASTSS Swapper_Step(AX), Y9
	VXORPS       Y11, Y11, Y11

block:
	VXORPS Y0, Y0, Y0 // the overflow of the swapper's bin
	VXORPS Y1, Y1, Y1 // and of the partner's
	XORQ   AX, AX

dimension:
	VMOVUPS      Sizes_Size(DX), Y2
	VBROADCASTSS (R12)(AX*4), Y3
	VBROADCASTSS (R11)(AX*4), Y4
	VSUBPS       Y3, Y2, Y2
	VSUBPS       Sizes_Room(DX), Y4, Y4
	VPMAXSD      Y11, Y2, Y2            // a negative float is a negative integer
	VPMAXSD      Y11, Y4, Y4
	VADDPS       Y2, Y0, Y0
	VADDPS       Y4, Y1, Y1
	ADDQ         $Sizes__size, DX
	INCQ         AX
	CMPQ         AX, R13
	JLT          dimension

	VMULPS   Y0, Y0, Y2
	VMULPS   Y1, Y1, Y3
	VPCMPGTD Y11, Y0, Y4
	VPCMPGTD Y11, Y1, Y5
	VPAND    Y9, Y4, Y4
	VPAND    Y9, Y5, Y5
	VADDPS   Y4, Y0, Y0
	VADDPS   Y5, Y1, Y1
	VADDPS   Y2, Y0, Y0
	VADDPS   Y3, Y1, Y1
	VMULPS   Y13, Y0, Y0
	VMULPS   Partners_Fine(SI), Y1, Y1
	VADDPS   Y1, Y0, Y0

	VMOVDQU    Partners_Row(SI), Y5
	VPCMPEQD   Y6, Y6, Y6
	VPXOR      Y7, Y7, Y7
	VPGATHERDD Y6, (R9)(Y5*4), Y7
	VMOVDQU    (R10), Y8
	VPADDD     Y8, Y8, Y8
	VPADDD     Partners_Own(SI), Y8, Y8
	VPADDD     (R8), Y7, Y7
	VPSUBD     Y8, Y7, Y7
	VCVTDQ2PS  Y7, Y7
	VSUBPS     Partners_Refund(SI), Y7, Y7
	VADDPS     Y0, Y7, Y7
	VCMPPS     $1, Y12, Y7, Y7             // less than
	VPCMPEQD   Y14, Y5, Y5
	VANDNPS    Y7, Y5, Y7
	VMOVMSKPS  Y7, AX
	MOVB       AX, (DI)

	INCQ DI
	ADDQ $Partners__size, SI
	ADDQ $32, R8
	ADDQ $32, R10
	DECQ CX
	JNZ  block
	VZEROUPPER
	RET

// func moveRowAVX2(from, to, row *int32, blocks int)
TEXT ·moveRowAVX2(SB), NOSPLIT, $0-32
	MOVQ from+0(FP), SI
	MOVQ to+8(FP), DI
	MOVQ row+16(FP), DX
	MOVQ blocks+24(FP), CX
	XORQ AX, AX

loop:
	VMOVDQU (DX)(AX*1), Y0
	VMOVDQU (SI)(AX*1), Y1
	VPSUBD  Y0, Y1, Y1
	VMOVDQU Y1, (SI)(AX*1)
	VPADDD  (DI)(AX*1), Y0, Y0
	VMOVDQU Y0, (DI)(AX*1)
	ADDQ    $32, AX
	DECQ    CX
	JNZ     loop
	VZEROUPPER
	RET
