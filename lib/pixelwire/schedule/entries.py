"""Checks what the schedule is made of. Each returns the form to keep, or raises with the cause."""

from ..light import fields
from ..support import const
from ..support.checks import LARGEST_SMALL_INT, number, whole
from .zone import CYCLE, DAY

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..support.json_file import Table

DAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
OF_THE_SUN = ("sunrise", "sunset")
MOST_ENTRIES = 16
_KEYS = ("at", "offset", "days", "do", "preset", "paused")
_MOST_OFFSET = const(360)
_MOST_CHANGES = const(240)  # numbers


def entries(given: object) -> "list[Table]":
    return [entry(one) for one in fields.row("entries", given, MOST_ENTRIES)]


def entry(given: object) -> "Table":
    table = fields.table("an entry", given)
    for key in table:
        if key not in _KEYS:
            raise ValueError("an entry has %s, not %r" % (", ".join(_KEYS), key))
    at, offset = (
        table.get("at"),
        whole("offset", table.get("offset", 0), -_MOST_OFFSET, _MOST_OFFSET),
    )
    kept: "Table" = {"at": at if at in OF_THE_SUN else "%02d:%02d" % divmod(minutes_of(at), 60)}
    if offset:
        if at not in OF_THE_SUN:
            raise ValueError("an offset goes with sunrise or sunset")
        kept["offset"] = offset
    days = fields.row("days", table.get("days", DAYS), len(DAYS))
    if not days or [day for day in days if day not in DAYS]:
        raise ValueError("days are one or more of %s" % ", ".join(DAYS))
    if len(set(days)) < len(DAYS):
        kept["days"] = [day for day in DAYS if day in days]
    if fields.flag("paused", table.get("paused", False)):
        kept["paused"] = True
    return dict(kept, **_action(table))


def minutes_of(at: object) -> int:
    hour, _, minute = at.partition(":") if isinstance(at, str) else ("", "", "")
    digits = len(minute) == 2 and hour and not (hour + minute).strip("0123456789")
    if not (digits and (hour + minute).isdigit() and int(hour) < 24 and int(minute) < 60):
        raise ValueError('at is a time such as "07:30", or "sunrise" or "sunset", not %r' % (at,))
    return 60 * int(hour) + int(minute)


def place(given: object) -> "list[float]":
    numbers = fields.row("place", given, 2)
    if len(numbers) != 2:
        raise ValueError("place is a latitude and a longitude")
    return [number("latitude", numbers[0], -89, 89), number("longitude", numbers[1], -180, 180)]


def zone(given: object) -> "Table":
    table = fields.table("zone", given)
    listed = fields.row("a zone's changes", table.get("changes"), _MOST_CHANGES)
    changes = [whole("a zone's change", one, -DAY, LARGEST_SMALL_INT // 2) for one in listed]
    minutes = [changes[at] for at in range(0, len(changes), 2)]
    offsets = [abs(changes[at]) for at in range(1, len(changes), 2)]
    paired = minutes and len(minutes) == len(offsets) and max(offsets) < DAY
    if not (paired and minutes == sorted(minutes) and minutes[-1] - minutes[0] < CYCLE):
        raise ValueError("a zone's changes are pairs of a minute and an offset, in order")
    return {"name": fields.text("a zone's name", table.get("name"), 64), "changes": changes}


def _action(table: "Table") -> "Table":
    preset = table.get("preset")
    if preset is None and table.get("do") in ("on", "off"):
        return {"do": table["do"]}
    if preset in (None, "") or "do" in table:
        raise ValueError('an entry has either do, which is "on" or "off", or a preset')
    check = fields.text if isinstance(preset, str) else fields.preset
    return {"preset": check("preset", preset)}
