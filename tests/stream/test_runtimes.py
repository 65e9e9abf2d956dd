"""The same kernels and parsers on each runtime, fed from memory."""

import random
from pathlib import Path

import pytest

from pixelwire import stream
from rig import unix
from rig.circuitpython import CircuitPico
from rig.images import image, library, source_for_circuitpython
from rig.pico import Pico
from stream import on_board, senders
from stream.formats import ARTPOLL, ARTSYNC, DDP_QUERY, awa, ddp, e131_sync, frame, warls, wled

SOURCE = Path(on_board.__file__).read_text()
OTHERS = {
    "adalight": [awa(b"abcdef"), awa(b"abcdef", b"AwA"), awa(b"abcd" * 7, b"AWa")],
    "ddp": [DDP_QUERY, ddp(b"abcd" * 5, 4, kind=0)],
    "artnet": [ARTSYNC, ARTPOLL],
    "e131": [e131_sync(1)],
    "wled": [warls((0, b"abc"), (5, b"def"), (6, b"ghi")), wled(b"abcd" * 7, rgbw=True)],
}


def mangled(protocol, rounds, bpp):
    packets = [frame(protocol, bytes(range(n, n + 3 * n)), 30 * n)[0] for n in range(1, 9)]
    return f"mangled({protocol!r}, {packets + OTHERS.get(protocol, [])}, {rounds}, {bpp})"


def settled(sender, leds):
    """A call that plays three frames as this sender would, and its right result."""
    pictures = [random.Random(number).randbytes(3 * leds) for number in range(3)]
    frames = [sender(picture, number) for number, picture in enumerate(pictures, 1)]
    return f"settled({senders.protocol_of(sender)!r}, {frames}, {leds})", pictures[-1]


def on_cpython(call):
    return eval(call, vars(on_board))


def test_the_viper_kernels_equal_the_portable_ones():
    code = f"{SOURCE}\nprint((placed(500), kernels.chosen['packets'].__name__))"
    results, name = unix.value(code)
    assert ".viper." in name and results == on_board.placed(500)
    assert all(intact for _, intact, _ in results)


@pytest.mark.parametrize("flavour", ["portable", "viper"])
def test_drain_takes_what_waits_and_no_more_than_fits(flavour):
    assert unix.value(f"""
        import io
        from pixelwire.kernels.{flavour}.packets import drain
        port, buf, got = io.BytesIO(b"abcde"), bytearray(4), []
        ipoll = lambda ms: [1] * (port.tell() < 5)
        for _ in range(3):
            got.append((drain(buf, 3, ipoll, port.readinto, bytearray(1)), bytes(buf)))
        print(got)
    """) == [(3, b"abc\0"), (2, b"dec\0"), (0, b"dec\0")]


@pytest.mark.parametrize("bpp", [3, 4])
@pytest.mark.parametrize("protocol", stream.PROTOCOLS)
def test_mangled_packets_never_raise_or_write_outside_the_buffer(protocol, bpp):
    call = mangled(protocol, 3000, bpp)
    intact, _, frames, dropped = expected = on_cpython(call)
    assert intact and frames > 10 and sum(count for _, count in dropped) > 10
    assert unix.value(f"{SOURCE}\nprint({call})") == expected


@pytest.mark.parametrize("protocol", stream.PROTOCOLS)
def test_parsing_and_polling_allocate_nothing(protocol):
    packets = [p for n in range(3) for p in frame(protocol, bytes([n]) * 1800, n)] + [b"junk" * 40]
    code = f"""
import micropython
receiver, packets = stream.receiver(Fenced(600, 3), {protocol!r}), {packets}
def run():
    micropython.heap_lock()
    for packet in packets:
        receiver.feed(packet)
    receiver.poll()
    micropython.heap_unlock()
run()
print((receiver.frames, receiver.dropped["foreign"]))
"""
    assert unix.value(SOURCE + code) == (3, 1)


def test_no_sender_makes_the_parsers_allocate():
    calls, pictures = zip(*(settled(sender, 501) for sender in senders.ALL), strict=True)
    assert unix.value(f"{SOURCE}\nprint(({', '.join(calls)}))") == pictures


@pytest.mark.wide
@pytest.mark.parametrize("runtime", ["1.25", "circuitpython"])
def test_on_stock_firmware(runtime):
    circuitpython = runtime == "circuitpython"
    files = (source_for_circuitpython() if circuitpython else library()) | {"on_board.py": SOURCE}
    pico = (CircuitPico if circuitpython else Pico)(image(runtime), files)
    pico.run("from on_board import *")
    for call in ["placed(12)", *(mangled(protocol, 12, 4) for protocol in stream.PROTOCOLS)]:
        assert pico.value(f"print({call})") == on_cpython(call)
    for sender in senders.ALL:
        call, picture = settled(sender, 171)
        assert pico.value(f"print({call})") == picture, sender
    replies = "[stream.receiver(Fenced(2, 3), name).answer(b'1234') for name in ('ddp', 'artnet')]"
    assert pico.value(f"print({replies})") == on_cpython(replies)
    if circuitpython:  # the emulator has one serial port, so the console's stands in
        pico.run("import usb_cdc\nusb_cdc.console.timeout = 0\npixels = Fenced(2, 3)")
        pico.write(
            b"receiver = stream.listen(pixels, 'adalight', serial=usb_cdc.console)\n"
            b"while not receiver.poll(): pass\nprint(bytes(pixels.buf))\x04"
        )
        pico.read_until(b"Ada\n")
        pico.write(frame("adalight", b"abcdef")[0])
        assert b"b'abcdef'" in pico.read_until(b"\x04\x04>")
