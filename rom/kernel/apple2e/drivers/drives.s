; The list of drives: 0 and 1 are the floppies, and the rest are block devices.

FLOPPIES        = 2

        .segment startup
; Takes the boot device's cardUnit in A. Clobbers A, X, Y and `source`.
findDrives:
        sta temp
        jsr forgetFloppies
        lda #0
        sta slot
        lda #FLOPPIES
        sta driveCount
        lda #$70
@slot:  sta temp + 1
        jsr pointAtSlot
        jsr addSlot
        lda temp + 1
        sec
        sbc #$10
        bne @slot
        bit RELEASE_SLOTS
        lda bootDrive
        bne @done
        lda temp                ; the boot block left this drive turning on track 1
        sta slot
        lda #0
        sta turningDrive
        lda #1
        sta headTracks
@done:  rts

; Adds the drives of the card at `source`, whose unit is in temp + 1. Clobbers A and Y.
addSlot:
        ldy #5
@signature:
        lda (source),y
        cmp diskSignature - 1,y
        bne @done
        dey
        dey
        bpl @signature
        ldy #DRIVER_OFFSET
        lda (source),y
        beq @floppy
        cmp #$FF                ; a controller for 13-sector disks
        beq @done
        lda temp + 1
        jsr addUnit
        ldy #DRIVER_TRAITS
        lda (source),y
        and #$30                ; its volumes, less one
        beq @done
        lda temp + 1
        ora #$80
        jmp addUnit
@floppy:
        lda slot
        bne @done
        lda temp + 1
        sta slot
@done:  rts

diskSignature:
        .byte $20, 0, $00, 0, $03

; Takes a cardUnit in A. When the list is full, only the boot device gets a place. Clobbers Y.
addUnit:
        ldy driveCount
        cmp temp
        bne @other
        sty bootDrive
        beq @add
@other: cpy #MAX_DRIVES - 1
        bcs @done
@add:   sta units,y
        inc driveCount
@done:  rts

        .segment low
; Points `source` at the ROM of the slot in A, as a cardUnit. Clobbers A.
pointAtSlot:
        lsr
        lsr
        lsr
        lsr
        and #7
        ora #$C0
        sta source + 1
        lda #0
        sta source
        rts

; Fills the `wanted` pages from `track` of the boot drive, and clears that list. Returns a
; DiskStatus in A and Z. Clobbers X, Y, `source`, `target` and `temp`.
readFromBootDrive:
        lda bootDrive
        sta drive
        bne @card
        jsr readFloppy
        jmp forgetWanted
@card:  jsr readCardTrack

; Keeps A, and sets Z by it. Clobbers X and Y.
forgetWanted:
        tay
        lda #0
        ldx #SECTORS - 1
@half:  sta wanted,x
        dex
        bpl @half
        tya
justReturn:
        rts

; Notes that the disk in `drive` could be another. Clobbers A and Y.
newSession:
        ldy drive
        lda sessions,y
        clc
        adc #1
        and #$7F
        sta sessions,y
        cpy cachedDrive
        bne @done
forgetTrack = *
        lda #$FF
        sta cachedDrive
@done:  rts
