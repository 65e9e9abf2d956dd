"""Set-up opens again for a button that is held at power-on, or after several short runs."""

import json

import machine

from ...support import const, json_file, whole_file
from ...support.clock import Countdown, sleep_ms
from .probation import FILE, Probation, forget

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ...light.scheduler import Scheduler
    from ...support.json_file import Table

FORMAT = 1
STARTS = 4
_HOLD_MS = const(3000)


def asked_for(scheduler: "Scheduler", buttons: "list[Table]") -> bool:
    """A restart that the network or a watchdog has caused counts for nothing."""
    powered_on = machine.reset_cause() == machine.PWRON_RESET
    starts = _starts() + 1
    if powered_on and starts < STARTS and not any(_held(scheduler, one) for one in buttons):
        try:
            text = json.dumps({"format": FORMAT, "starts": starts}).encode()
            whole_file.write(FILE, lambda: [text])
            scheduler.serve(Probation(scheduler))
        except ValueError as error:
            print("Power cycles cannot open set-up: %s" % error)
        return False
    forget()
    return powered_on


def _held(scheduler: "Scheduler", button: "Table") -> bool:
    from ...controls.contact import Contact

    contact, hold = Contact(button["pin"], button.get("active_high", False)), Countdown(_HOLD_MS)
    while contact.closed():
        if not hold.left_ms():
            return True
        scheduler.keep_showing()
        sleep_ms(1)
    return False


def _starts() -> int:
    try:
        return int((json_file.read(FILE, FORMAT) or {})["starts"])
    except (LookupError, TypeError, ValueError):
        return 0
