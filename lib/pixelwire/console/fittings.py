"""Starts what the settings add to the strips. Whatever fails is named, and the rest goes on."""

from ..effects import loader
from ..support import const
from . import settings

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from .._types import Drawing, Network
    from ..controls.remote import Remote
    from ..indicators import Panel
    from ..light.light import Light
    from ..light.scheduler import Scheduler
    from ..strip import Strip
    from ..support.json_file import Table


def overlay(
    scheduler: "Scheduler", strips: "list[Strip]", light: "Callable[[], Light]", stored: "Table"
) -> "list[Panel]":
    """Have each strip's `over` and lamps drawn over whatever plays."""
    panels: "list[Panel]" = []
    for number, (strip, entry) in enumerate(zip(strips, stored["strips"]), 1):
        own = [lamp for lamp in stored.get("lamp", ()) if lamp.get("strip", 1) == number]
        over: "list[Drawing]" = []
        try:
            if "clock" in entry.get("over", ()):
                from ..schedule.face import Face

                over.append(Face(light(), strip, settings.over_of(entry)[1]))
            elif "over" in entry:
                over.append(scheduler.make(strip, *settings.over_of(entry)))
            if own:
                from ..controls.lamps import WiredPanel

                panels.append(WiredPanel(strip, own, entry.get("auto_sleep", True)))
                over.append(panels[-1])
        except Exception as error:
            settings.blame("the lamps or `over`", error)
        if over:
            scheduler.over[strip] = over
    return panels


def wire(light: "Callable[[], Light]", remote: "Remote | None", stored: "Table") -> "Remote | None":
    """The buttons and knobs, through this remote or a new one."""
    for kind in ("button", "knob"):
        for number, entry in enumerate(stored.get(kind, ()), 1):
            try:
                from ..controls.remote import Remote
                from ..controls.wired import button, knob

                remote = remote or Remote(light())
                (button if kind == "button" else knob)(remote, entry)
            except Exception as error:
                settings.blame("%s %d" % (kind, number), error)
    loader.unlist("pixelwire.controls.wired")
    return remote


def listen(scheduler: "Scheduler", wiring: "Table") -> None:
    try:
        from ..controls.listening import Listening

        scheduler.serve(Listening(wiring))
    except Exception as error:
        settings.blame("the microphone", error)


def keep_time(light: "Callable[[], Light]", clock: "Table") -> None:
    try:
        from ..schedule.alarm import Alarm

        Alarm(light(), clock.get("server"))
    except Exception as error:
        settings.blame("the schedule", error)


def ask_the_time(light: "Light", network: "Network") -> None:
    """Its code is loaded once now, so that the names which that leaves lie with the rest."""
    from ..schedule.alarm import NTP, PLAN, Alarm

    if isinstance(light.alarm, Alarm):
        light.alarm.network = network
        if light.scheduler.cramped:
            for names in (NTP, PLAN + " schedule.sun schedule.editing"):
                light.alarm.load(names)
                light.tidy()
