; Tree pages, the cache's frames, and cursors.

shortcut.endOf:
        getCell source, 0
        ldy #PAGE_END
        jmp becomeWord

shortcut.isLeaf:
        getCell source, 0
        ldy #PAGE_KIND
        lda (source),y
        cmp #KIND_LEAF
        jeq becomeTrue
        jmp becomeFalse

; Moves `source` from a cell to the next.
stepOverCell:
        ldy #1
        lda (source),y
        sec
        adc source
        sta source
        bcc @low
        inc source + 1
@low:   inc source
        bne @done
        inc source + 1
@done:  rts

; (node cell -- node), with the node in `origin` and the next cell's address in `source`.
popNextCell:
        getCell origin, 1
        lda stackLow,x
        clc
        adc origin
        sta source
        lda stackHigh,x
        adc origin + 1
        sta source + 1
        inx
        jmp stepOverCell

shortcut.cellAfter:
        jsr popNextCell
; Puts the offset of `source` in `origin` in place of the top cell.
becomeOffset:
        sec
        combineWords count, source, sbc, origin
        jmp becomeCount

shortcut.childOf:
        jsr popNextCell
        dec source + 1
        ldy #256 - CHILD_AND_COUNT
        jmp becomeWord

; Takes the top cell, or for openNode `origin`, as a node. Returns it in `origin`, its first cell in
; `source`, and its end in `limit`.
openTopNode:
        getCell origin, 0
openNode:
        clc
        combineField limit, origin, adc, origin, PAGE_END
        lda origin
        adc #PAGE_BODY
        sta source
        lda origin + 1
        adc #0
        sta source + 1
        rts

; (branch long -- cell)
shortcut.cellOfRank:
        getCell result + 2, 0
        getCell result, 1
        inx
        inx
        jsr openTopNode
        lda result + 3
        bmi becomeOffset
@cell:  moveWord other, source
        jsr stepOverCell
        compareWords source, limit
        bcs @found
        dec source + 1
        ldy #256 - 3
        sec
        .repeat 3, byte
        lda result + byte
        sbc (source),y
        sta result + byte
        iny
        .endrepeat
        inc source + 1
        bcs @cell
@found: moveWord source, other
        jmp becomeOffset

shortcut.countedCell:
        lda stackLow,x
        sta laps
        inc laps
        inx
        jsr openTopNode
@cell:  compareWords source, limit
        bcs @found
        ldy #0
        lda (source),y
        bmi @next
        dec laps
        beq @found
@next:  jsr stepOverCell
        jmp @cell
@found: jmp becomeOffset

; Returns in `origin` the frame that holds the page in `temp`, which becomes the latest used; or
; returns the carry set.
findFrameOfPage:
        stx savedX
        ldx #0
@frame: lda cache.recent,x
        asl
        tay
        lda cache.pages,y
        cmp temp
        bne @next
        lda cache.pages + 1,y
        cmp temp + 1
        beq @found
@next:  inx
        cpx #CACHE_FRAMES
        bne @frame
        beq @done
@found: lda cache.frames,y
        sta origin
        lda cache.frames + 1,y
        sta origin + 1
@older: dex
        bmi @latest
        lda cache.recent,x
        sta cache.recent + 1,x
        jmp @older
@latest:
        tya
        lsr
        sta cache.recent
@done:  ldx savedX
        rts

shortcut.Pager.read:
        getCell temp, 0
        jsr findFrameOfPage
        bcs @decline
becomeNode = *
        inx
        putCell 0, origin
        rts
@decline:
        jsr decline
@fallback:
        .word 0

; Returns in `origin` the node at level A of cursor `one`, or the carry set if it is not plainly there.
findNode:
        asl
        sta laps
        getField source, one, Cursor.pages
        ldy laps
        lda (source),y
        sta temp
        iny
        lda (source),y
        sta temp + 1
        jsr findFrameOfPage
        bcs @done
        getField temp, one, Cursor.root
        ldy #PAGE_OWNER
        lda (origin),y
        cmp temp
        bne @foreign
        iny
        lda (origin),y
        cmp temp + 1
        bne @foreign
        ldy #PAGE_KIND
        lda (origin),y
        beq @foreign
        cmp #KIND_BRANCH + 1
        rts
@foreign:
        sec
@done:  rts

shortcut.Cursor.nodeAt:
        jsr secondToOne
        lda stackLow,x
        jsr findNode
        jcc becomeNode
        jsr decline
@fallback:
        .word 0

; Points `other` at the cell number that cursor `one` has for its leaf, and returns its depth in A.
findLeafCell:
        ldy #Cursor.depth
        lda (one),y
        pha
        asl
        ldy #Cursor.cells
        adc (one),y
        sta other
        iny
        lda (one),y
        adc #0
        sta other + 1
        pla
        rts

shortcut.Cursor.cell:
        jsr topToOne
        jsr findLeafCell
        getField count, other, 0
        jmp becomeCount

; Moves cursor `one` to the next cell of its leaf, and returns the entry's length in `sign`; or
; returns the carry set, having done nothing.
advanceCursor:
        jsr findLeafCell
        jsr findNode
        jcs @done
        jsr openNode
        clc
        combineField source, origin, adc, other, 0
        jsr stepOverCell
        compareWords source, limit
        bcs @done
        lda (source),y
        sta count
        dey
        sty count + 1
        lda (source),y
        and #$7F
        sta laps
        adc count
        bcs @done
        cmp #LONGEST_ENTRY + 1
        bcs @done
        sta sign
        sec
        combineWords temp, source, sbc, origin
        putField other, 0, temp
        getField other, one, Cursor.entry
        lda sign
        putSmall other, Span.to
        getField target, other, Span.bytes
        lda laps
        jsr addToTarget
        jsr skipWord
        jsr moveShort
        clc
@done:  rts

shortcut.Cursor.next:
        jsr topToOne
        jsr advanceCursor
        jcc becomeTrue
        jsr decline
@fallback:
        .word 0

shortcut.Walk.step:
        jsr topToOne
        ldy #Walk.version
        lda (one),y
        cmp pager + Pager.version
        bne @decline
        iny
        lda (one),y
        cmp pager + Pager.version + 1
        bne @decline
        ldy #Walk.isBlocked
        lda (one),y
        bne @decline
        jsr advanceCursor
        bcs @decline
        lda sign
        putSmall one, Walk.keyLength
        jmp becomeTrue
@decline:
        jsr decline
@fallback:
        .word 0
