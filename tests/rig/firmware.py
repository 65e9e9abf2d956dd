"""Checks that every stock firmware must pass, whichever Python it runs."""

import random

from pixelwire_tools.models import decode
from rig.pico import SLACK_NS
from rig.strips import FIVE, SINGLE, colours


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
