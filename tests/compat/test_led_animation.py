"""Adafruit's LED Animation library, unmodified, draws on a Strip what it draws on a NeoPixel."""

import importlib
import inspect
import pkgutil
import random
import sys
from types import SimpleNamespace

import adafruit_led_animation.animation as animations
import pytest
from adafruit_led_animation import color, grid, group, helper, sequence
from adafruit_pixelbuf import PixelBuf

from pixelwire import Strip
from pixelwire_tools.sim import Simulator

COUNT = 12
FRAMES = 14
ARGUMENTS = {
    "speed": 0.05,
    "color": color.AMBER,
    "colors": [color.RED, 0x00FF40, color.BLUE],
    "brightest_color": color.TEAL,
    "decoder": SimpleNamespace(rms_level=300),
}


def real_animations():
    for module in pkgutil.iter_modules(animations.__path__):
        loaded = importlib.import_module(f"{animations.__name__}.{module.name}")
        for kind in vars(loaded).values():
            if inspect.isclass(kind) and kind.__module__ == loaded.__name__:
                yield kind


def build(kind, pixels):
    options = {"period": 1} if "period" in inspect.signature(kind).parameters else {}
    first, *others = inspect.signature(kind).parameters.values()
    options |= {each.name: ARGUMENTS[each.name] for each in others if each.default is each.empty}
    if kind.__name__ == "MatrixRain":
        options["color"] = (0, 2, 0)  # see the test of its default
    if first.name == "grid_object":
        pixels = grid.PixelGrid(pixels, 3, len(pixels) // 3)
    return kind(pixels, **options)


class Reference(PixelBuf):
    """Adafruit's own buffer. Reads give tuples, as the C one in CircuitPython does."""

    def __init__(self, count):
        super().__init__(count, byteorder="RGB")
        self.n, self.frames = count, []

    def __getitem__(self, index):
        return tuple(super().__getitem__(index))

    def _transmit(self, buffer):
        self.frames.append([self[i] for i in range(self.n)])


@pytest.fixture
def compare(monkeypatch):
    now = [0]
    for name, module in list(sys.modules.items()):
        if name.startswith("adafruit_led_animation") and hasattr(module, "monotonic_ms"):
            monkeypatch.setattr(module, "monotonic_ms", lambda: now[0])

    def play(make, pixels):
        now[0] = 0
        random.seed(1)
        animation = make(pixels)
        for _ in range(FRAMES):
            now[0] += 110
            animation.animate()

    def compare(make, count=COUNT, part="apa102"):
        reference, simulator = Reference(count), Simulator()
        play(make, reference)
        clock = 3 if part == "apa102" else None
        with Strip(part, count, 2, clock, transport=simulator.connect) as strip:
            play(make, strip)
        chain = simulator.chain(part, count, 2, clock)
        assert chain.violations == []
        assert [frame.colours for frame in chain.frames] == reference.frames
        assert any(any(map(any, frame)) for frame in reference.frames)

    state = random.getstate()
    yield compare
    random.setstate(state)


@pytest.mark.parametrize("kind", list(real_animations()), ids=lambda kind: kind.__name__)
def test_every_animation(kind, compare):
    compare(lambda pixels: build(kind, pixels), 30 if kind.__name__ == "Pacman" else COUNT)


@pytest.mark.parametrize("count", [3, 4])
@pytest.mark.parametrize("name", ["Rainbow", "RainbowChase", "Chase", "Volume"])
def test_on_as_few_leds_as_a_colour_has_values(name, count, compare):
    kinds = {kind.__name__: kind for kind in real_animations()}
    compare(lambda pixels: build(kinds[name], pixels), count, "sk6812")


def test_sequences_groups_maps_and_subsets(compare):
    kinds = {kind.__name__: kind for kind in real_animations()}

    def make(pixels):
        halves = helper.PixelSubset(pixels, 0, 6), helper.PixelMap(pixels, [(6, 9), (9, 12)])
        both = group.AnimationGroup(
            build(kinds["Comet"], halves[0]), build(kinds["Blink"], halves[1])
        )
        return sequence.AnimationSequence(both, build(kinds["Pulse"], pixels), advance_interval=0.5)

    compare(make)


def test_matrix_rain_overflows_its_default_colour_on_adafruits_buffer_too():
    from adafruit_led_animation.animation.grid_rain import MatrixRain

    with Strip("sk6812", COUNT, 2, transport=Simulator().connect) as strip:
        for pixels in (Reference(COUNT), strip):
            rain = MatrixRain(grid.PixelGrid(pixels, 3, 4), 0)
            with pytest.raises(ValueError, match="25[56]"):
                for _ in range(3):
                    rain.draw()
