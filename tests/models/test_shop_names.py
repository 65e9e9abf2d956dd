"""Parts by the names on shops' pages, down to the bytes on the wire."""

import pytest

from pixelwire import Strip, parts
from pixelwire.parts.second_hand import ALIASES
from pixelwire_tools.cli import main
from pixelwire_tools.models import decode, sheet_of
from pixelwire_tools.sim import Simulator
from rig import ROOT


@pytest.mark.parametrize(
    ("name", "wire"),
    [
        *((name, "020103") for name in ("WS2812", "NeoPixel", "WS2813", "WS2815", "SK6805-EC15")),
        ("NeoPixel RGBW", "02010300"),
        ("WS2814", "00010203"),
        ("APA106", "010203"),
        ("PL9823", "010203"),
    ],
)
def test_a_single_wire_name_sends_its_order_within_each_of_its_sheets(name, wire):
    with Simulator() as simulator, Strip(name, 1, data=2) as strip:
        strip[0] = (1, 2, 3)
        strip.show()
        strip.show()
        strip.wait()
        edges = simulator.edges(2)
    for sheet in sheet_of(name).each_revision().values():
        chain = decode(sheet, 1, edges)
        assert ([frame.data.hex() for frame in chain.frames], chain.violations) == ([wire] * 2, [])


@pytest.mark.parametrize("name", ["DotStar", "APA102C", "APA107", "HD107S"])
def test_dual_wire_names(name):
    assert parts.find(name) is parts.find("apa102")


def test_every_alias_is_of_a_part_and_is_listed(capsys):
    main(["parts"])
    listing, manual = capsys.readouterr().out, (ROOT / "docs/parts.md").read_text()
    for alias, name in ALIASES.items():
        assert parts.find(alias).name == name
        assert alias in listing and f"`{alias}`" in manual


def test_a_mistyped_alias_is_suggested():
    with pytest.raises(ValueError, match="nearest names are neopixel"):
        parts.find("neopixels")
