"""A colour, an image or an animation as frames of pixels."""

import re
from pathlib import Path

import numpy as np
from PIL import Image, ImageColor, ImageOps, ImageSequence

from pixelwire_tools.errors import UsageError

Frame = tuple[bytes, float]  # the pixels, and the seconds that they last

_STILL_S = 0.1


def frames(what: str, width: int, height: int, serpentine: bool, channels: int) -> list[Frame]:
    """`what` is a file, or else a colour."""
    path = Path(what).expanduser()
    try:
        if not path.is_file():
            return [(_colour(what, channels) * (width * height), _STILL_S)]
        with Image.open(path) as image:
            return [
                (_pixels(picture, width, height, serpentine, channels), _seconds(picture))
                for picture in ImageSequence.Iterator(image)
            ]
    except (OSError, ValueError, EOFError, SyntaxError, Image.DecompressionBombError) as error:
        raise UsageError(f"cannot read {what} as an image: {error}") from None


def _colour(text: str, channels: int) -> bytes:
    plain = text.strip().lower()
    try:
        if re.fullmatch(r"\(?\d+([\s,]+\d+){2,3}\)?", plain):
            colour = bytes(map(int, re.findall(r"\d+", plain)))
        else:
            name = re.sub(r"^(0x)?(?=[0-9a-f]{6}$)", "#", plain)
            colour = bytes(ImageColor.getrgb(name))
    except ValueError:
        raise UsageError(
            f"{text!r} is neither a file nor a colour such as orange, ff8000 or 255,128,0"
        ) from None
    if len(colour) > channels:
        raise UsageError(f"{text} has a white value, which needs --rgbw")
    return colour.ljust(channels, b"\0")


def _seconds(picture: Image.Image) -> float:
    # As in browsers, a delay of 10 ms or less means that the file gives none.
    ms = picture.info.get("duration", 0)
    return float(ms / 1000) if ms > 10 else _STILL_S


def _pixels(picture: Image.Image, width: int, height: int, snake: bool, channels: int) -> bytes:
    upright = ImageOps.exif_transpose(picture) or picture
    if upright.mode.startswith("I"):  # 16-bit grey, which `convert` would clip
        upright = Image.fromarray((np.asarray(upright) >> 8).astype(np.uint8))
    on_black = Image.alpha_composite(
        Image.new("RGBA", upright.size, "black"), upright.convert("RGBA")
    )
    rows = np.array(on_black.resize((width, height), Image.Resampling.BOX))
    rows[..., 3] = 0  # where alpha was, white is
    if snake:
        rows[1::2] = rows[1::2, ::-1]
    return rows[..., :channels].tobytes()
