"""A battery's status panel: twelve lamps, of which one beats, on a Pico with the driver alone."""

from collections.abc import Iterator

from bench import Row
from pixelwire_tools.deploy import payload
from pixelwire_tools.flash import image as stock
from pixelwire_tools.flash.bundle import Firmware
from pixelwire_tools.models import decode
from rig.images import image
from rig.pico import Pico

PART, LEDS, DATA, CLOCK, AWAKE = "587-2056-247F", 12, 3, 2, 4
_MOST_AWAKE, _FIRST_LIGHT_MS, _RUN_MS = 0.02, 400, 4000
_PANEL = f"""
import machine, time
from pixelwire import Strip
from pixelwire.indicators import Panel, blink

strip = Strip({PART!r}, {LEDS}, data={DATA}, clock={CLOCK})
panel = Panel(strip, {{"lamp %d" % led: led for led in range({LEDS})}}, sleep=SLEEPS)
panel.set("lamp 0", blink(0x00FF00, period_ms=1000, on_ms=50))
awake, began = machine.Pin({AWAKE}, machine.Pin.OUT), time.ticks_ms()
while True:
    awake.on()
    ms = time.ticks_diff(time.ticks_ms(), began)
    panel.draw(ms)
    strip.show()
    strip.wait()
    rest = panel.steady_for(ms) if SLEEPS else 20
    rest -= time.ticks_diff(time.ticks_ms(), began) - ms
    awake.off()
    machine.lightsleep(rest)
"""


def rows() -> Iterator[Row]:
    first_ms, ma, awake = _run(sleeps=True)
    _, busy_ma, busy_awake = _run(sleeps=False)
    yield "first light", f"{first_ms:.0f} ms", f"{_FIRST_LIGHT_MS} ms", first_ms <= _FIRST_LIGHT_MS
    yield "the LEDs' mean current", f"{ma:.2f} mA; at 50 Hz with no sleep, {busy_ma:.1f}", "", None
    measured = f"{awake:.1%}; at 50 Hz, {busy_awake:.0%}"
    yield "the processor is awake", measured, f"{_MOST_AWAKE:.0%}", awake < _MOST_AWAKE


def _run(sleeps: bool) -> tuple[float, float, float]:
    """The time of the first light, and in whole beats from then the current and the share awake."""
    files = payload.driver(Firmware(stock.obtain(image("1.28"), None)).runtime)
    pico = Pico(image("1.28"), files | {"main.py": f"SLEEPS = {sleeps}\n{_PANEL}".encode()})
    with pico.watch(DATA, CLOCK, AWAKE) as edges:
        pico.advance(_RUN_MS + 1000)
    frames = decode(PART, LEDS, edges[DATA], edges[CLOCK]).frames
    start = next(frame.start_ns for frame in frames if any(frame.colours[0]))
    stop = start + _RUN_MS * 1e6

    def share(steps: list[tuple[float, float]]) -> float:
        times = [min(max(ns, start), stop) for ns, _ in steps] + [stop]
        spans = zip(steps, times, times[1:], strict=False)
        return sum(value * (end - begin) for (_, value), begin, end in spans) / (stop - start)

    return start / 1e6, share([(f.start_ns, f.current_ma) for f in frames]), share(edges[AWAKE])
