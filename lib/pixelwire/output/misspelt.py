"""Catches `strip.max_mA = 100`, which would otherwise leave the supply unguarded in silence."""

_OPTIONS = "auto_sleep auto_write brightness dither gamma hd max_ma order white_balance"


def refuse(name: str) -> None:
    """Raise if a new attribute is all but an option's name. Programs may add any other."""
    given = _letters(name)
    for option in _OPTIONS.split() if name[0] != "_" else ():
        wanted = _letters(option)
        # Other case or underscores; in a long name, also swapped letters or a lost one.
        slips = [wanted[:i] + wanted[i + 1 :] for i in range(len(wanted))]
        if (
            given == wanted
            or len(wanted) > 6
            and (given in slips or sorted(given) == sorted(wanted))
        ):
            raise AttributeError("a Strip has no %s; did you mean %s?" % (name, option))


def _letters(name: str) -> str:
    return name.lower().replace("_", "")
