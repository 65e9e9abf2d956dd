"""The schedule as the page reads and writes it."""

import json

from ..output import finish_frames
from ..support import const, whole_file
from ..support.checks import whole
from ..support.clock import ticks_ms, ticks_since
from . import entries
from .plan import FILE, FORMAT, Plan
from .zone import offset_at

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..support.json_file import Table
    from .alarm import Alarm

_KEYS = ("entries", "zone", "place", "now")
_EARLIEST, _LATEST = 1_700_000_000, 4_100_000_000  # seconds: 2023 and 2099


def report(alarm: "Alarm") -> "Table":
    """Times are seconds from 1970, in UTC."""
    plan, now = Plan(alarm.light.scheduler.keep_showing), alarm.minute
    coming = [now and plan.next_of(entry, now) for entry in plan.entries]
    return {
        "entries": plan.entries,
        "most": entries.MOST_ENTRIES,
        "next": [minute and 60 * minute for minute in coming],
        "now": now and 60 * now + ticks_since(alarm.began, ticks_ms()) // 1000,
        "source": alarm.source,
        "server": alarm.server,
        "zone": plan.zone and plan.zone["name"],
        "offset": now and plan.zone and offset_at(plan.zone["changes"], now),
        "place": plan.place,
        "fault": plan.fault,
    }


def change(alarm: "Alarm", write: "Table") -> None:
    """It is taken whole, or raises and changes nothing. A time server outranks `now`."""
    for key in write:
        if key not in _KEYS:
            raise ValueError("the schedule takes %s, not %r" % (", ".join(_KEYS), key))
    now = whole("now", write["now"], _EARLIEST, _LATEST) if "now" in write else None
    if len(write) > ("now" in write):
        _save(Plan(alarm.light.scheduler.keep_showing), write)
        if alarm.minute is not None:
            alarm.done = max(alarm.done, alarm.minute)  # a new entry does not fire for the past
        alarm.changed()
    if now and alarm.source != "ntp":
        alarm.set(now // 60, now % 60 * 1000, "phone")


def _save(plan: Plan, write: "Table") -> None:
    if plan.fault:
        raise ValueError(plan.fault)
    saved = dict(plan.saved, format=FORMAT)
    if "entries" in write:
        saved.update(entries=entries.entries(write["entries"]), given=plan.given.get("entries", []))
    for key, check in (("zone", entries.zone), ("place", entries.place)):
        if key in write:
            saved.pop(key, None)
            saved.update({} if write[key] is None else {key: check(write[key])})
    if saved != plan.saved:
        text = json.dumps(saved, separators=(",", ":")).encode()
        finish_frames()
        whole_file.write(FILE, lambda: [text])
