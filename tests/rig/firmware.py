"""Checks that every stock firmware must pass, whichever Python it runs."""

import random

from pixelwire_tools.models import decode
from rig.pico import SLACK_NS
from rig.strips import FIVE, SINGLE, colours

RESOURCES = """
import machine, rp2

def resources():
    "Running machines, free DMA channels, and free program slots."
    channels = []
    try:
        while True:
            channels.append(rp2.DMA())
    except OSError:
        for channel in channels:
            channel.close()
    slots = 0
    for block in (0, 1):
        program, taken = rp2.asm_pio()(lambda: nop()), []
        try:
            while True:
                copy = list(program)
                rp2.PIO(block).add_program(copy)
                taken.append(copy)
        except OSError:
            slots += len(taken)
        for copy in taken:
            rp2.PIO(block).remove_program(copy)
    running = machine.mem32[0x50200000] & 15 | (machine.mem32[0x50300000] & 15) << 4
    return running, len(channels), slots
"""
ALL_FREE = (0, 12, 64)


def chain(part, leds, edges, data, clock=None):
    """The LEDs on these watched pins, which must have seen nothing wrong."""
    found = decode(part, leds, edges[data], clock and edges[clock], slack_ns=SLACK_NS)
    assert found.violations == []
    return found


def run_the_five_parts(board):
    """Show two pictures on all five at once, with data on pins 2 to 6, and return the edges."""
    rng = random.Random(5)
    wiring = [(part, 2 + n, None if part in SINGLE else 20 - n) for n, part in enumerate(FIVE)]
    pictures = [colours(rng, 4), colours(rng, 4)]
    with board.watch(*range(2, 21)) as edges:
        board.run(f"""
            strips = [Strip(part, 4, data, clock) for part, data, clock in {wiring}]
            for picture in {pictures}:
                for strip in strips:
                    strip[:] = picture
                for strip in strips:
                    strip.show()
            for strip in strips:
                strip.deinit()
        """)
    for part, data, clock in wiring:
        assert [frame.colours for frame in chain(part, 4, edges, data, clock).frames] == pictures
    assert all(not line or line[-1][1] == 0 for line in edges.values())
    assert not any(edges[pin] for pin in range(7, 16))
    return edges
