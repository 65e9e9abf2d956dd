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
