"""Local time, from a list that deploy or the page has made of a zone's changes.

The list has pairs of a minute and the offset from then on, for one `CYCLE`. After that, every
date has the same weekday again, and so the same changes, until 2100.
"""

from ..support import const

DAY = const(1440)  # minutes
CYCLE = const(14_726_880)  # 28 years


def offset_at(changes: "list[int]", minute: int) -> int:
    return changes[_pair_at(changes, minute) + 1]


def next_change(changes: "list[int]", minute: int) -> int:
    at, start = _pair_at(changes, minute) + 2, minute - (minute - changes[0]) % CYCLE
    return start + (changes[at] - changes[0] if at < len(changes) else CYCLE)


def universal(changes: "list[int]", local: int) -> int:
    """A time that comes twice is its first. One that is skipped comes so much later."""
    before, after = offset_at(changes, local - DAY), offset_at(changes, local + DAY)
    changed = offset_at(changes, local - before) == after == offset_at(changes, local - after)
    return local - (after if changed else before)


def _pair_at(changes: "list[int]", minute: int) -> int:
    minute, at = changes[0] + (minute - changes[0]) % CYCLE, 0
    while at + 2 < len(changes) and changes[at + 2] <= minute:
        at += 2
    return at
