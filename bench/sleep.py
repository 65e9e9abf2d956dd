"""What `auto_sleep` saves on a sparse animation, by the LED models' own current."""

from collections.abc import Iterator

from bench import Row
from pixelwire import Strip
from pixelwire.effects import create
from pixelwire_tools.sim import Simulator

LEDS, FRAMES, FRAME_MS = 144, 100, 20


def mean_ma(part: str, auto_sleep: bool) -> float:
    simulator = Simulator()
    with Strip(part, LEDS, 2, 3, auto_sleep=auto_sleep, transport=simulator.connect) as strip:
        strip.brightness = 0.25
        effect = create("scanner", strip)
        for frame in range(FRAMES):
            simulator.advance(frame * FRAME_MS * 1e6 - simulator.now_ns)
            effect.draw(frame * FRAME_MS)
            strip.show()
    frames = simulator.chain(part, LEDS, 2, 3).frames
    ends = [frame.start_ns for frame in frames[1:]] + [FRAMES * FRAME_MS * 1e6]
    charge = sum(f.current_ma * (end - f.start_ns) for f, end in zip(frames, ends, strict=True))
    return charge / (ends[-1] - frames[0].start_ns)


def rows() -> Iterator[Row]:
    for part in ("587-2056-247F", "587-2086-247F"):
        awake, dozing = mean_ma(part, False), mean_ma(part, True)
        saving = f"{awake:.0f} mA to {dozing:.0f} mA: {1 - dozing / awake:.0%} saved"
        yield f"scanner on {LEDS} {part}", saving, "", None
