"""Where the files that go onto boards are, in a checkout and in an installed wheel alike."""

from pathlib import Path

import pixelwire

LIBRARY = Path(pixelwire.__file__).parent


def folder(name: str) -> Path:
    """The `boards` or the `firmware` folder."""
    here = Path(__file__).parent
    packaged = here / "data" / name
    return packaged if packaged.is_dir() else here.parents[1] / name


def modules() -> list[str]:
    """Every source file of the library, as `pixelwire/...` with forward slashes."""
    return sorted(path.relative_to(LIBRARY.parent).as_posix() for path in LIBRARY.rglob("*.py"))
