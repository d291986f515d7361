; The motors and the heads. Both motors share one switch.

; Less than anyone needs to change a disk.
MOTOR_TICKS     = 3 * TICKS_PER_SECOND / 2
SPIN_UP_TICKS   = TICKS_PER_SECOND / 2
SETTLE_TICKS    = 6             ; the first may be over at once, which leaves 16 ms
; The controller looks at the ready lines every 2 ms, and only then interrupts for a change.
NOTICE_TICKS    = 2
NONE            = $FF

        .variables serviceState
drive:          .res 1
driveCount:     .res 1
motorsOn:       .res 1
motorTicks:     .res 2          ; until they stop; 0 while they are held on
spinTicks:      .res 1          ; until they are at speed, counting unseenTicks
watchedDrive:   .res 1          ; the one whose disk is known to be the same as before, or NONE
headCylinders:  .res 2          ; by drive; NONE if unknown
        .segment services

; The boot sector has left the motors on. Clobbers A, BC, DE and HL.
openFloppies:
        ld a,NONE
        ld (motorsOn),a
        ld (watchedDrive),a
        ld (headCylinders + 1),a
        ld a,(seekCylinder)
        ld (headCylinders),a
        ret

; An empty drive B says that it is protected, and a missing one says nothing. A ready one must also
; keep its own track 0 while the head of A moves, as some emulators answer for B with A. Clobbers
; everything.
findSecondDrive:
        ld a,1
        ld (drive),a
        ld (driveCount),a
        call senseDrive
        and ST3_PROTECTED
        jr nz,@found
        call isReady
        call z,recalibrate
        ret nz
        xor a
        ld (drive),a
        ld a,(headCylinders)
        dec a
        call seek
        ld a,1
        ld (drive),a
        call senseDrive
        and ST3_TRACK_0
        ret z
@found: ld a,2
        ld (driveCount),a
        ret

; Takes in C the ticks that have passed. Clobbers A, B and HL.
ageMotors:
        ld hl,spinTicks
        ld a,(hl)
        sub c
        jr nc,@spun
        xor a
@spun:  ld (hl),a
        ld hl,(motorTicks)
        testPair h, l
        ret z
        ld b,0
        sbc hl,bc
        ld (motorTicks),hl
        jr z,@stop
        ret nc
@stop:  ld a,MOTORS_OFF
        out (SYSTEM),a
        ld a,NONE
        ld (watchedDrive),a
        xor a
        ld (motorsOn),a
; Keeps the motors as they are until they are released. Clobbers HL.
holdMotors:
        ld hl,0
        ld (motorTicks),hl
        ret

; Clobbers HL.
releaseMotors:
        ld hl,MOTOR_TICKS
        ld (motorTicks),hl
        ret

; Clobbers A and HL.
wakeMotors:
        ld hl,motorsOn
        ld a,(hl)
        ld (hl),NONE
        or a
        ld a,MOTORS_ON
        out (SYSTEM),a
        ret nz
        ld a,(unseenTicks)
        add a,SPIN_UP_TICKS
        ld (spinTicks),a
        ret

; Returns Z once `drive` has a disk at speed, and the controller knows. Clobbers A, BC and HL.
startMotors:
        call wakeMotors
        jr @look
@spin:  halt
@look:  ld a,(unseenTicks)
        ld hl,spinTicks
        cp (hl)
        jr c,@spin
        ld c,SPIN_UP_TICKS
@ask:   call isReady
        ld b,NOTICE_TICKS
        jr z,waitTicks
        halt
        dec c
        jr nz,@ask
        inc c
        ret

; Takes a count in B, and clobbers it.
waitTicks:
        halt
        djnz waitTicks
        ret

; Returns the ST3 of `drive` in A. Clobbers B and HL.
senseDrive:
        ld a,(drive)
        ld (@command + 1),a
        ld hl,@command
        ld b,2
        jp runCommand
@command:
        .byte SENSE_DRIVE, 0

; Returns Z if `drive` has a disk that turns. Clobbers A, B and HL.
isReady:
        call senseDrive
        cpl
        and ST3_READY
        ret

; Takes in HL a table of a byte for each drive, and points at the byte for `drive`. Clobbers A.
forDrive:
        ld a,(drive)
        advance
        ret

; Takes the head of `drive` to cylinder 0, and returns Z if it got there. Clobbers A, BC, DE and HL.
recalibrate:
        ld a,(drive)
        ld (@command + 1),a
        call @once
        call nz,@once           ; the controller gives up after 77 steps
        ld c,0
        jr noteHead
@once:  ld de,@command
        ld c,2
        call moveHead
        and ST0_NO_TRACK_0 | ST0_NOT_READY
        ret
@command:
        .byte RECALIBRATE, 0

; Takes the head of `drive` to cylinder A, and returns Z if it got there. Clobbers A, BC, DE and HL.
seek:   ld (seekCylinder),a
        ld hl,headCylinders
        call forDrive
        ld a,(seekCylinder)
        cp (hl)
        ret z
        ld a,(hl)
        cp NONE
        call z,recalibrate
        ld a,(drive)
        ld (seekUnit),a
        ld de,seekCommand
        ld c,3
        call moveHead
        and ST0_NOT_READY
        ld a,(seekCylinder)
        ld c,a

; Records that the head is on cylinder C if Z is set, and lets it settle. Keeps Z.
noteHead:
        push af
        jr z,@known
        ld c,NONE
@known: ld hl,headCylinders
        call forDrive
        ld (hl),c
        ld b,SETTLE_TICKS
        call waitTicks
        pop af
        ret
