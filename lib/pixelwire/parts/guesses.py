"""What an unknown part's name may have meant."""

from ..support.spelling import nearest


def unknown(name: str, names: "list[str]") -> ValueError:
    """Part numbers differ by little, so one whose digits were only swapped comes first."""
    ranked, letters = nearest(name, names), sorted(name.lower())
    swapped = [other for other in ranked if sorted(other.lower()) == letters]
    guesses = (swapped + [other for other in ranked if other not in swapped])[:3]
    return ValueError("unknown part %r; the nearest names are %s" % (name, ", ".join(guesses)))
