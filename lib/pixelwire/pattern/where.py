"""The words that say which LED is being drawn, and on what."""


class Cursor:
    """The canvas that a pattern is drawing, and the LED that it has reached."""

    def __init__(self, width: int, height: int) -> None:
        self.size = width, height
        self.led: float = 0
        self.column: float = 0
        self.row: float = 0


# The last is the one in use: a timer may draw one pattern in the middle of another.
cursors = [Cursor(1, 1)]


def canvas_size() -> "tuple[int, int]":
    """The width and the height, in LEDs."""
    return cursors[-1].size


def led() -> float:
    """The LED's number in its strip or view."""
    return cursors[-1].led


def column() -> float:
    return cursors[-1].column


def row() -> float:
    return cursors[-1].row
