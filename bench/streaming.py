"""Each protocol at 300 and 3,000 SK6812: on the emulated Pico, and over UDP on the unix port."""

import random
import socket
import subprocess
from collections.abc import Iterator

from bench import Row, board_script, boards
from pixelwire.stream import PORTS, PROTOCOLS
from pixelwire_tools.send.packets import Packer
from rig import unix
from rig.unix_board import HARDWARE

SIZES = (300, 3000)
UDP_FRAMES = 500
FORMATS = (*PROTOCOLS, "awa")


def rows() -> Iterator[Row]:
    yield from _on_the_pico()
    for leds in SIZES:
        for protocol in PORTS:
            measured = f"{1e6 / _over_udp(protocol, leds):.0f} fps, in this host's time"
            yield f"{protocol}, {leds} LEDs, unix port, loopback UDP, no wire", measured, "", None


def _pixels(leds: int) -> bytes:
    return random.Random(leds).randbytes(3 * leds)


def _on_the_pico() -> Iterator[Row]:
    files = {
        f"{protocol}-{leds}": b"".join(
            len(packet).to_bytes(2) + packet for packet in Packer(protocol).frame(_pixels(leds))
        )
        for protocol in FORMATS
        for leds in SIZES
    }
    pico = boards.deployed(files)
    pico.run(board_script("streaming"))
    for leds in SIZES:
        pico.run(f"strip = Strip('sk6812', {leds}, data=2)")
        wire_us = leds * 24 * 1.2 + 80
        for protocol in FORMATS:
            cpu_us, allocated = pico.value(f"print(from_memory(strip, {protocol!r}))")
            # The next frame is parsed while this one is on the wire.
            fps = 1e6 / max(cpu_us, wire_us)
            measured = f"{cpu_us} us of CPU, which allows {fps:.1f} fps; {allocated} B"
            yield f"{protocol}, {leds} LEDs, Pico, from memory", measured, "0 B", not allocated
        frames = 2 if leds == SIZES[0] else 1
        pico.write(f"print(*from_port(strip, 'adalight', {frames}))\x04".encode())
        pico.read_until(b"send")
        pico.write(Packer("adalight").frame(_pixels(leds))[0] * frames)
        frame_us, allocated = map(int, pico.read_until(b"\x04\x04>").split()[-2:])
        measured = f"{1e6 / frame_us:.1f} fps; {allocated} B"
        yield f"adalight, {leds} LEDs, Pico, USB serial", measured, "0 B", not allocated


def _over_udp(protocol: str, leds: int) -> int:
    """Microseconds per frame, each sent once the last is shown, so that none is lost."""
    packer, pixels = Packer(protocol), _pixels(leds)
    frames = iter([packer.frame(pixels) for _ in range(UDP_FRAMES)])
    with socket.socket(type=socket.SOCK_DGRAM) as sender:
        sender.bind(("127.0.0.1", 0))
        with socket.socket(type=socket.SOCK_DGRAM) as probe:
            probe.bind(("127.0.0.1", 0))
            address = probe.getsockname()
        code = f"""{HARDWARE}\n{board_script("streaming")}
Wire.send = lambda self, frame: None
print(from_port(Strip("sk6812", {leds}, data=2), {protocol!r}, {UDP_FRAMES}, port={address[1]})[0])
"""
        command = [unix.binary(), "-c", code]
        with subprocess.Popen(command, env=unix.environment(), stdout=subprocess.PIPE) as board:
            assert board.stdout
            while (line := board.stdout.readline()) == b"send\n":
                for packet in next(frames, ()):
                    sender.sendto(packet, address)
    return int(line)
