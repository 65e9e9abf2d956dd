"""On the RP2's second core, the library works, or says which line to add and damages nothing."""

import pytest

from rig import rp2350js
from rig.firmware import chain
from rig.images import image, library
from rig.pico import Pico

pytestmark = pytest.mark.skipif(not rp2350js.installed(), reason=rp2350js.NO_NODE)

PLAIN = "from pixelwire import Strip; strip = Strip('sk6812', 2, 2)"
DROP_IN = "from pixelwire.compat import neopixel"
WRITE = "pixels.fill((9, 9, 9)); pixels.write()"
SHOW = "strip.fill((9, 9, 9)); strip.show(); strip.wait()"
# What core 0 has done before, and what core 1 does.
CASES = {
    "import": ("", f"{PLAIN}; {SHOW}"),
    "options": (
        "from pixelwire import Strip",
        f"strip = Strip('sk6812', 2, 2, gamma=1.001, max_ma=90); {SHOW}",
    ),
    "first option": (PLAIN, f"strip.gamma = 1.001; {SHOW}"),
    "second option": (f"{PLAIN}; strip.gamma = 1.001", f"strip.max_ma = 90; {SHOW}"),
    "drop-in": (DROP_IN, f"pixels = neopixel.NeoPixel(2, 2, part='sk6812'); {WRITE}"),
    "drop-in's import": (
        "import pixelwire",
        f"{DROP_IN}; pixels = neopixel.NeoPixel(2, 2, part='sk6812'); {WRITE}",
    ),
}
# A thread's stack grows down into whatever the heap holds below it, which is made to be `below`.
PROGRAM = """
import _thread, gc, time
_thread.stack_size(0)  # the default; a soft reset keeps the last one
{before}
def on_core_1():
    try:
        {code}
        said.append("done")
    except Exception as error:
        said.append(repr(error))
def run():
    global said, below
    said, below = [], None
    gc.collect()
    below = bytearray(4096)
    _thread.start_new_thread(on_core_1, ())
    while not said:
        time.sleep_ms(1)
    time.sleep_ms(2)
    return said[0], any(below)
"""


@pytest.fixture(scope="module", params=["1.28", pytest.param("pico2-w", marks=pytest.mark.wide)])
def board(request):
    return Pico(image(request.param), library())


@pytest.mark.parametrize("case", CASES)
def test_the_error_names_the_line_and_with_that_line_a_frame_goes_out(board, case):
    before, code = CASES[case]
    board.soft_reset()
    board.run(PROGRAM.format(before=before, code=code))
    said, damaged = board.value("print(run())")
    assert "_thread.stack_size(8192)" in said and not damaged
    with board.watch(2) as edges:
        assert board.value("_thread.stack_size(8192); print(run())") == ("done", False)
    assert chain("sk6812", 2, edges, 2).colours == [(9, 9, 9)] * 2
