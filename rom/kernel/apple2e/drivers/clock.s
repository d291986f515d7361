; A clock card with the ThunderClock's entry points and the TimeMaster's format, which has a year.

CLOCK_READ      = $08
CLOCK_COMMAND   = $0B
CLOCK_WITH_YEAR = ':' | $80     ; asks for "W MO/DD/YY HH:MI:SS"
CLOCK_TEXT      = $0200
FIRST_YEAR      = 40            ; as ProDOS has it: 1940 to 2039

        .variables driverState
clockRom:       .res 1          ; its high byte, or 0 for none
        .segment startup

; Clobbers A, X, Y and `source`.
findClock:
        setWord source, $C700
@slot:  ldx #@values - @offsets - 1
@byte:  ldy @offsets,x
        lda (source),y
        cmp @values,x
        bne @next
        dex
        bpl @byte
        lda source + 1
        sta clockRom
@next:  dec source + 1
        lda source + 1
        cmp #$C0
        bne @slot
        bit RELEASE_SLOTS
        rts
@offsets:
        .byte $00, $02, $04, $06, $01, $FE
@values:
        .byte $08, $28, $58, $70, $78, $B2

        .segment low
; Stores six bytes at `target`, from the year less 1900 to the second. Clobbers A, X and Y.
readClock:
        lda clockRom
        sta @command + 2
        sta @read + 2
        lda CARD_ROM
        lda #CLOCK_WITH_YEAR
@command:
        jsr $C000 + CLOCK_COMMAND
@read:  jsr $C000 + CLOCK_READ
        selectBank CARD_BANK_2
        ldy #5
@field: ldx @columns,y
        lda CLOCK_TEXT,x
        and #$0F
        sta temp
        asl
        asl
        adc temp
        asl
        sta temp
        lda CLOCK_TEXT + 1,x
        and #$0F
        adc temp
        sta (target),y
        dey
        bpl @field
        cmp #FIRST_YEAR
        bcs @done
        adc #100
        iny
        sta (target),y
@done:  rts
@columns:
        .byte 8, 2, 5, 11, 14, 17
