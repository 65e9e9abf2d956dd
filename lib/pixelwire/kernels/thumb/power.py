"""`power` for Cortex-M0+ and up."""

import micropython

# A plan's words, in bytes from its start.
_COUNT = const(0)
_FRAME_STEP = const(8)
_RUNS = const(12)
# A run's words, in bytes from the word before it, and its length.
_FRAME_AT = const(8)
_RUN = const(12)


@micropython.asm_thumb
def total(r0, r1):  # frame, plan
    mov(r7, 0)  # the sum
    ldr(r2, [r1, _FRAME_STEP])
    ldr(r4, [r1, _RUNS])  # runs left
    mov(r5, r1)
    b(next_run)
    label(run)
    push({r0})
    ldr(r6, [r5, _FRAME_AT])
    add(r0, r0, r6)
    ldr(r3, [r1, _COUNT])  # LEDs left
    b(next_led)
    label(led)
    ldrb(r6, [r0, 0])
    add(r7, r7, r6)
    add(r0, r0, r2)
    label(next_led)
    sub(r3, 1)
    bpl(led)
    pop({r0})
    label(next_run)
    add(r5, _RUN)  # one word before the run
    sub(r4, 1)
    bpl(run)
    mov(r0, r7)


@micropython.asm_thumb
def brightest(r0, r1):  # frame, plan
    mov(r7, 0)  # the sum
    ldr(r2, [r1, 32])
    ldr(r6, [r1, 20])
    sub(r2, r2, r6)  # from one byte of an LED to the next, as from the first run to the second
    ldr(r4, [r1, 12])  # runs left
    mov(r5, r1)
    label(lane)
    push({r0, r5})
    ldr(r6, [r5, 20])
    add(r0, r0, r6)
    ldr(r3, [r1, 0])  # LEDs left
    b(next_led)
    label(led)
    ldrb(r5, [r0, 0])  # the highest so far
    add(r0, r0, r2)
    ldrb(r6, [r0, 0])
    cmp(r5, r6)
    bge(third)
    mov(r5, r6)
    label(third)
    add(r0, r0, r2)
    ldrb(r6, [r0, 0])
    cmp(r5, r6)
    bge(found)
    mov(r5, r6)
    label(found)
    add(r0, r0, r2)
    add(r7, r7, r5)
    label(next_led)
    sub(r3, 1)
    bpl(led)
    pop({r0, r5})
    add(r5, 36)  # three runs
    sub(r4, 3)
    bgt(lane)
    mov(r0, r7)


@micropython.asm_thumb
def weigh(r0, r1):  # frame, plan
    mov(r7, 0)  # the sum
    ldr(r2, [r1, _FRAME_STEP])
    lsr(r2, r2, 2)  # from one byte of a word to the next
    ldr(r4, [r1, _RUNS])  # runs left
    mov(r5, r1)
    b(next_run)
    label(run)
    push({r0, r4, r5})
    ldr(r6, [r5, _FRAME_AT])
    add(r0, r0, r6)
    ldr(r3, [r1, _COUNT])  # LEDs left
    b(next_led)
    label(led)
    ldrb(r4, [r0, 0])
    lsl(r4, r4, 27)
    lsr(r4, r4, 27)  # the field
    add(r0, r0, r2)
    ldrb(r5, [r0, 0])
    add(r0, r0, r2)
    ldrb(r6, [r0, 0])
    add(r5, r5, r6)
    add(r0, r0, r2)
    ldrb(r6, [r0, 0])
    add(r5, r5, r6)
    add(r0, r0, r2)
    mul(r5, r4)
    add(r7, r7, r5)
    label(next_led)
    sub(r3, 1)
    bpl(led)
    pop({r0, r4, r5})
    label(next_run)
    add(r5, _RUN)
    sub(r4, 1)
    bpl(run)
    mov(r0, r7)
