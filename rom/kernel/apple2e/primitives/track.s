; The one part of reading a block that must run while auxiliary memory is read.

; Copies the block at page A of auxiliary memory to `buffer`. Clobbers A and Y.
copyFromTrack:
        tay
        sty @copy + 2
        sty @copy + 8
        iny
        sty @copy + 14
        sty @copy + 20
        lda buffer
        ldy buffer + 1
        .repeat 4, quarter
      .if quarter > 0
        eor #$80
        bmi * + 3
        iny
      .endif
        sta @copy + 6 * quarter + 4
        sty @copy + 6 * quarter + 5
        .endrepeat
        sta READ_AUX
        ldy #$7F
@copy:  .repeat 4, quarter
        lda $FF00 + [quarter & 1] * $80,y
        sta $FF00,y
        .endrepeat
        dey
        bpl @copy
        sta READ_MAIN
        rts
