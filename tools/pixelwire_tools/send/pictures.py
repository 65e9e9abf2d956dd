"""A colour, an image or an animation as frames of pixels."""

import os
import re
import warnings
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from PIL import ExifTags, Image, ImageColor, ImageOps, ImageSequence

from pixelwire_tools.errors import UsageError

Frame = tuple[bytes, float]  # the pixels, and the seconds that they last

_STILL_S = 0.1
_NOT_ANIMATIONS = ("MPO", "PSD")  # their other pictures are previews, depth maps or layers
_MOST_PIXELS = 180_000_000  # once decoded, at four bytes each
_JPEG = b"\xff\xd8\xff"
_LEAST_DRAFT = 1024  # a side that is enough for any average over it
_OVERSHOOT = 0.25  # filters leave floats a little outside their range


def frames(what: str, width: int, height: int, serpentine: bool, channels: int) -> list[Frame]:
    """`what` is a file, or else a colour."""
    path = Path(what).expanduser()
    if not os.path.isfile(path):  # which, unlike the method, bears a name that is too long
        return [(_colour(what, channels) * (width * height), _STILL_S)]
    try:
        with warnings.catch_warnings(action="ignore"), _open(path, max(width, height)) as image:
            return [
                (_pixels(picture, width, height, serpentine, channels), _seconds(picture))
                for picture in _pictures(image)
            ]
    except MemoryError:
        raise UsageError(
            f"cannot read {what}: it is too large for the memory; scale it down"
        ) from None
    except (OSError, ValueError, Image.DecompressionBombError) as error:
        raise UsageError(f"cannot read {what} as an image: {error}") from None
    except Exception:  # Pillow's decoders meet bad data with errors of every kind
        raise UsageError(f"cannot read {what} as an image: it is damaged or cut short") from None


def _open(path: Path, side: int) -> Image.Image:
    """A JPEG is decoded at down to an eighth of its size, so the limit is applied after that."""
    usual, Image.MAX_IMAGE_PIXELS = Image.MAX_IMAGE_PIXELS, None
    try:
        with path.open("rb") as file:
            if file.read(len(_JPEG)) != _JPEG:
                Image.MAX_IMAGE_PIXELS = usual
        image = Image.open(path)
    finally:
        Image.MAX_IMAGE_PIXELS = usual
    least = max(_LEAST_DRAFT, 4 * side)
    image.draft(None, (least, least))
    if image.width * image.height > _MOST_PIXELS:
        image.close()
        raise ValueError("it has too many pixels; scale it down")
    return image


def _pictures(image: Image.Image) -> Iterator[Image.Image]:
    if image.format in _NOT_ANIMATIONS:
        yield image
        return
    size, has_poster = image.size, image.info.get("default_image")
    for index, picture in enumerate(ImageSequence.Iterator(image)):
        thumbnail = image.format == "TIFF" and picture.size != size
        if not (thumbnail or (has_poster and index == 0)):
            yield picture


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
    # A large picture fills the memory, so it is copied only where it must be.
    picture.load()
    if picture.getexif().get(ExifTags.Base.Orientation, 1) != 1:
        picture = ImageOps.exif_transpose(picture) or picture
    if picture.mode[0] in "IF":
        picture = _eight_bit_grey(picture)
    if picture.has_transparency_data:
        with_alpha = picture if picture.mode == "RGBA" else picture.convert("RGBA")
        picture = with_alpha.convert("RGBa")  # multiplied by alpha, which lays it on black
    elif picture.mode not in ("RGB", "L"):
        picture = picture.convert("RGB")
    small = np.atleast_3d(np.asarray(picture.resize((width, height), Image.Resampling.BOX)))
    rows = np.zeros((height, width, channels), np.uint8)
    rows[..., :3] = small[..., :3]
    if snake:
        rows[1::2] = rows[1::2, ::-1]
    return rows.tobytes()


def _eight_bit_grey(picture: Image.Image) -> Image.Image:
    """`convert` would clip these. Floats run from 0 to 1 or to 255, and integers to 65,535."""
    values = np.asarray(picture)
    floats = picture.mode == "F"
    if floats:
        values = np.nan_to_num(values)  # NaN marks where there is no data
    least, most, limit = values.min(), values.max(), 255 if floats else 65535
    if least < -_OVERSHOOT or most > limit + _OVERSHOOT:
        raise ValueError(f"its values run from {least:g} to {most:g}; save it with 8 or 16 bits")
    if not floats:
        return Image.fromarray((values >> 8).astype(np.uint8))
    scale = 255 if most <= 1 + _OVERSHOOT else 1
    return Image.fromarray(np.rint(values * scale).clip(0, 255).astype(np.uint8))
