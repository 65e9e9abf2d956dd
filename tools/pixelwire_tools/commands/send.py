"""`pixelwire send`: stream a colour, an image or an animation to boards or to the simulator."""

import argparse
import itertools
import math
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, suppress

from pixelwire.stream import PORTS, PROTOCOLS
from pixelwire_tools.errors import UsageError
from pixelwire_tools.flags import protocol, within
from pixelwire_tools.send import outlets, pictures
from pixelwire_tools.send.packets import LAST_UNIVERSE, Packer

_LEDS = 30  # as the simulator's
_REPEAT_S = 0.5  # a picture that lasts longer is sent again, or the board would drop it


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("what", help="an image or GIF file, or a colour: orange, ff8000 or 255,128,0")
    add("--protocol", type=_protocol, help=f"{', '.join(PROTOCOLS)}, awa (default ddp)")
    add("--to", action="append", metavar="HOST[:PORT]", help="may repeat (default 127.0.0.1)")
    add("--port", help="a UDP port number; for Adalight, a serial device or socket://HOST:PORT")
    add("--baud", type=within(int, 2400, 10**8), default=115200, help="default %(default)s")
    add("--leds", type=within(int, 1, 65536), help=f"how many in all (default {_LEDS})")
    add("--width", type=within(int, 1, 65536), help="a matrix, so many LEDs wide")
    add("--serpentine", action="store_true", help="its rows run back and forth")
    add("--rgbw", action="store_true", help="send four channels per LED")
    add("--universe", type=within(int, 0, 63999), help="the first (default: e131 1, artnet 0)")
    add("--seconds", type=within(float, 0.001, 10**9), help="repeat for so long (default: once)")
    add("--loop", action="store_true", help="repeat until Ctrl-C")


def run(args: argparse.Namespace) -> int:
    serial = args.port and not args.port.isdecimal()
    name = args.protocol or ("adalight" if serial else "ddp")
    leds = args.leds or (args.width**2 if args.width else _LEDS)
    width = args.width or leds
    packer = Packer(name, 4 if args.rgbw else 3, args.universe, sync=len(args.to or ()) > 1)
    _check(args, packer, leds)
    frames = pictures.frames(args.what, width, leds // width, args.serpentine, packer.channels)
    sent = 0
    with _outlet(args, name) as send, suppress(KeyboardInterrupt):
        for pixels in _paced(frames, args.seconds or (math.inf if args.loop else None)):
            for packet in packer.frame(pixels):
                send(packet)
            sent += 1
    where = args.port if serial else ", ".join(args.to or ["127.0.0.1"])
    print(f"Sent {sent} frame{'s' * (sent != 1)} of {leds} LEDs to {where} by {name}.")
    return 0


def _protocol(text: str) -> str:
    return protocol(
        text, "awa"
    )  # a board takes it as Adalight, so only here is it a name of its own


def _check(args: argparse.Namespace, packer: Packer, leds: int) -> None:
    if args.serpentine and not args.width:
        raise UsageError("--serpentine needs --width")
    if leds > 65536:
        raise UsageError(f"a square of that --width has {leds} LEDs; give --leds, up to 65536")
    if leds % (args.width or 1):
        raise UsageError(f"{leds} LEDs do not make whole rows of {args.width}")
    if packer.protocol in LAST_UNIVERSE:
        last, most = packer.universes(leds * packer.channels)[-1], LAST_UNIVERSE[packer.protocol]
        if last > most:
            raise UsageError(f"the last LED is in universe {last}, past {most}")
    elif args.universe is not None:
        raise UsageError("--universe is for e131 and artnet")


def _outlet(args: argparse.Namespace, name: str) -> AbstractContextManager[outlets.Outlet]:
    if name in PORTS:
        port = args.port or str(PORTS[name])
        if not (port.isdecimal() and 0 < int(port) < 65536):
            raise UsageError(f"for {name}, --port is a number from 1 to 65535, not {port}")
        return outlets.udp(args.to or ["127.0.0.1"], int(port))
    if not args.port or args.to:
        raise UsageError(f"{name} goes to the serial --port that you name, and takes no --to")
    if args.rgbw and name == "adalight":
        raise UsageError("adalight has no white channel: leave out --rgbw, or use --protocol awa")
    return outlets.serial_port(args.port, args.baud)


def _paced(frames: list[pictures.Frame], seconds: float | None) -> Iterator[bytes]:
    """Each frame when it is due: all of them once, or round and round for `seconds`."""
    due = time.monotonic()
    end = due + (seconds or math.inf)
    for pixels, lasts in itertools.cycle(frames) if seconds else frames:
        repeats = math.ceil(lasts / _REPEAT_S)
        for _ in range(repeats):
            time.sleep(max(due - time.monotonic(), 0))
            yield pixels
            due = max(due + lasts / repeats, time.monotonic())
            if due >= end:
                return
