"""/schedule.json. A light with no schedule gets one when this is first asked for."""

import json

from ..schedule.alarm import PLAN, Alarm
from ..support import const
from .device import cause, parse
from .http import Refusal, Reply

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..light.light import Light
    from .http import Request


def answer(light: "Light", request: "Request") -> Reply:
    if request.method not in ("GET", "HEAD", "POST", "PUT"):
        raise Refusal(405, "the schedule takes a GET or a POST")
    alarm = light.alarm if isinstance(light.alarm, Alarm) else Alarm(light, None)
    alarm.load(PLAN)
    from ..schedule import editing

    try:
        if request.method in ("POST", "PUT"):
            editing.change(alarm, parse(request.body))
    except (TypeError, ValueError) as error:
        raise Refusal(400, cause(error))
    report = editing.report(alarm)
    light.tidy()
    return Reply(json.dumps(report).encode())
