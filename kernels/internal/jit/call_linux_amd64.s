//go:build !noasm

#include "textflag.h"

// The code uses no stack and returns straight to Go, so the runtime sees one leaf function.
TEXT ·call(SB), NOSPLIT, $0-24
	MOVQ code+0(FP), AX
	MOVQ slots+8(FP), DI
	MOVQ magnitude+16(FP), SI
	JMP  AX
