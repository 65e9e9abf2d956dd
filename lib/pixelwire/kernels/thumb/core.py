"""`core` for Cortex-M0+ and up. The compiler saves r4 to r7 and lr."""

import micropython

# A plan's words, in bytes from its start.
_COUNT = const(0)
_SOURCE_STEP = const(4)
_FRAME_STEP = const(8)
_RUNS = const(12)
# A run's words, in bytes from the word before it, and its length.
_SOURCE_AT = const(4)
_FRAME_AT = const(8)
_CHANNEL = const(12)
_RUN = const(12)


@micropython.asm_thumb
def lookup(r0, r1, r2, r3):  # frame, source, tables, plan
    ldr(r4, [r3, _RUNS])  # runs left
    mov(r5, r3)
    b(next_run)
    label(run)
    push({r0, r1, r2, r4, r5})
    ldr(r6, [r5, _SOURCE_AT])
    add(r1, r1, r6)
    ldr(r6, [r5, _FRAME_AT])
    add(r0, r0, r6)
    ldr(r6, [r5, _CHANNEL])
    lsl(r6, r6, 8)
    add(r2, r2, r6)
    ldr(r4, [r3, _COUNT])  # LEDs left
    ldr(r5, [r3, _SOURCE_STEP])
    ldr(r6, [r3, _FRAME_STEP])
    b(next_led)
    label(led)
    ldrb(r7, [r1, 0])
    add(r7, r7, r2)
    ldrb(r7, [r7, 0])
    strb(r7, [r0, 0])
    add(r1, r1, r5)
    add(r0, r0, r6)
    label(next_led)
    sub(r4, 1)
    bpl(led)
    pop({r0, r1, r2, r4, r5})
    label(next_run)
    add(r5, _RUN)  # one word before the run
    sub(r4, 1)
    bpl(run)


@micropython.asm_thumb
def ramp(r0, r1):  # table, gain
    mov(r2, 1)
    lsl(r2, r2, 13)  # half a step
    mov(r3, 255)
    label(value)
    lsr(r4, r2, 14)
    strb(r4, [r0, 0])
    add(r0, 1)
    add(r2, r2, r1)
    sub(r3, 1)
    bpl(value)


@micropython.asm_thumb
def repeat(r0, r1, r2):  # buf, period, size
    add(r2, r0, r2)
    add(r1, r0, r1)
    b(more)
    label(copy)
    ldrb(r3, [r0, 0])
    strb(r3, [r1, 0])
    add(r0, 1)
    add(r1, 1)
    label(more)
    cmp(r1, r2)
    bcc(copy)
