"""What a mistyped name may have meant."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable


def nearest(name: str, names: "Iterable[str]") -> "list[str]":
    """`names`, with the most like `name` first."""
    ranked = sorted([(_distance(name.lower(), other.lower()), other) for other in names])
    return [other for _, other in ranked]


def unknown(kind: str, name: str, names: "list[str]") -> ValueError:
    """Part numbers differ by little, so a name whose letters were only swapped comes first."""
    ranked, letters = nearest(name, names), sorted(name.lower())
    swapped = [other for other in ranked if sorted(other.lower()) == letters]
    guesses = (swapped + [other for other in ranked if other not in swapped])[:3]
    return ValueError("unknown %s %r; the nearest names are %s" % (kind, name, ", ".join(guesses)))


def _distance(a: str, b: str) -> int:
    """Levenshtein's edit distance."""
    row = list(range(len(b) + 1))
    for letter in a:
        above, row = row, [row[0] + 1]
        for i, other in enumerate(b):
            row.append(min(row[i] + 1, above[i + 1] + 1, above[i] + (letter != other)))
    return row[-1]
