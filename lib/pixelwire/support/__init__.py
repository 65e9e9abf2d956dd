"""What every layer may use: named constants, checks and forms of arguments, and the clock."""


def const(value: int) -> int:
    """A board's compiler puts the value in place of the name, so that naming it costs nothing.

    With `TYPE_CHECKING = const(False)`, it also leaves out what only the type checker reads.
    """
    return value
