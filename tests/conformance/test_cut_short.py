"""Ctrl-C at every moment of each transport's life: no pin, bus, channel or machine is lost."""

import itertools

import pytest

from rig.moments import with_moments
from standins import platforms

CODE = """
import moments

def case(part, lanes, call, moment):
    def new():
        if lanes == 1:
            return make(part, 2)
        return Strip(part, 2, range(11 - lanes, 11), 11 if find(part).max_freq else None)

    free, strip = claimed(), new()
    strip.fill(0x010203)
    if call == "Strip":
        strip.deinit()
    passed = moments.cut_short(new if "Strip" in call else getattr(strip, call), moment)
    if strip.closed:
        assert call != "deinit" or claimed() == free, moment
        strip = new()
    strip.fill(0x040506)
    strip.show()
    strip.deinit()
    assert claimed() == free, moment
    return passed
"""
PLATFORMS = [
    *(platforms.RP2040, platforms.ESP32, platforms.ESP32_SPI, platforms.ESP32_BACKGROUND),
    *(platforms.CIRCUITPYTHON, platforms.CIRCUITPYTHON_SPI),
]
WITH_LANES = platforms.RP2040, platforms.ESP32


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    folder = tmp_path_factory.mktemp("library")
    with_moments(folder)
    return folder


@pytest.mark.parametrize("platform", PLATFORMS, ids=lambda platform: platform.name)
@pytest.mark.parametrize(
    "call",
    ["show", "deinit", *(pytest.param(c, marks=pytest.mark.wide) for c in ("Strip", "next Strip"))],
)
def test_the_strip_or_its_successor_works_and_all_is_given_back(platform, call, library):
    lanes = (1, 3) if platform in WITH_LANES else (1,)
    for part, count in itertools.product(("sk6812", "apa102"), lanes):
        _, whole = platform.run(CODE, [(part, count, call, 10**6)] * 2, library)
        cases = [(part, count, call, moment) for moment in range(whole.result)]
        assert len(cases) > 8
        for case, lines in zip(cases, platform.run(CODE, cases[-1:] + cases, library)[1:]):
            seen = [frame.colours for frame in lines.chain(part, 2).frames]
            assert seen in ([[(4, 5, 6)] * 2], [[(1, 2, 3)] * 2, [(4, 5, 6)] * 2]), case
