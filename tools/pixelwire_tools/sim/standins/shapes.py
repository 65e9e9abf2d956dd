"""The points of lines, ellipses and polygons, rounded as MicroPython's `framebuf` rounds them."""

from collections.abc import Iterator

Point = tuple[int, int]


def line(start: Point, end: Point) -> Iterator[Point]:
    """A point at each step along the longer axis. Half-way cases go towards the end."""
    spans = end[0] - start[0], end[1] - start[1]
    steps = max(map(abs, spans))
    for step in range(steps + 1):
        x, y = ((2 * step * abs(span) + steps) // (2 * steps or 1) for span in spans)
        yield start[0] + (x if spans[0] > 0 else -x), start[1] + (y if spans[1] > 0 else -y)


def quarter_ellipse(x_radius: int, y_radius: int) -> Iterator[Point]:
    """From each axis to where the curve is at 45 degrees."""
    yield from _steep_arc(x_radius, y_radius)
    yield from ((x, y) for y, x in _steep_arc(y_radius, x_radius))


def _steep_arc(x_radius: int, y_radius: int) -> Iterator[Point]:
    def miss(x: int, y: int) -> int:
        return (x * y_radius) ** 2 + (y * x_radius) ** 2 - (x_radius * y_radius) ** 2

    x, y = x_radius, 0
    while x * y_radius**2 >= y * x_radius**2 and y <= y_radius:
        yield x, y
        y += 1
        x -= miss(x, y) + miss(x - 1, y) > 0  # the inner point is the nearer


def edges(corners: list[Point]) -> Iterator[tuple[Point, Point]]:
    """Each from a corner to the one before it."""
    return zip(corners, corners[-1:] + corners[:-1], strict=True)


def filled_polygon(corners: list[Point]) -> Iterator[Point]:
    """On each row, what lies between alternate crossings of the edges."""
    rows = [y for _, y in corners]
    for row in range(min(rows), max(rows) + 1):
        crossings = []
        for (x1, y1), (x2, y2) in edges(corners):
            if min(y1, y2) <= row < max(y1, y2):
                in_32nds = 32 * x1 + int(32 * (x2 - x1) * (row - y1) / (y2 - y1))
                crossings.append(int((in_32nds + 16) / 32))
            elif row == y1 == y2:
                yield from line((x1, y1), (x2, y2))
            elif row == max(y1, y2):
                yield x1 if y1 == row else x2, row
        crossings.sort()
        for left, right in zip(crossings[::2], crossings[1::2], strict=True):
            yield from ((x, row) for x in range(left, right + 1))
