; The dispatch table, and room for the tables of the program, which build.ts fills in.

dispatchTable:
        .include "dispatch-table.s"

program.constantLow:    .res 256
program.constantHigh:   .res 256
program.routineLow:     .res 256
program.routinePage:    .res 256
program.pairs:          .res 256
program.primitiveLow:   .res MAX_PRIMITIVES
program.primitiveHigh:  .res MAX_PRIMITIVES
program.entry:          .word 0
program.heapTop:        .word 0
program.stamp:          .word 0
program.pageCount:      .byte 0
program.residentPages:  .byte 0
program.firstPages:     .byte 0 ; to be read before the program starts
program.dataPage:       .byte 0 ; the first page of static data, which lies just before page 0
program.position:       .byte 0 ; of page 0 on the disk, in K
program.rawPages:       .byte 0 ; the others are packed
program.packedStart:    .word 0 ; on the disk; this and their sizes are in units of PACKED_UNIT
program.packedSizes:    .res MAX_PACKED
program.escapeSign:     .byte 0
program.copySign:       .byte 0
; By opcode: the book after its last operand, and in the low half after the first of two.
program.bookAfterOperand:       .res 256 - FIRST_WITH_OPERAND
