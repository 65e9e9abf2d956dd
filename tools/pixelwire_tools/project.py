"""A folder that holds a whole project: its settings, patterns, pictures and programs."""

import argparse
from pathlib import Path

from pixelwire_tools import small_file
from pixelwire_tools.errors import UsageError

SETTINGS, MAIN = "pixelwire.toml", "main.py"
_MOST_BYTES = 256 * small_file.KB


def add_argument(parser: argparse.ArgumentParser) -> None:
    about = f"a whole project: its {SETTINGS} replaces the board's settings, and its {MAIN} ours"
    parser.add_argument("folder", nargs="?", type=Path, help=about)


def home(args: argparse.Namespace) -> Path:
    """Where the settings, patterns/ and pictures/ are, unless a flag names them."""
    return Path(vars(args).get("folder") or "").expanduser()


def check(folder: Path) -> None:
    if not ((folder / SETTINGS).is_file() or (folder / MAIN).is_file()):
        raise UsageError(f"{folder} is not a project: a folder with a {SETTINGS} or a {MAIN}")


def take(args: argparse.Namespace) -> dict[str, bytes]:
    """The folder's Python files by name. With no settings beside them, they get only the driver."""
    if not args.folder:
        return {}
    check(folder := home(args))
    args.driver_only |= not (args.settings or (folder / SETTINGS).is_file())
    args.reset = vars(args).get("reset") or not args.driver_only
    paths = sorted(folder.glob("[!.]*.py")) if (folder / MAIN).is_file() else []
    try:
        programs = {path.name: small_file.read(path, _MOST_BYTES, "a program") for path in paths}
    except OSError as error:
        raise UsageError(f"cannot read {error.filename}: {error.strerror}") from None
    return {name: _for_a_board(folder / name, content) for name, content in programs.items()}


def started_as(script: str, programs: dict[str, bytes]) -> dict[str, bytes]:
    """With main.py under the name that the board's runtime starts."""
    return {script if name == MAIN else name: content for name, content in programs.items()}


def _for_a_board(path: Path, content: bytes) -> bytes:
    """A board reads only UTF-8 with no byte-order mark."""
    text = small_file.text_of(content)
    try:
        compile(text, path.name, "exec", dont_inherit=True)
    except (SyntaxError, ValueError) as error:
        raise UsageError(f"{path} is not valid Python: {error}") from None
    if "\ufffd" in text:
        raise UsageError(f"{path} has letters that are not UTF-8; save it as UTF-8")
    return text.encode()
