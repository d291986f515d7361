; The first 256 bytes of the volume. A Disk II's ROM or a block device's loads them at $0800 and
; jumps to $0801 with the slot times 16 in X. They load the kernel's first track and enter it.

        .byte 1                 ; how many sectors a Disk II's ROM is to read
boot:   txa
        lsr
        lsr
        lsr
        lsr
        and #7
        ora #$C0
        sta callBootRom + 2
        sta @kind + 2
@kind:  lda $C000 + DRIVER_OFFSET
        bne bootFromCard

; The ROM comes back to `boot` after each sector. Taking every other one gives it time to decode.
        lda #ROM_READ_SECTOR
        sta callBootRom + 1
        lda pagesLoaded
        bne @next
        jsr stepToTrackOne
        lda #0
@next:  cmp #LOADER_PAGES
        beq enterLoader
        cmp #SECTORS / 2
        rol
        and #SECTORS - 1
        sta romSector
        jsr nextBootPage
        sta romBuffer + 1
        lda #0
        sta romBuffer
callBootRom:
        jmp $C000

bootFromCard:
        sta callBootRom + 1
        stx bootUnit
@block: lda #CARD_READ
        sta cardCommand
        lda bootUnit
        sta cardUnit
        lda pagesLoaded
        lsr
        clc
        adc kernelBlock
        sta cardBlock
        jsr nextBootPage
        inc pagesLoaded
        sta cardBuffer + 1
        lda #0
        sta cardBuffer
        sta cardBlock + 1
        jsr callBootRom
        bcs @failed
        lda pagesLoaded
        cmp #LOADER_PAGES
        bne @block
        ldx bootUnit
        jmp enterLoader
@failed:
        ldy #@end - @message - 1
@show:  lda @message,y
        sta TEXT_PAGE + $80,y
        dey
        bpl @show
@stop:  lda KEYBOARD
        jmp @stop
@message:
        .high "THIS DISK CANNOT BE READ."
@end:

enterLoader:
        lda kernelBlock
        jmp loader

; Returns the memory page for the next 256 bytes in A.
nextBootPage:
        lda pagesLoaded
        inc pagesLoaded
        cmp #STARTUP_PAGES
        bcs @low
        adc #>startup.run
        rts
@low:   adc #>low.run - STARTUP_PAGES - 1
        rts

; Takes the slot times 16 in X. Clobbers A and Y.
stepToTrackOne:
        lda PHASE_OFF,x
        lda PHASE_OFF + 3,x
        jsr @pause
        lda PHASE_OFF + 5,x
        lda PHASE_OFF + 2,x
        jsr @pause
        jsr @pause
        lda PHASE_OFF + 4,x
        inc romTrack
        rts
@pause: lda #10                 ; 13 ms
        sec
@spin:  dey
        bne @spin
        sbc #1
        bne @spin
        rts

pagesLoaded:    .byte 0
bootUnit:       .byte 0
kernelBlock:    .byte 0         ; filled in by build.ts: the first block of a track
