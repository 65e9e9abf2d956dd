"""`pixelwire sim`: run an effect or a script on simulated LEDs, and judge what they receive."""

import argparse
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from pixelwire import Part, Strip, effects, stream
from pixelwire.stream.base import Receiver
from pixelwire_tools import project
from pixelwire_tools.commands.parts import part_named
from pixelwire_tools.errors import Failure, UsageError
from pixelwire_tools.flags import protocol, within
from pixelwire_tools.models.text import new_console
from pixelwire_tools.settings.strips import check_partial
from pixelwire_tools.sim import Simulator, pattern_file, programs, recording, script_flags, web
from pixelwire_tools.sim.bench import Bench, Stop
from pixelwire_tools.sim.gif_file import GifFile
from pixelwire_tools.sim.terminal import Display, print_report
from pixelwire_tools.sim.vcd_file import VcdFile
from pixelwire_tools.sim.waveform_file import WaveformFile
from pixelwire_tools.toml_file import Table
from pixelwire_tools.web import site

_PART, _LEDS, _EFFECT, _FRAMES, _FPS = "sk6812", 30, "rainbow", 100, 25
_QUIET_S, _LIGHTS_FPS = 60, 50
_LISTEN_FLAGS = ("address", "port", "sender", "universe", "offset")

# What runs on the simulated board. It returns, or the bench stops it.
Program = Callable[[Simulator], None]


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "script",
        nargs="?",
        type=Path,
        help="a board's script, a pattern or a project's folder; without one, an effect plays",
    )
    add("--part", action="append", type=part_named, help=f"the LEDs; may repeat (default {_PART})")
    add("--leds", type=within(int, 1, 45_000), help=f"how many on each pin (default {_LEDS})")
    add("--frames", type=within(int, 1, 10**9), help=f"stop after so many (an effect: {_FRAMES})")
    add("--effect", help=f"one of {', '.join(effects.NAMES)} (default {_EFFECT})")
    add("--fps", type=within(float, 0.1, 10**5), help=f"an effect's frame rate (default {_FPS})")
    add("--width", type=within(int, 1, 45_000), help="draw a matrix, so many LEDs wide")
    add("--serpentine", action="store_true", help="its rows run back and forth")
    add("--system-mhz", type=within(float, 1, 1000), default=125, help="default %(default)s")
    add("--vcd", type=Path, metavar="FILE", help="write every edge")
    add("--waveform", type=Path, metavar="FILE", help="write a picture of the signal (PNG)")
    add("--gif", type=Path, metavar="FILE", help="write an animation of the LEDs")
    script_flags.configure(parser)
    add("--web", type=within(int, 1, 65535), metavar="PORT", help="serve the page on 127.0.0.1")
    add("--settings", type=Path, metavar="FILE", help="run these settings, as a board would")
    add("--sound", type=Path, metavar="FILE", help="a WAV file for the microphone to hear")
    site.add_flags(parser)
    add = parser.add_argument_group("streaming").add_argument
    add("--listen", nargs="?", const="ddp", type=protocol, help="show ddp, e131, artnet or wled")
    add("--address", help="the address to listen on (default 127.0.0.1)")
    add("--port", type=within(int, 1, 65535), help="the UDP port (default: the protocol's)")
    add("--sender", metavar="ADDRESS", help="take packets from this address only")
    add("--universe", type=int, help="the first (default: e131 1, artnet 0)")
    add("--offset", type=int, help="how many of the stream's LEDs come before these")


