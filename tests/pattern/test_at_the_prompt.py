"""Patterns typed at a deployed Pico's prompt, where the console has had its share of the RAM."""

from pixelwire_tools.cli import main
from pixelwire_tools.models import decode
from rig.images import image
from rig.pico import SLACK_NS, Pico


def test_they_compile_and_light_the_leds(tmp_path):
    output = tmp_path / "all.uf2"
    assert (
        main(["build", "--firmware", str(image("1.28")), "-o", str(output), "--leds", "300"]) == 0
    )
    pico = Pico(output)
    pico.write(b"\r")
    pico.read_until(b">>> ")
    said = pico.run("""
        import time
        from pixelwire.pattern import hsv, rgb, sin, sqrt

        def plasma(x, y, t):
            return hsv((sin(x * 9 + t) + sin(y * 7 - t) + sin(sqrt(x * x + y * y) + t)) / (6 + x))

        play(plasma)
        play(lambda x, y, t: hsv(x + time.ticks_ms() / 1000))
        play(lambda x, y, t: rgb(x, 0, 1), fade_ms=0)
    """)
    assert said == ""  # no word of plain Python
    with pico.watch(2) as edges:
        pico.advance(60)
    frames = decode("sk6812", 300, edges[2], slack_ns=SLACK_NS).frames
    colours = [frame.colours for frame in frames if frame.addressed == 300][-1]
    assert all(abs(r - i * 255 / 300) <= 3 and b == 255 for i, (r, _, b) in enumerate(colours))
