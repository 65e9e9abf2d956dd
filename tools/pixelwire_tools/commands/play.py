"""`pixelwire play`: show a pattern's file on the board, and again whenever it is saved."""

import argparse
import base64
import contextlib
import time
from pathlib import Path

from pixelwire_tools.deploy import discover, payload
from pixelwire_tools.deploy.link import BoardError, Link
from pixelwire_tools.errors import Failure, UsageError
from pixelwire_tools.patterns import boards, editing
from pixelwire_tools.patterns.ahead import Leds

_LOOK_EVERY_S = 0.1
_CHUNK = 768  # bytes, since a serving board has little RAM to spare
_LEDS = "(lambda c: (c.bpp, c.width, c.height, bool(getattr(c, 'scatter', 0))))(strip.canvas)"
# The files are offered to `import` from RAM, so that nothing on the flash changes.
_HELPERS = """
import binascii, io, sys, vfs
from pixelwire.effects import loader as _loader
if "strip" not in globals():
  __import__("pixelwire.console").console.attach(globals())
class _Played:
  files = {{}}
  def mount(self, *_): pass
  def umount(self): pass
  def stat(self, path):
    name = path[len("/{package}/"):]
    if not path.startswith("/{package}") or name and name not in self.files:
      raise OSError(2)
    return (0x8000 if name else 0x4000,) + (0,) * 9
  def open(self, path, _):
    return io.BytesIO(self.files[path.rpartition("/")[2]])
  def put(name, data):
    _Played.files[name] = _Played.files.get(name, b"") + binascii.a2b_base64(data)
  def play(name, file, program):
    _loader.let_go()
    for path in [path for path in sys.modules if "{package}" in path]:
      del sys.modules[path]
    made = None
    if program:
      module = _loader.load("{package}." + program, False)
      del _Played.files[program + ".mpy"]
      made = module.make(module, strip, {{}})
    play(made or getattr(_loader.load("{package}." + file, False), name), strip, fade_ms=0)
if "/.played" in sys.path:
  vfs.umount("/.played")
else:
  sys.path.append("/.played")
vfs.mount(_Played(), "/.played")
if _loader.SITE not in sys.path:
  sys.path.append(_loader.SITE)
"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help="a pattern's file, such as patterns/sea.py")
    parser.add_argument("--once", action="store_true", help="show it, and do not wait for saves")
    discover.add_flags(parser, "a serial device or socket://HOST:PORT")


def run(args: argparse.Namespace) -> int:
    edited = editing.Edited(args.file)
    edited.parsed()
    port = args.port or discover.only(discover.ports())
    with contextlib.closing(Link(port, args.timeout)) as link:
        runtime = link.interrupt()
        if runtime.name == "circuitpython":
            raise Failure("this needs MicroPython. On CircuitPython, run `pixelwire deploy`")
        try:
            link.run(_HELPERS.format(package=editing.PACKAGE))
            leds = Leds(*link.value(_LEDS))
        except BoardError as error:
            raise Failure(f"{error}. Run `pixelwire deploy` first") from None
        target = payload.pattern_target(runtime, [leds])
        if args.once:
            _show(link, edited, target)
            return 0
        print("Each save plays it again. Ctrl-C leaves it playing.")
        with contextlib.suppress(KeyboardInterrupt):
            _follow(link, edited, target)
    return 0


def _follow(link: Link, edited: editing.Edited, target: boards.Target | None) -> None:
    while True:
        try:
            _show(link, edited, target)
        except (BoardError, UsageError) as error:
            print(f"{error}. The LEDs stay as they were.", flush=True)
        while not edited.was_saved():
            time.sleep(_LOOK_EVERY_S)


def _show(link: Link, edited: editing.Edited, target: boards.Target | None) -> None:
    entry, sources = edited.parsed()
    name, file, program = entry["name"], edited.path.stem, ""
    files = dict(sources)
    if target and (made := editing.compiled(entry, sources, target)).files:
        files |= made.files
        program = f"{target.leds[0].kind}{name}"
    link.run("_Played.files.clear()")
    for path, content in files.items():
        for start in range(0, len(content) or 1, _CHUNK):
            link.run(
                f"_Played.put({path!r}, {base64.b64encode(content[start : start + _CHUNK])!r})"
            )
    print(link.run(f"_Played.play({name!r}, {file!r}, {program!r})"), end="")
    print(f"Playing {name}.", flush=True)