def run(args: argparse.Namespace) -> int:
    if args.script and args.script.is_dir():
        _take_project(args)
    args.is_pattern = bool(args.script) and pattern_file.is_one(args.script)
    _check(args)
    console = new_console()
    simulator = Simulator(round(args.system_mhz * 1e6))
    receivers: list[Receiver] = []
    if args.web or args.settings:
        stored = _stored(args)
        program = _light(args, stored)
        simulator.inputs.plan(args.input or ())
        endless = args.web or console.is_interactive
        enough = _FRAMES + round(simulator.inputs.last_ns / 1e9 * _LIGHTS_FPS)
        frames, quiet_ns = (None, None) if endless else (enough, _QUIET_S * 1e9)
        bench = Bench(simulator, frames=args.frames or frames, quiet_ns=quiet_ns)
        bench.layouts = web.layouts_in(stored)
    elif args.listen:
        program = _listener(args, receivers)
        bench = Bench(simulator, frames=args.frames)
    elif args.is_pattern:
        watching = console.is_interactive and not args.frames
        program = _pattern(args, watching)
        bench = Bench(simulator, frames=None if watching else args.frames or _FRAMES)
    elif args.script:
        program = _script(args)
        quiet_ns = None if console.is_interactive and not args.frames else _QUIET_S * 1e9
        bench = Bench(simulator, args.part and args.part[0], args.leds, args.frames, quiet_ns)
    else:
        program = _effect(args)
        bench = Bench(simulator, frames=args.frames or _FRAMES)
    files = _files(args, bench)
    sound = recording.read(args.sound) if args.sound else None

    with Display(console, bench, args.width, args.serpentine):
        # Ctrl-C is how an endless script is meant to end.
        with suppress(Stop, KeyboardInterrupt), bench.interruptible(), simulator:
            with recording.playing(bench, sound):
                program(simulator)
        bench.finish()

    for receiver in receivers:
        console.print(repr(receiver).strip("<>"))
    if not bench.strips:
        cause = (
            "none was streamed"
            if args.listen
            else "a script must call strip.show() or write(), and may be waiting for an --input"
        )
        raise Failure(f"no frame reached the LEDs: {cause}")
    if bench.went_quiet:
        console.print(f"Stopped after {_QUIET_S} simulated seconds with no frame.")
    for strip in bench.strips:
        print_report(console, strip)
    for path, save in files:
        try:
            save(path)
        except OSError as error:
            raise Failure(f"cannot write {path}: {error.strerror or error}") from None
        console.print(f"Wrote {path}")
    return int(any(chain.violations for strip in bench.strips for chain in strip.chains))


def _take_project(args: argparse.Namespace) -> None:
    project.check(folder := args.script)
    args.folder, args.script = folder, folder / project.MAIN
    if (folder / project.SETTINGS).is_file():
        if args.script.is_file():
            print(f"The simulator runs the settings, and leaves out {args.script}.")
        args.script, args.settings = None, args.settings or folder / project.SETTINGS


def _strips(args: argparse.Namespace, **options: float) -> list[Strip]:
    parts: list[Part] = args.part or [part_named(_PART)]
    leds = args.leds or (args.width**2 if args.width else _LEDS)
    return programs.make_strips(parts, leds, **options)


def _script(args: argparse.Namespace) -> Program:
    code = programs.load_script(args.script)
    return lambda _: programs.play_script(code, lambda: _strips(args)[0], script_flags.setup(args))


def _pattern(args: argparse.Namespace, watching: bool) -> Program:
    def program(simulator: Simulator) -> None:
        strips = _strips(args, gamma=2.2)
        canvases = [programs.canvas(strip, args.width, args.serpentine) for strip in strips]
        session = pattern_file.Session(simulator, args.script, args.fps or _FPS, watching)
        session.run(canvases, script_flags.setup(args))

    return program


def _effect(args: argparse.Namespace) -> Program:
    def program(simulator: Simulator) -> None:
        strips = _strips(args, gamma=2.2)
        canvases = [programs.canvas(strip, args.width, args.serpentine) for strip in strips]
        programs.play_effect(simulator, args.effect or _EFFECT, canvases, args.fps or _FPS)

    return program


