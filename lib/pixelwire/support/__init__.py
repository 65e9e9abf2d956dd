"""What every layer may use: named constants, checks and forms of arguments, and the clock."""

# Far past any board's RAM, and short of where the kernels' sums would overflow.
MOST_LEDS = 45_000
# What deploy adds to the library: the list of effects, the page and the user's patterns.
SITE = "lib/pixelwire/site"


def const(value: int) -> int:
    """A board's compiler puts the value in place of the name, so that naming it costs nothing.

    With `TYPE_CHECKING = const(False)`, it also leaves out what only the type checker reads.
    """
    return value


TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

_LEAST_STACK = const(6500)  # bytes; loading an effect or a drop-in on an RP2 takes up to 5,000
_RP2_CORE_0 = const(1)


def check_stack() -> None:
    """Raise in a thread whose stack is too small to load code on. Call it before doing that.

    The firmware checks the stack at each call, but not while it reads a file, and a thread's
    stack lies in the heap. Only going down it tells how deep it is.
    """
    try:
        from _thread import get_ident

        from micropython import stack_use  # type: ignore[attr-defined]

        if get_ident() != _RP2_CORE_0:
            _descend(stack_use)
    except ImportError:
        pass  # not MicroPython, or one with no threads
    except RuntimeError:
        raise RuntimeError("too little stack: call _thread.stack_size(8192) before a thread starts")


def _descend(stack_use: "Callable[[], int]") -> None:
    if stack_use() < _LEAST_STACK:
        _descend(stack_use)


check_stack()  # the package's own import gets here before it goes deep
