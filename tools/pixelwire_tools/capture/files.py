"""Opens a capture by what is in it, not by its name."""

import csv
import re
from pathlib import Path

from pixelwire_tools.capture import sigrok, table, vcd
from pixelwire_tools.capture.capture import Capture
from pixelwire_tools.capture.text import HEAD, open_text
from pixelwire_tools.errors import UsageError

MOST_BYTES = 500_000_000
_LATEST_NS = 24 * 3600e9  # well short of where a float loses the fractions of a ns


def read(path: Path, sample_ns: float | None = None, threshold: float | None = None) -> Capture:
    """`sample_ns` overrides the sample period that the file states. `threshold` is in volts."""
    try:
        capture = _read(path, sample_ns, threshold)
    except OSError as error:
        raise UsageError(f"cannot read {path}: {error.strerror}") from None
    except (UsageError, csv.Error) as error:
        raise UsageError(f"cannot read {path}: {error}") from None
    if not max(abs(capture.start_ns), abs(capture.end_ns)) < _LATEST_NS:
        raise UsageError(f"{path} has times of more than a day; is their unit right?")
    capture.sample_ns = sample_ns or capture.sample_ns
    return capture


def _read(path: Path, sample_ns: float | None, threshold: float | None) -> Capture:
    if path.stat().st_size > MOST_BYTES:
        raise UsageError(f"it is larger than {MOST_BYTES // 10**6} MB; save a shorter stretch")
    if not path.is_file():
        raise UsageError("it is not a plain file")
    if path.suffix.lower() in (".sal", ".logicdata"):
        raise UsageError("that is Saleae's own format; in Logic, export the raw data as CSV")
    with open_text(path) as file:
        head = file.read(HEAD)
        file.seek(0)
        if head.startswith(("PK\x03\x04", "PK\x05\x06")):
            return sigrok.read(path, sample_ns)
        if re.search(r"\$(timescale|var|enddefinitions)\s", head):
            return vcd.read(file)
        return table.read(file, sample_ns, threshold)
