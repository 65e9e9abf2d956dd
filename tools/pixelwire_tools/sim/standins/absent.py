"""What a simulated board lacks, and how it says so."""

from typing import NoReturn

# Whatever needs the thing itself, and not only its name.
_USES = """call bool int float index len iter contains getitem setitem setattr enter neg invert lt
    le gt ge add radd sub rsub mul rmul truediv rtruediv floordiv rfloordiv mod rmod and rand or ror
    xor rxor lshift rlshift rshift rrshift""".split()


class Absent(NotImplementedError):
    """Its argument is the name of what a script tried to use."""


def absent(name: str) -> type:
    """A class, function or module that may be imported and named, as may its members.

    Programs do that without using it. The first use stops the script.
    """

    def refuse(*_: object, **__: object) -> NoReturn:
        raise Absent(name)

    def member(missing: type, attribute: str) -> type:
        if attribute.startswith("__"):
            raise AttributeError(attribute)
        return missing

    kind = type(
        "Lacking", (type,), {f"__{use}__": refuse for use in _USES} | {"__getattr__": member}
    )
    missing: type = kind(name.rpartition(".")[2], (), {})
    return missing


def nothing(*_: object, **__: object) -> None:
    """Stands for a call that makes no difference to the LEDs."""
