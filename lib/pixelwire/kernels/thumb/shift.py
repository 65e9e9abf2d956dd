"""`shift` for Cortex-M0+ and up."""

import micropython

# The job's words, in bytes from its start.
_SIZE = const(0)
_START = const(4)
_END = const(8)
_AT = const(12)


@micropython.asm_thumb
def shift(r0, r1, r2):  # buf, source, job
    ldr(r3, [r2, _SIZE])  # bytes left
    ldr(r4, [r2, _AT])
    label(lap)
    ldr(r5, [r2, _END])
    sub(r5, r5, r4)  # bytes to the ring's end
    add(r4, r4, r1)
    cmp(r5, r3)
    ble(fits)
    mov(r5, r3)
    label(fits)
    sub(r3, r3, r5)
    b(next_four)
    label(four)  # by bytes, because neither side is aligned
    ldrb(r6, [r4, 0])
    strb(r6, [r0, 0])
    ldrb(r6, [r4, 1])
    strb(r6, [r0, 1])
    ldrb(r6, [r4, 2])
    strb(r6, [r0, 2])
    ldrb(r6, [r4, 3])
    strb(r6, [r0, 3])
    add(r4, 4)
    add(r0, 4)
    label(next_four)
    sub(r5, 4)
    bpl(four)
    add(r5, 4)
    b(next_one)
    label(one)
    ldrb(r6, [r4, 0])
    strb(r6, [r0, 0])
    add(r4, 1)
    add(r0, 1)
    label(next_one)
    sub(r5, 1)
    bpl(one)
    ldr(r4, [r2, _START])
    cmp(r3, 0)
    bgt(lap)
