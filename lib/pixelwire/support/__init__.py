"""What every layer may use: named constants, checks of arguments, and the clock."""


def const(value: int) -> int:
    """A board's compiler puts the value in place of the name, so that naming it costs nothing."""
    return value
