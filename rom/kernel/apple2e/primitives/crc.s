; The checksum of pages.

.macro foldByte
        eor (source),y
        sta * + 7
        lda crcLow,x
        ldx #0
        eor crcHigh,x
.endmacro

; (bytes from to seed -- crc), in 22 cycles a byte. In the loop A is the high byte of the sum, and
; the low byte is crcLow,x.
primitive.crc16:
        getCell left, 0
        inx
        jsr popRange
        dex
        jsr startLoop
        beq @done
        stx savedX
        lda left + 1
        eor (source),y
        tax
        lda left
        eor crcHigh,x
        pha
        tya
        and #3
        cmp #2
        bcs @later
        lsr
        pla
        bcc @after0
        bcs @after1
@later: lsr
        pla
        bcc @after2
        bcs @after3
@byte:  foldByte
@after0:
        iny
        foldByte
@after1:
        iny
        foldByte
@after2:
        iny
        foldByte
@after3:
        endLap @byte
        sta left + 1
        lda crcLow,x
        sta left
        ldx savedX
@done:  putCell 0, left
        rts

CRC_POLYNOMIAL  = $1021

        .segment startup
; Clobbers A, X and Y.
buildCrcTables:
        ldx #0
@entry: stx temp
        lda #0
        ldy #8
@bit:   asl
        rol temp
        bcc @next
        eor #<CRC_POLYNOMIAL
        pha
        lda temp
        eor #>CRC_POLYNOMIAL
        sta temp
        pla
@next:  dey
        bne @bit
        sta crcLow,x
        lda temp
        sta crcHigh,x
        inx
        bne @entry
        rts
        .segment middle
