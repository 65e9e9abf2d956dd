"""What an unknown part's name may have meant."""

from ..support.spelling import nearest


def guesses(name: str, names: "list[str]") -> str:
    """Part numbers differ by little, so one whose digits were only swapped comes first."""
    ranked, letters = nearest(name, names), sorted(name.lower())
    swapped = [other for other in ranked if sorted(other.lower()) == letters]
    return ", ".join((swapped + [other for other in ranked if other not in swapped])[:3])
