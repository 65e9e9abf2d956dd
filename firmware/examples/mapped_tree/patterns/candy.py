"""Stripes that wind round the trunk and climb."""

from pixelwire.pattern import atan2, pi, rgb, smoothstep, wave, z


def candy(x: float, y: float, t: float, speed: float = 0.5) -> object:
    around = atan2(y - 0.5, x - 0.5) / (2 * pi)
    stripe = smoothstep(0.35, 0.65, wave(around + z() * 3 - t * speed))
    return rgb(1, stripe, stripe)
