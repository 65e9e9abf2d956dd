"""`sweep` for Cortex-M0+ and up."""

import micropython


@micropython.asm_thumb
def sweep(r0, r1, r2):  # buf, palette, job
    ldr(r3, [r2, 4])  # bytes per pixel
    ldr(r4, [r2, 8])
    lsl(r4, r4, 8)  # phase, with the entry in the top byte so that it wraps
    ldr(r5, [r2, 12])
    lsl(r5, r5, 8)  # step
    ldr(r2, [r2, 0])  # pixels left
    b(next_pixel)
    label(pixel)
    lsr(r6, r4, 24)
    mul(r6, r3)
    add(r6, r6, r1)
    ldrb(r7, [r6, 0])
    strb(r7, [r0, 0])
    ldrb(r7, [r6, 1])
    strb(r7, [r0, 1])
    ldrb(r7, [r6, 2])
    strb(r7, [r0, 2])
    cmp(r3, 4)
    bne(no_white)
    ldrb(r7, [r6, 3])
    strb(r7, [r0, 3])
    label(no_white)
    add(r0, r0, r3)
    add(r4, r4, r5)
    label(next_pixel)
    sub(r2, 1)
    bpl(pixel)
