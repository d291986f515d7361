; Spans and texts.

shortcut.new.Span:
        getCell one, 2
        ldy #Span.bytes
        .repeat 2, cell
        lda stackLow + 1 - cell,x
        sta (one),y
        iny
        lda stackHigh + 1 - cell,x
        sta (one),y
        iny
        .endrepeat
        inx
        inx
        rts
        .assert Span.to == Span.bytes + 2 && Span.from == Span.to + 2, "These go in a row."

shortcut.Span.point:
        getCell one, 3
        ldy #Span.bytes
        .repeat 3, cell
        lda stackLow + [2 + cell] % 3,x
        sta (one),y
        iny
        lda stackHigh + [2 + cell] % 3,x
        sta (one),y
        iny
        .endrepeat
        inx
        inx
        inx
        rts

shortcut.Span.pointAt:
        getCell other, 0
        inx
        getCell one, 0
        ldy #Span.from + 1
@byte:  lda (other),y
        sta (one),y
        dey
        cpy #Span.bytes
        bcs @byte
        rts

; Takes the top cell, or for openOther `other`, as a span. Returns its array in `origin`, its first
; byte's address in `source`, its length in `count`, and Z if that is 0.
openTop:
        getCell other, 0
openOther:
        getField origin, other, Span.bytes
        clc
        combineField source, origin, adc, other, Span.from
measureOther:
        getField count, other, Span.to
        sec
        combineField count, count, sbc, other, Span.from
        ora count
        rts

; Makes span `one` the `count` bytes at `source`, which lie in `origin`. Clobbers `source`.
pointOne:
        putField one, Span.bytes, origin
        sec
        combineWords source, source, sbc, origin
        iny
        lda source
        clc
        adc count
        sta (one),y
        iny
        lda source + 1
        adc count + 1
        sta (one),y
        putField one, Span.from, source
        rts

shortcut.Span.length:
        getCell other, 0
        jsr measureOther
        jmp becomeCount

shortcut.Span.isEmpty:
        getCell other, 0
        jsr measureOther
        jeq becomeTrue
        jmp becomeFalse

shortcut.Span.first:
        jsr openTop
        beq @none
        lda count + 1
        bmi @none
        ldy #0
        lda (source),y
        jmp becomeByte
@none:  inx
        jmp pushMinusOne

; (span byte at -- index), as findByte's (bytes from to value -- index)
shortcut.Span.find:
        getCell one, 2
        dex
        lda stackLow + 2,x
        sta stackLow,x
        lda stackHigh + 2,x
        sta stackHigh,x
        lda stackLow + 1,x
        sta stackLow + 2,x
        lda stackHigh + 1,x
        sta stackHigh + 2,x
        ldy #Span.bytes
        .repeat 2, cell
        lda (one),y
        sta stackLow + 3 - 2 * cell,x
        iny
        lda (one),y
        sta stackHigh + 3 - 2 * cell,x
        iny
        .endrepeat
        jmp primitive.findByte

; (a b -- a). Returns in `count` how many bytes they share, and a's length less b's in `limit`. The
; carry is set if they differ there, at (target),y and (source),y.
matchSpans:
        getCell other, 1
        jsr openOther
        moveWord target, source
        moveWord third, count
        jsr openTop
        inx
; The same for the `third` bytes at `target` and the `count` at `source`.
matchBytesAt:
        sec
        combineWords limit, third, sbc, count
        bcc @counted
        moveWord third, count
@counted:
        ldy #0
        sty count + 1
@byte:  cpy third
        beq @lapEnd
@compare:
        lda (target),y
        cmp (source),y
        bne @differ
        iny
        bne @byte
        inc source + 1
        inc target + 1
        inc count + 1
        bne @byte
@lapEnd:
        lda count + 1
        cmp third + 1
        bne @compare
        sty count
        clc
        rts
@differ:
        sty count
        sec
        rts

shortcut.Span.shared:
        jsr matchSpans
        jmp becomeCount

shortcut.Span.startsWith:
        jsr matchSpans
        bcs differs
        lda limit + 1
        bmi differs
        jmp becomeTrue

shortcut.Span.equals:
        jsr matchSpans
        bcs differs
        lda limit
        ora limit + 1
        jeq becomeTrue
differs:
        jmp becomeFalse

shortcut.Span.compare:
        jsr matchSpans
        bcs @bytes
        putCell 0, limit
        rts
@bytes: lda (target),y
        sbc (source),y
        sta stackLow,x
        lda #0
        sbc #0
        sta stackHigh,x
        rts

; Copies `count` bytes, fewer than 256, from `source` to `target` with A-Z lowered. Returns the carry
; set on meeting one that is not printable ASCII.
foldShort:
        ldy count
        beq @done
@byte:  dey
        lda (source),y
        bmi @other
        cmp #'Z' + 1
        bcs @store
        cmp #' '
        bcc @other
        cmp #'A'
        bcc @store
        ora #'a' - 'A'
@store: sta (target),y
        tya
        bne @byte
@done:  clc
        rts
@other: sec
        rts

shortcut.fold:
        jsr openTop
        lda count + 1
        bne @decline
        moveWord target, source
        jsr foldShort
        bcs @decline
        rts
@decline:
        jsr decline
@fallback:
        .word 0

shortcut.Text.room:
        getCell one, 0
        getField target, one, Span.bytes
        dec target + 1
        getField count, target, $FE
        sec
        combineField count, count, sbc, one, Span.to
        jmp becomeCount

shortcut.Text.clear:
        getCell one, 0
        lda #0
        putSmall one, Span.to
        rts

; Makes text `one` longer by `count`, or for `reserve` that much longer than `temp`. Returns the
; carry set and the new bytes' address in `target`; or the carry clear, if there is no room.
lengthen:
        getField temp, one, Span.to
reserve:
        getField target, one, Span.bytes
        dec target + 1
        clc
        combineWords third, temp, adc, count
        ldy #$FE
        lda (target),y
        cmp third
        iny
        lda (target),y
        sbc third + 1
        bcc @done
        putField one, Span.to, third
        inc target + 1
        clc
        combineWords target, target, adc, temp
        sec
@done:  rts

shortcut.Text.push:
        getCell one, 1
        setWord count, 1
        jsr lengthen
        bcc @decline
        ldy #0
        lda stackLow,x
        sta (target),y
        inx
        rts
@decline:
        jsr decline
@fallback:
        .word 0

shortcut.Text.repeat:
        getCell one, 2
        getCell count, 0
        bmi @done
        jsr lengthen
        bcc @decline
        lda stackLow + 1,x
        jsr fillTarget
@done:  inx
        inx
        rts
@decline:
        jsr decline
@fallback:
        .word 0

shortcut.Text.appendRange:
        getCell one, 3
        getCell count, 0
        getCell temp, 1
        getCell source, 2
        clc
        combineWords source, source, adc, temp
        sec
        combineWords count, count, sbc, temp
        jsr lengthen
        bcc @decline
        inx
        inx
        inx
        jmp moveShort
@decline:
        jsr decline
@fallback:
        .word 0

shortcut.Text.append:
        getCell one, 1
        jsr openTop
        jsr lengthen
        bcc @decline
        inx
        jmp moveShort
@decline:
        jsr decline
@fallback:
        .word 0

shortcut.Text.copy:
        getCell one, 1
        jsr openTop
        jsr replaceOne
        bcc @decline
        inx
        jmp moveShort
@decline:
        jsr decline
@fallback:
        .word 0

; As `lengthen`, for a text that is first made blank.
replaceOne:
        lda #0
        sta temp
        sta temp + 1
        jmp reserve
