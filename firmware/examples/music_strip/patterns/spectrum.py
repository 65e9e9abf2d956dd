"""The microphone's sixteen bands, from bass to treble. On a matrix they are bars."""

from pixelwire.pattern import canvas_size, hsv
from pixelwire.sound import bands


def spectrum(x: float, y: float, t: float) -> object:
    loudness = bands[int(x * 16)] / 255
    if canvas_size()[1] == 1:
        return hsv(x * 0.8, 1, loudness)
    return hsv(x * 0.8, 1, loudness >= 1 - y)