def _stored(args: argparse.Namespace) -> Table:
    if args.settings:
        folders = {
            "patterns": args.patterns,
            "pictures": args.pictures,
            "folder": project.home(args),
        }
        return web.settings_in(args.settings, folders, args.web)
    parts = args.part or [part_named(_PART)]
    leds = args.leds or (args.width**2 if args.width else _LEDS)
    stored = web.stored_settings(parts, leds, args.effect or _EFFECT, args.web)
    for strip in stored["strips"] if args.width else ():
        strip |= {"width": args.width, "height": leds // args.width or 1}
        strip |= {"serpentine": args.serpentine}
        check_partial(strip, None)
    return stored


def _light(args: argparse.Namespace, stored: Table) -> Program:
    own = site.read_patterns(args.patterns, project.home(args)) or {}
    own |= site.read_pictures(args.pictures, project.home(args)) or {}
    return lambda simulator: web.serve(simulator, stored, own)


def _listener(args: argparse.Namespace, receivers: list[Receiver]) -> Program:
    options = {name: vars(args)[name] for name in _LISTEN_FLAGS if vars(args)[name] is not None}

    def program(simulator: Simulator) -> None:
        try:
            receiver = stream.listen(_strips(args), args.listen, **options)
        except ValueError as error:
            raise UsageError(error) from None
        except OSError as error:
            raise Failure(f"cannot listen: {error.strerror}. Check --address and --port") from None
        receivers.append(receiver)
        with receiver:
            print(f"Listening for {args.listen} on {receiver.source}. Ctrl-C ends it.", flush=True)
            programs.play_stream(simulator, receiver)

    return program


def _files(args: argparse.Namespace, bench: Bench) -> list[tuple[Path, Callable[[Path], None]]]:
    """Start recording for each file that was asked for."""
    files: list[tuple[Path, Callable[[Path], None]]] = []
    if args.vcd:
        files.append((args.vcd, VcdFile(bench).save))
    if args.waveform:
        files.append((args.waveform, WaveformFile(bench).save))
    if args.gif:
        files.append((args.gif, GifFile(bench, args.width, args.serpentine).save))
    return files


def _check(args: argparse.Namespace) -> None:
    """Refuse before the run what would otherwise fail after it."""
    script_flags.check(args)
    if args.web and (args.script or args.listen or args.fps):
        raise UsageError("--web is a finished light: it takes no script, --listen or --fps")
    for name in ("script", "listen", "part", "leds", "effect", "fps", "width"):
        if args.settings and vars(args)[name]:
            what = "a script" if name == "script" else f"--{name}"
            raise UsageError(f"--settings describes the whole board, so it does not go with {what}")
    for name in ("patterns", "pictures"):
        if vars(args)[name] and not (args.web or args.settings):
            raise UsageError(f"--{name} needs --web or --settings")
    if args.listen and (args.script or args.effect or args.fps):
        raise UsageError("--listen shows a stream, so it takes no script, --effect or --fps")
    if args.listen == "adalight":
        raise UsageError("the simulator has no serial port: listen for ddp, e131, artnet or wled")
    if args.listen in ("ddp", "wled") and args.universe is not None:
        raise UsageError("--universe is for e131 and artnet")
    for name in _LISTEN_FLAGS:
        if vars(args)[name] is not None and not args.listen:
            raise UsageError(f"--{name} needs --listen")
    if args.script and (args.effect or args.fps and not args.is_pattern):
        raise UsageError("--effect and --fps apply only when there is no script")
    if args.script and len(args.part or ()) > 1:
        raise UsageError("a script takes one --part; it can make strips of others itself")
    if args.serpentine and not args.width:
        raise UsageError("--serpentine needs --width")
    paths = [path for path in (args.vcd, args.waveform, args.gif) if path]
    for path in paths:
        if path.is_dir() or not path.parent.is_dir():
            raise UsageError(f"cannot write {path}: name a file in a folder that exists")
    paths += [args.script] if args.script else []
    if len({path.resolve() for path in paths}) < len(paths):
        raise UsageError("the script and each output need a file of their own")
    if args.waveform and args.waveform.suffix.lower() != ".png":
        raise UsageError(f"--waveform writes a PNG: end {args.waveform} in .png")
