; Brings pages of the program into frames.
;
; Calls and returns only consult `mapped`. Each trip to the disk clears it, so the pages that are
; mapped at the next trip are those used in between. That history gives each frame its recency.

JUST_USED       = $80
READ_AHEAD      = $20           ; a page nobody asked for displaces only what is staler than this
PAGES_PER_TRACK = 4

        .variables underStack
pageIn:         .res END_FRAME  ; by frame; program.pageCount, which is no page, if it is empty
recency:        .res END_FRAME
incoming:       .res PAGES_PER_TRACK    ; the frame for each page of the track, or 0
firstOfTrack:   .res 1
missingPage:    .res 1
preloading:     .res 1          ; not 0 while pages go only to empty frames
        .segment high

; Takes a page in Y. Returns its frame in A, and Z clear. Runs with READ_AUX. Keeps X, and clobbers
; Y, `source`, `target` and `temp`.
mapPage:
        txa
        pha
        sty missingPage
@find:  lda missingPage
        jsr findFrame
        beq @present
        lda preloading
        bne @load
        jsr ageFrames
@load:  jsr loadPage
        jmp @find
@present:
        txa
        ldy missingPage
        sta mapped,y
        pla
        tax
        lda mapped,y
        rts

; Takes a page in A. Returns Z and its frame in X if it is in memory.
findFrame:
        ldx #END_FRAME - 1
@frame: cmp pageIn,x
        beq @done
        dex
        cpx #FIRST_FRAME - 1
        bne @frame
        inx
@done:  rts

; Clobbers A, X and Y.
ageFrames:
        ldx #END_FRAME - 1
@frame: ldy pageIn,x
        lda mapped,y
        cmp #1
        ror recency,x
        lda #0
        sta mapped,y
        dex
        cpx #FIRST_FRAME
        bcs @frame
        rts

; Returns in X the stalest frame that may be given up, and its recency in A. Of equals it takes the
; highest page, which the linker thought least wanted. Clobbers Y.
chooseFrame:
        ldx #0
        stx pageIn
        lda #$FF
        sta recency
        ldy #END_FRAME - 1
@frame: lda pageIn,y
        cmp program.residentPages
        bcc @next
        lda pageIn,x
        cmp pageIn,y
        lda recency,y
        sbc recency,x
        bcs @next
        tya
        tax
@next:  dey
        cpy #FIRST_FRAME
        bcs @frame
        lda recency,x
        rts

; Empties frame X, and gives it recency A. Clobbers A and Y.
emptyFrame:
        sta recency,x
        ldy pageIn,x
        lda program.pageCount
        sta pageIn,x
        lda #0
        sta mapped,y
        rts

; Does that, and wants the frame filled by page Y of the track. Clobbers A and X.
claimFrame:
        sty temp
        jsr emptyFrame
        ldy temp
        txa
        sta incoming,y
        lda temp
        asl
        asl
        tay
        txa
        asl
        asl
        ldx #4
@half:  sta wanted,y
        adc #1
        iny
        dex
        bne @half
        ldy temp
        rts

; Reads missingPage and what it can of its track, or asks the user for help. Clobbers A, X and Y.
loadPage:
        lda missingPage
        cmp program.pageCount
        bcs @raw
        cmp program.rawPages
        bcc @raw
        jsr unpackPage
        bne @ask
        rts
@raw:   jsr wantMissingPage
        jsr wantNeighbours
        jsr readPages
        beq @done
        cmp #DiskStatus.Unreadable
        bne @ask
        jsr wantMissingPage     ; the damage may be in a neighbour
        jsr readPages
        beq @done
@ask:   jsr askForProgramDisk
@done:  rts

wantMissingPage:
        lda #0
        .repeat PAGES_PER_TRACK, index
        sta incoming + index
        .endrepeat
        lda missingPage
        clc
        adc program.position
        pha
        lsr
        lsr
        sta track
        asl
        asl
        sec
        sbc program.position
        sta firstOfTrack
        jsr chooseFrame
        pla
        and #PAGES_PER_TRACK - 1
        tay
        lda #JUST_USED
        jmp claimFrame

