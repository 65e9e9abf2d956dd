"""What a simulated board lacks, and how it says so."""

from typing import NoReturn


class Absent(NotImplementedError):
    """Its argument is the name of what a script tried to use."""


def absent(name: str) -> type:
    """A class that may be imported, as programs do without using it, but not made."""

    def refuse(*_: object, **__: object) -> NoReturn:
        raise Absent(name)

    return type(name.rpartition(".")[2], (), {"__new__": refuse})


def nothing(*_: object, **__: object) -> None:
    """Stands for a call that makes no difference to the LEDs."""
