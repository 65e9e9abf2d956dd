"""RAM for the import and one strip, and how RAM and time grow with its length."""

from collections.abc import Iterator

from bench import Row, boards
from rig.pico import Pico

STRIPS = {"single wire": ("'sk6812', {}, 2", 10), "dual wire": ("'587-2056-247F', {}, 2, 3", 13)}
LENGTHS = 300, 1000, 3000
FOR_CODE = 35_000


def measure(pico: Pico, arguments: str) -> tuple[int, int, int]:
    """On a fresh boot: bytes in use, microseconds that show() holds the CPU, and to construct."""
    pico.run("gc.collect(); before = gc.mem_alloc()")
    pico.run("from pixelwire import Strip")
    pico.run(f"began = now(); strip = Strip({arguments}, brightness=0.5); began = now() - began")
    pico.run("strip.fill(COLOUR); strip[0] = COLOUR; strip.show(); gc.collect()")
    used = pico.value("gc.collect(); print(gc.mem_alloc() - before)")
    return used, pico.value("print(held(strip, strip.show, 1))"), pico.value("print(began)")


def ram(what: str, used: int, for_leds: int) -> Row:
    most = FOR_CODE + for_leds
    return f"RAM, {what}", f"{used} B", f"{most} B", used <= most


def rows() -> Iterator[Row]:
    for name, (arguments, per_led) in STRIPS.items():
        found = {leds: measure(boards.micropython(), arguments.format(leds)) for leds in LENGTHS}
        for leds, (used, _, _) in found.items():
            yield ram(f"{leds} {name}", used, per_led * leds)
        used, _, _ = measure(boards.deployed(), arguments.format(300))
        yield ram(f"300 {name}, as deployed", used, per_led * 300)
        (_, short, built), (_, middle, _), (_, long, _) = found.values()
        slopes = (middle - short) / 700, (long - middle) / 2000
        yield (
            f"show(), 300 / 1000 / 3000 {name}",
            f"{short} / {middle} / {long} us",
            "linear, within 10%",
            abs(slopes[1] / slopes[0] - 1) <= 0.1,
        )
        yield f"first Strip(), 300 {name}", f"{built / 1000:.0f} ms", "", None
    yield from later_strips()


def later_strips() -> Iterator[Row]:
    pico = boards.deployed()
    pico.run("from pixelwire import Strip; strips = [Strip('sk6812', 30, 2)]")
    # The last is outside the target: its figures are in another file, and its windows are narrow.
    for part, most in (("sk6812", 25), ("587-1024-147F", 25), ("ws2812b", None)):
        pico.run(f"began = now(); strip = Strip({part!r}, 300, 3); began = now() - began")
        ms = pico.value("strip.deinit(); strip = None; print(began / 1000)")
        target, met = (f"{most} ms", ms <= most) if most else ("", None)
        yield f"a further Strip(), 300 {part}", f"{ms:.1f} ms", target, met
    pico.run("strips += [Strip('sk6812', 30, pin) for pin in range(3, 9)]")
    most = pico.value("""
        for leds in range(24_000, -1, -1000):
            try:
                Strip("sk6812", leds, 10)
                break
            except ValueError:
                gc.collect()
        print(leds)
    """)
    yield "the longest strip after seven of 30", f"{most} LEDs", "6000 LEDs", most >= 6000