wantNeighbours:
        ldy #0
@page:  lda incoming,y
        bne @next
        tya
        clc
        adc firstOfTrack
        cmp program.rawPages
        bcc @exists
        cmp program.dataPage
        bcc @next
        ldx preloading
        beq @next
@exists:
        jsr findFrame
        beq @next
        sty temp
        jsr chooseFrame
        ldy temp
        cmp #READ_AHEAD
        bcs @next
        lda #READ_AHEAD
        jsr claimFrame
@next:  iny
        cpy #PAGES_PER_TRACK
        bne @page
        rts

; Reads the claimed frames. Returns a DiskStatus in A and Z, which is NoDisk for the wrong disk.
readPages:
        sta READ_MAIN
        inc intoAux
        jsr readFromBootDrive
        dec intoAux
        sta READ_AUX
        sta temp
        ldy #PAGES_PER_TRACK - 1
@page:  ldx incoming,y
        beq @next
        tya
        pha
        clc
        adc firstOfTrack
        jsr adoptPage
        pla
        tay
@next:  dey
        bpl @page
        lda temp
        rts

; Records that frame X holds page A, if `temp` is Done and the page's header agrees. Clobbers Y.
adoptPage:
        sta temp + 1
        lda temp
        bne @empty
        sta source
        txa
        asl
        asl
        sta source + 1
        ldy #PAGE_HEADER_SIZE - 1
        lda (source),y
        cmp program.stamp + 1
        bne @foreign
        dey
        lda (source),y
        cmp program.stamp
        bne @foreign
        dey
        lda (source),y
        bne @foreign
        dey
        lda (source),y
        cmp temp + 1
        bne @foreign
        sta pageIn,x
        rts
@foreign:
        lda #DiskStatus.NoDisk
        sta temp
@empty: lda #0
        sta recency,x
        rts

; Takes a DiskStatus in A. Borrows the bottom row until Return is pressed, and leaves alone the keys
; that were typed ahead. Clobbers A, X and Y.
askForProgramDisk:
        sta READ_MAIN
        pha
        jsr borrowBottomRow
        pla
        cmp #DiskStatus.Unreadable
        bne @absent
        lda #<@damaged
        ldy #>@damaged
        bne @show
@absent:
        lda #<@insert
        ldy #>@insert
        ldx bootDrive
        beq @show
        lda #<@attach
        ldy #>@attach
@show:  jsr showNotice
@wait:  lda KEYBOARD
        bpl @wait
        bit KEY_STROBE
        cmp #Key.Return | $80
        bne @wait
        jsr returnBottomRow
        sta READ_AUX
        rts
@insert:
        .byte "Put the Octavo program disk in drive 1 and press Return.", 0
@attach:
        .byte "Put the Octavo program disk back and press Return.", 0
@damaged:
        .byte "The Octavo program disk cannot be read. Put in a copy and press Return.", 0

; Forgets which pages were used, and the static data, and starts preloading. Clobbers A and X.
unmapAll:
        ldx #0
        txa
@page:  sta mapped,x
        inx
        bne @page
        ldx #END_FRAME - 1
        stx preloading
@frame: lda #0
        sta recency,x
        lda program.pageCount
        cmp pageIn,x
        bcs @next
        sta pageIn,x
@next:  dex
        bpl @frame
        rts

; Brings in the first pages, as far as there are empty frames. Runs with READ_AUX, and clobbers everything.
preload:
        jsr unmapAll
        ldx #END_FRAME - 1
@keep:  lda pageIn,x
        cmp program.pageCount
        beq @empty
        lda #JUST_USED
        sta recency,x
@empty: dex
        bpl @keep
        inx
        stx missingPage
@page:  jsr chooseFrame
        bne @full
        ldy missingPage
        cpy program.firstPages
        bcs @full
        jsr mapPage
        inc missingPage
        bne @page
@full:  jsr unmapAll
        lda #0
        sta preloading
        rts
