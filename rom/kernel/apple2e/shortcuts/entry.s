; What shortcuts share. Each is the filer's function of that name, takes its arguments as a primitive
; does, and may clobber A, Y and the scratch variables.

one             = left
other           = left + 2
limit           = right
third           = right + 2

.macro getField to, object, field
        ldy #field
        lda (object),y
        sta to
        iny
        lda (object),y
        sta to + 1
.endmacro

.macro putField object, field, from
        ldy #field
        lda from
        sta (object),y
        iny
        lda from + 1
        sta (object),y
.endmacro

; Stores a byte in a field, with 0 above it.
.macro putSmall object, field
        ldy #field
        sta (object),y
        iny
        lda #0
        sta (object),y
.endmacro

; Adds or subtracts two words. The carry is set for it, and is left as the sum leaves it.
.macro combineWords to, first, instruction, second
        lda first
        instruction second
        sta to
        lda first + 1
        instruction second + 1
        sta to + 1
.endmacro

; The same for a word and a field.
.macro combineField to, first, instruction, object, field
        ldy #field
        lda first
        instruction (object),y
        sta to
        iny
        lda first + 1
        instruction (object),y
        sta to + 1
.endmacro

; Runs the function's bytecode instead, whose address follows the call. The arguments must be as
; they were, and so must all that the function could see.
decline:
        pla
        sta source
        pla
        sta source + 1
        pla
        pla
        ldy #1
        lda (source),y
        sta callee
        iny
        lda (source),y
        jmp callDeclined

; For the longer shortcuts, which can spare the call. They clobber only A.
topToOne:
        getCell one, 0
        rts
secondToOne:
        getCell one, 1
        rts
fourthToOne:
        getCell one, 3
        rts
skipWord:
        lda #2
addToSource:
        advance source
        rts
addToTarget:
        advance target
        rts

; Drops the cells under the top one.
keepTopOfFour:
        getCell count, 0
@drop:  inx
        inx
        inx

; These put a result in place of the top cell.
becomeCount:
        putCell 0, count
        rts
becomeTrue:
        lda #1
        bne becomeByte
becomeFalse:
        lda #0
becomeByte:
        sta stackLow,x
        lda #0
        sta stackHigh,x
        rts

; Copies `count` bytes from `source` to `target`, which may overlap. Clobbers all three.
moveShort:
        lda count + 1
        bne @general
        lda source
        sec
        sbc target
        tay
        lda source + 1
        sbc target + 1
        bne @down
        cpy count
        bcc @general
@down:  ldy count
        beq @done
        tya
        lsr
        bcc @pair
        dey
        bcs @odd
@pair:  dey
        lda (source),y
        sta (target),y
        dey
@odd:   lda (source),y
        sta (target),y
        tya
        bne @pair
@done:  rts
@general:
        jmp moveBytes
