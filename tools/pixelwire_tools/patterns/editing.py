"""A pattern's file while it is being edited."""

import contextlib
import io
from pathlib import Path

from pixelwire_tools.errors import UsageError
from pixelwire_tools.patterns import boards
from pixelwire_tools.toml_file import Table
from pixelwire_tools.web import effects

# The loader takes it for the user's patterns, but it hides none that is deployed.
PACKAGE = "played_pixelwire_patterns"


class Edited:
    """The file, with the helpers beside it."""

    def __init__(self, path: Path) -> None:
        if path.suffix != ".py":
            raise UsageError(f"{path} is not a pattern's file, such as sea.py")
        self.path = path
        self.files = self._read()
        if path.name not in self.files:
            raise UsageError(f"cannot read {path}")

    def _read(self) -> dict[str, bytes]:
        found = {}
        for path in (self.path, *self.path.parent.glob("_[!_]*.py")):
            with contextlib.suppress(OSError):
                found[path.name] = path.read_bytes()
        return found

    def was_saved(self) -> bool:
        """An editor may empty or remove the file for a moment, which is no save."""
        files = self._read()
        if files == self.files or not files.get(self.path.name):
            return False
        self.files = files
        return True

    def parsed(self) -> tuple[Table, dict[str, bytes]]:
        """The entry of its first pattern, and the files that can be used."""
        with contextlib.redirect_stdout(io.StringIO()) as said:
            entries, usable = effects.patterns(self.files, reserved=False)
        if not entries:
            cause = said.getvalue().rpartition(f"{self.path.name} is skipped: ")[2].strip()
            raise UsageError(f"{self.path}: {cause or 'it is a helper, and has no pattern'}")
        return entries[0], usable


def compiled(entry: Table, files: dict[str, bytes], target: boards.Target) -> boards.Compiled:
    """It tells the user the verdict."""
    made, name = boards.Compiled(), entry["name"]
    boards.add_own(made, [entry], files, target, PACKAGE)
    print("\n".join(made.warnings()) or f"{name} compiles.")
    return made
