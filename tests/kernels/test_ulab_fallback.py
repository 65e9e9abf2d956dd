"""Some builds of CircuitPython have ulab but no `displayio`."""

import pytest

from rig import kernels
from rig.circuitpython import CircuitPico
from rig.images import image, source_for_circuitpython


@pytest.mark.wide
def test_the_ulab_kernels_equal_the_portable_ones_without_bitmaps():
    board = CircuitPico(image("circuitpython"), source_for_circuitpython())
    board.run("from pixelwire.kernels.ulab import products; products.Bitmap = None")
    kernels.compare(board.value, "ulab", rounds=4, most_lanes=8)
