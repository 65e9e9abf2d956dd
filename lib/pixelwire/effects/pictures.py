"""Has an effect's class for each deployed picture, by the picture's name."""

from .picture import Animation as _Animation


def __getattr__(name: str) -> type:
    if name.startswith("_"):
        raise AttributeError(name)
    return type(name, (_Animation,), {"name": name})
