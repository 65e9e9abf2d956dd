from types import SimpleNamespace

import pytest

from pixelwire import Strip, stream
from pixelwire.stream import base
from pixelwire.transports import Transport
from pixelwire_tools.cli import main


@pytest.fixture
def clock(monkeypatch):
    """The receivers' clock, which moves only when told to. It starts just before the wrap."""
    clock = SimpleNamespace(ms=2**29 - 10)
    monkeypatch.setattr(base, "ticks_ms", lambda: clock.ms % 2**29)
    return clock


@pytest.fixture
def new_strip():
    """Makes strips whose `sent` lists the frames on the wire, in R, G, B (and W) order."""
    made = []

    def make(leds, rgbw=False):
        sent = []

        class Wire(Transport):
            pins = ()

            def send(self, frame):
                sent.append(bytes(frame[: leds * (3 + rgbw)]))

        part, order = ("sk6812-rgbw", "RGBW") if rgbw else ("sk6812", "RGB")
        made.append(Strip(part, leds, data=len(made), order=order, transport=lambda *_: Wire()))
        made[-1].sent = sent
        return made[-1]

    yield make
    for strip in made:
        strip.deinit()


@pytest.fixture
def board(new_strip, clock):
    """Makes a receiver on a strip of its own, with short ways to feed it and to wait."""

    def make(protocol, leds, rgbw=False, **options):
        strip = new_strip(leds, rgbw)
        receiver = stream.receiver(strip, protocol, **options)

        def feed(*packets):
            for packet in packets:
                receiver.feed(packet)

        def rest(ms):
            clock.ms += ms
            receiver.poll()

        def dropped():
            return {cause: count for cause, count in receiver.dropped.items() if count}

        return SimpleNamespace(
            receiver=receiver, strip=strip, sent=strip.sent, feed=feed, rest=rest, dropped=dropped
        )

    return make


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs the command in an empty folder, checks its exit code, and returns what it printed."""
    monkeypatch.chdir(tmp_path)

    def run(*argv, code=0):
        try:
            got = main(list(map(str, argv)))
        except SystemExit as exit:
            got = exit.code
        output = "".join(capsys.readouterr())
        assert got == code, output
        return output

    return run
