"""The user's GIFs and PNGs, as effects of the light. `pixelwire.effects.picture` has the format."""

import io
import itertools
import re
import struct
import unicodedata
import warnings
from collections.abc import Collection, Mapping
from pathlib import PurePath

from PIL import Image, ImageSequence

from pixelwire.effects import pictures as on_board
from pixelwire.effects.cycle import LONGEST_MS, TURN
from pixelwire.effects.picture import MAGIC, TENTH_MS
from pixelwire_tools.toml_file import Table
from pixelwire_tools.web import imports

CONVERTED = ".pix"  # as they come back from a board
SUFFIXES = (".gif", ".png", CONVERTED)
_HEAD = struct.Struct("<4s4H")
_MOST_FRAMES = 500
_USUAL_MS, _SHORTEST_MS = 100, 20  # as browsers play a frame that has next to no time
_PERIOD_SPAN = 8

Size = tuple[int, int]


def is_one(file: str) -> bool:
    return PurePath(file).suffix.lower() in SUFFIXES


def name_of(file: str) -> str:
    """As `play` takes it: "Café sign.PNG" is cafe_sign."""
    letters = unicodedata.normalize("NFKD", PurePath(file).stem.casefold())
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return "_".join(re.findall(r"[a-z0-9]+", bare))


def converted(
    files: Mapping[str, bytes], size: Size, taken: Collection[str]
) -> tuple[list[Table], dict[str, bytes]]:
    """Their entries with no ids, and {file name: content}. Larger ones shrink to fit `size`."""
    entries, found = [], {}
    names = {name.lower().replace("_", "") for name in taken}
    for file in sorted(files):
        name = name_of(file)
        try:
            if not name:
                raise ValueError("its name needs a letter from a to z, or a digit")
            if name.replace("_", "") in names:
                raise ValueError(f"there is already an effect called {name}")
            content = files[file] if file.endswith(CONVERTED) else _convert(files[file], size)
            entries.append(_entry(name, content))
        except ValueError as error:
            print(f"Warning: the picture {file} is skipped: {error}")
            continue
        found[name + CONVERTED] = content
        names.add(name.replace("_", ""))
    return entries, found


def _convert(content: bytes, size: Size) -> bytes:
    frames, times = [], []
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(io.BytesIO(content)) as image:
            for frame in itertools.islice(ImageSequence.Iterator(image), _MOST_FRAMES + 1):
                frames.append(_fitted(frame, size))
                ms = frame.info.get("duration", 0)
                times.append(ms if ms >= _SHORTEST_MS else _USUAL_MS)
    except (OSError, EOFError, SyntaxError, IndexError, struct.error, Image.DecompressionBombError):
        raise ValueError("it is not a whole GIF or PNG, or is far too large") from None
    if len(frames) > _MOST_FRAMES:
        raise ValueError(f"it has over {_MOST_FRAMES} frames")
    starts = [int(ms * TURN / sum(times)) for ms in itertools.accumulate([0, *times[:-1]])]
    tenths = min(max(round(sum(times) / TENTH_MS), 1), LONGEST_MS // TENTH_MS)
    head = _HEAD.pack(MAGIC, *frames[0].size, len(frames), tenths)
    return head + struct.pack(f"<{len(starts)}H", *starts) + b"".join(f.tobytes() for f in frames)


def _fitted(frame: Image.Image, size: Size) -> Image.Image:
    if frame.mode.startswith("I"):  # 16 bits of grey, which `convert` would clip
        frame = frame.convert("I").point(lambda level: level / 256)
    picture = frame.convert("RGBA")
    if picture.width <= size[0] and picture.height <= size[1]:
        return picture
    scale = min(size[0] / picture.width, size[1] / picture.height)
    width, height = (max(round(side * scale), 1) for side in picture.size)
    return picture.resize((width, height), Image.Resampling.BOX)


def _entry(name: str, content: bytes) -> Table:
    magic, width, height, frames, tenths = _HEAD.unpack(content[: _HEAD.size].ljust(_HEAD.size))
    if magic != MAGIC or len(content) != _HEAD.size + frames * (2 + 4 * width * height):
        raise ValueError("it is damaged, or of a newer pixelwire")
    ms = tenths * TENTH_MS
    period = {"name": "period_ms", "kind": "period", "default": ms, "checked": True}
    period |= {"low": min(ms * _PERIOD_SPAN, LONGEST_MS), "high": ms // _PERIOD_SPAN}
    options = [
        *[period] * (frames > 1),
        {"name": "background", "kind": "colour", "default": [0, 0, 0]},
        {"name": "over", "kind": "flag", "default": False},
    ]
    module = on_board.__name__
    return {"name": name, "module": module, "needs": imports.needs(module), "options": options}
