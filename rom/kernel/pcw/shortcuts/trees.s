; Tree pages, the cache's frames, and cursors.

        shortcut shortcut.endOf
        ld hl,PAGE_END
        add hl,de
        jp giveWord

        shortcut shortcut.isLeaf
        ld hl,PAGE_KIND
        add hl,de
        ld a,(hl)
        cp KIND_LEAF
        jp z,giveTrue
        jp giveFalse

; (node cell -- ), with the next cell's address in HL and the node in `origin`.
.macro popNextCell
        pop hl
        ld (origin),hl
        add hl,de
        skipCell
.endmacro

        shortcut shortcut.cellAfter
        popNextCell
        jp returnPosition

        shortcut shortcut.childOf
        popNextCell
        ld de,-CHILD_AND_COUNT
        add hl,de
        jp giveWord

; Takes a node in HL. Returns it in `origin`, its first cell in HL and its end in DE. Clobbers A.
openNode:
        ld (origin),hl
        push hl
        follow PAGE_END
        pop de
        add hl,de
        ex de,hl
        reach PAGE_BODY
        ret

; (branch long -- cell). What is left of the rank is in the other C and HL.
        shortcut shortcut.cellOfRank
        ld a,e
        exx
        pop hl
        ld c,a
        exx
        pop hl
        bit 7,d
        push af
        call openNode
        pop af
        jp nz,returnPosition
@cell:  ld b,h
        ld c,l
        skipCell
        testBelowLimit
        jr nc,@found
        push hl
        dec hl
        ld a,(hl)
        dec hl
        dec hl
        push hl
        exx
        ld b,a
        ex (sp),hl
        loadPair d, e
        pop hl
        or a
        sbc hl,de
        ld a,c
        sbc a,b
        ld c,a
        exx
        pop hl
        jr nc,@cell
@found: ld h,b
        ld l,c
        jp returnPosition

        shortcut shortcut.countedCell
        ld b,e
        inc b
        pop hl
        call openNode
@cell:  testBelowLimit
        jp nc,returnPosition
        bit 7,(hl)
        jr nz,@next
        dec b
        jp z,returnPosition
@next:  skipCell
        jr @cell

; Returns in HL the frame that holds page DE, which becomes the latest used; or the carry set.
; Clobbers A and BC.
findFrame:
        ld bc,cache.recent
@frame: ld a,(bc)
        add a,a
        add a,<cache.pages
        ld l,a
        adc a,>cache.pages
        sub l
        ld h,a
        ld a,(hl)
        cp e
        jr nz,@next
        inc hl
        ld a,(hl)
        cp d
        jr z,@found
@next:  inc bc
        ld a,c
        cp <[cache.recent + CACHE_FRAMES]
        jr nz,@frame
        scf
        ret
@found: ld h,b
        ld l,c
        ld c,(hl)
@older: ld a,l
        cp <cache.recent
        jr z,@latest
        dec hl
        ld a,(hl)
        inc hl
        ld (hl),a
        dec hl
        jr @older
@latest:
        ld (hl),c
        ld hl,cache.frames
        ld b,0
        add hl,bc
        add hl,bc
        loadPair h, a
        ld l,a
        ret

        shortcut shortcut.Pager.read
        push de
        call findFrame
        jr c,@decline
dropTwoForHL = *
        pop de
        pop de
        jp returnHL
@decline:
        call decline
@fallback:
        .word 0

        .assert Cursor.root == 4 && Cursor.depth == 6 && Cursor.pages == 8, "These go in a row."
; Returns in HL the node at level E of cursor HL, or the carry set if it is not plainly there.
findNode:
        ld bc,Cursor.root
        add hl,bc
        loadPair b, c
        push bc
        inc hl
        inc hl
        inc hl
        loadPair h, a
        ld l,a
        ld d,0
        add hl,de
        add hl,de
        loadPair d, e
        call findFrame
        pop bc
        ret c
        ex de,hl
        ld hl,PAGE_OWNER
        add hl,de
        ld a,(hl)
        xor c
        ld c,a
        inc hl
        ld a,(hl)
        xor b
        or c
        add a,$FF
        ret c
        inc hl
        ld a,(hl)
        ex de,hl
        dec a
        add a,256 - KIND_BRANCH
        ret

        shortcut shortcut.Cursor.nodeAt
        peekSecond
        call findNode
        jr nc,dropTwoForHL
        call decline
@fallback:
        .word 0

; Returns in HL where cursor DE keeps the cell of its leaf, and its depth in BC.
findLeafCell:
        ld hl,Cursor.depth
        add hl,de
        loadPair b, c
        ld hl,Cursor.cells
        add hl,de
        loadPair h, a
        ld l,a
        add hl,bc
        add hl,bc
        ret

        shortcut shortcut.Cursor.cell
        call findLeafCell
        jp giveWord

; Moves cursor DE to the next cell of its leaf, and returns the entry's length in A; or returns the
; carry set, having done nothing.
advanceCursor:
        ld (@cursor + 1),de
        call findLeafCell
        ld (@cell + 2),hl
        ld (@moved + 1),hl
        ex de,hl
        ld e,c
        call findNode
        ret c
        call openNode
        ld hl,(origin)
@cell:  ld bc,(0)
        add hl,bc
        skipCell
        testBelowLimit
        ccf
        ret c
        ld a,(hl)
        and $7F
        ld b,a
        inc hl
        ld c,(hl)
        add a,c
        ret c
        cp LONGEST_ENTRY + 1
        ccf
        ret c
        push af
        push hl
        ld de,(origin)
        scf
        sbc hl,de
@moved: ld (0),hl
@cursor:
        ld hl,0
        follow Cursor.entry
        inc hl
        inc hl
        loadPair d, e
        inc hl
        ld a,b
        add a,c
        storePair 0, a
        ld l,b
        ld h,0
        ld b,h
        add hl,de
        ex de,hl
        pop hl
        inc hl
        inc c
        dec c
        jr z,@done
        ldir
@done:  pop af
        ret

        shortcut shortcut.Cursor.next
        push de
        call advanceCursor
        jp nc,dropForTrue
        call decline
@fallback:
        .word 0

        shortcut shortcut.Walk.step
        push de
        ld hl,Walk.version
        add hl,de
        loadPair b, c
        inc hl
        ld a,(hl)
        ld hl,(pager + Pager.version)
        rra
        jr c,@decline
        sbc hl,bc
        jr nz,@decline
        call advanceCursor
        jr c,@decline
; (walk -- true), with A for its key's length
keepKeyLength = *
        pop de
        ld hl,Walk.keyLength
        add hl,de
        storePair 0, a
        jp giveTrue
@decline:
        call decline
@fallback:
        .word 0
        .assert Walk.isBlocked == Walk.version + 2, "These go in a row."
