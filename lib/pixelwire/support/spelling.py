"""What a mistyped name may have meant."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable


def nearest(name: str, names: "Iterable[str]") -> "list[str]":
    """`names`, with the most like `name` first."""
    ranked = sorted([(_distance(name.lower(), other.lower()), other) for other in names])
    return [other for _, other in ranked]


def _distance(a: str, b: str) -> int:
    """Levenshtein's edit distance."""
    row = list(range(len(b) + 1))
    for letter in a:
        above, row = row, [row[0] + 1]
        for i, other in enumerate(b):
            row.append(min(row[i] + 1, above[i + 1] + 1, above[i] + (letter != other)))
    return row[-1]
