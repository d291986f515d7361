; Reading fields from a Disk II. A nibble arrives every 32 cycles and stays for 8, so two reads of
; the latch must be more than 8 and, on average, less than 32 cycles apart.

; Takes the slot in X.
.macro readNibble
@poll:  lda SHIFT,x
        bpl @poll
.endmacro

.macro expectNibble value, otherwise
        readNibble
        cmp #value
        bne otherwise
.endmacro

; Reads the next address field into `found`, or returns the carry set after 768 nibbles without one.
; Clobbers A, X and Y.
findAddress:
        ldx slot
        ldy #0
        lda #3
        sta patience
@other: wait 3
        iny
        bne @poll
        dec patience
        beq @none
@poll:  .repeat 7               ; a latch that never fills must not hold us for ever
        lda SHIFT,x
        bmi @nibble
        .endrepeat
        bpl @other
@none:  sec
        rts
@nibble:
        cmp #$D5
        bne @other
        nop
        expectNibble $AA, @other
        sty diskTemp
        expectNibble $96, @other
        ldy #3                  ; volume, track, sector and checksum, each in two nibbles
        lda #0
@byte:  sta checksum
        readNibble
        sec
        rol
        sta found,y
        readNibble
        and found,y
        sta found,y
        eor checksum
        dey
        bpl @byte
        ldy diskTemp
        cmp #0
        bne @bad
        expectNibble $DE, @bad
        lda foundSector
        cmp #SECTORS
        bcs @bad
        lda foundTrack
        cmp #BEYOND_LAST_TRACK
        bcs @bad
        expectNibble $AA, @bad
        tya
        adc entropy
        sta entropy
        clc
        rts
@bad:   jmp @other

; Decodes a third of the sector. The low bits in A are the running xor of the twos, as the high ones
; are of the nibbles. 28 cycles a byte, or 29 in the last third.
.macro readThird latch, store, third, first
latch:  ldx SHIFT               ; 4
        bpl latch               ; 2
        eor decodeTable,x       ; 4
        ldx firstTwos - first + FIRST_TWO,y     ; 4
        eor pairTable + third,x ; 4
store:  sta a:<[third * TWOS - first],y         ; 5
        iny                     ; 2
        bne latch               ; 3
        and #$FC
.endmacro

; Reads the data field that follows into memory page A, decoding it as it comes, so as to be ready
; for the very next sector. Returns the carry set if it is missing or wrong. Clobbers A, X and Y.
        keepInPage 170
readData:
        sta @store2 + 2
        sec
        sbc #1
        sta @store0 + 2
        sta @store1 + 2
        ldx slot
        ldy #32
@other: dey
        beq @missing
        expectNibble $D5, @other
        nop
        expectNibble $AA, @other
        lda #0
        sta checksum
        expectNibble $AD, @missing
        ldx #FIRST_TWO
        bne @twos
@missing:
        sec
        rts
@twos:  ldy SHIFT               ; 4
        bpl @twos               ; 2
        lda decodeTable,y       ; 4
        sta firstTwos,x         ; 5
        eor checksum            ; 3
        sta checksum            ; 3
        inx                     ; 2
        bne @twos               ; 3
@bank:  sta WRITE_MAIN
        ldy #FIRST_TWO
        readThird @latch0, @store0, 0, FIRST_TWO
        ldy #FIRST_TWO
        readThird @latch1, @store1, 1, FIRST_TWO
        ldy #2 * TWOS
        readThird @latch2, @store2, 2, 2 * TWOS
@last:  ldx SHIFT
        bpl @last
        sta WRITE_MAIN
        eor decodeTable,x
        bne @wrong
        ldx slot
        expectNibble $DE, @wrong
        clc
        rts
@wrong: sec
        rts
        .samepage @twos

; Fits readData to the slot and to `intoAux`. Clobbers A.
aimReader:
        lda slot
        ora #<SHIFT
        sta readData@twos + 1
        sta readData@latch0 + 1
        sta readData@latch1 + 1
        sta readData@latch2 + 1
        sta readData@last + 1
        lda intoAux
        ora #<WRITE_MAIN
        sta readData@bank + 1
        rts

        .segment startup
; The 64 disk nibbles are those with two neighbouring ones below bit 7, and at most one pair of
; neighbouring zeros. Clobbers A, X and Y.
buildNibbleTables:
        ldx #$80
        ldy #0
@nibble:
        lda #$FC
        sta decodeTable,x
        stx temp
        txa
        asl
        and temp
        and #$7E
        beq @next
        txa
        asl
        ora temp
        eor #$FF
        and #$7E
        beq @valid
        sta temp
        sec
        sbc #1
        and temp
        bne @next
@valid: tya
        sta decodeTable,x
        txa
        .repeat 4
        sta encodeTable,y
        iny
        .endrepeat
@next:  inx
        bne @nibble

        ldy #63
@six:   tya
        and #%010101
        asl
        sta temp
        tya
        lsr
        and #%010101
        ora temp
        sta temp
        asl
        asl
        sta swapTable,y
        tya
        asl
        asl
        tax
        .repeat 3, third
        lda temp
        and #3
        sta pairTable + third,x
        lsr temp
        lsr temp
        .endrepeat
        dey
        bpl @six
        rts
        .segment low
