"""Has an effect's class for each deployed picture, by the picture's name."""

from .picture import Picture as _Picture


def __getattr__(name: str) -> type:
    if name.startswith("_"):
        raise AttributeError(name)
    return type(name, (_Picture,), {"name": name})
