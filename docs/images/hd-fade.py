"""Makes hd-fade.png from what the simulator's LED model decodes: `python hd-fade.py`."""

from PIL import Image, ImageDraw, ImageFont

from pixelwire import Strip
from pixelwire_tools.sim import Simulator

PART, STEP, MARGIN, PLOT = "587-2056-247F", 3, 24, 150


def light(hd: bool) -> list[float]:
    """A grey ramp as the LEDs show it, as a share of its brightest."""
    simulator = Simulator()
    options = {"gamma": 2.2, "brightness": 0.1, "hd": hd, "transport": simulator.connect}
    with Strip(PART, 256, 3, 2, **options) as strip:
        strip[:] = [(value,) * 3 for value in range(256)]
        strip.show()
    levels = simulator.chain(PART, 256, 3, 2).light[:, 0]
    return list(levels / levels.max())


picture = Image.new("RGB", (256 * STEP + 2 * MARGIN, 2 * 86 + PLOT + 2 * MARGIN), "#0d1117")
draw, font = ImageDraw.Draw(picture), ImageFont.load_default(15)
for row, (hd, colour) in enumerate([(False, "#f0b040"), (True, "#58a6ff")]):
    levels, top = light(hd), MARGIN + 86 * row - 8
    title = f"hd={hd}: {len(set(levels))} levels of a 256-step ramp, gamma 2.2, brightness 0.1"
    draw.text((MARGIN, top), title, colour, font)
    points = []
    for value, level in enumerate(levels):
        left, seen = MARGIN + STEP * value, level ** (1 / 2.2)  # as a screen or an eye has it
        draw.rectangle((left, top + 24, left + STEP, top + 72), (round(255 * seen),) * 3)
        points += [(x, picture.height - MARGIN - PLOT * seen) for x in (left, left + STEP)]
    draw.line(points, colour, 2)
picture.save("hd-fade.png", optimize=True)
