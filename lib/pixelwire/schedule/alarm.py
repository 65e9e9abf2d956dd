"""Keeps the time, and sleeps until the schedule's next entry. Minutes count from 1970, in UTC."""

from ..effects import loader
from ..light.scheduler import Service
from ..support import const
from ..support.clock import Countdown, ticks_ms, ticks_since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .._types import Network
    from ..light.light import Light
    from ..support.json_file import Table
    from .ntp import Enquiry

PLAN = "support.json_file schedule.zone schedule.entries schedule.plan"
NTP = "schedule.peer schedule.ntp"
_MINUTE_MS = const(60_000)
_POLL_MS = const(500)
_ASKING_MS = const(20)
_SOONEST_MS = const(5000)  # after a failure, and twice as long after each further one
_LATEST_MS = const(900_000)
_TRUSTED_MS = const(43_200_000)  # after an answer
_SLIP = const(10)  # minutes by which a correction may neither skip an entry nor repeat one


class Alarm(Service):
    """`minute` is None until the time is known, and `offset` until the zone is too."""

    name = "the schedule"

    def __init__(self, light: "Light", server: "str | None") -> None:
        self.light, self.server, self.source = light, server, ""
        self.network: "Network | None" = None
        self.minute: "int | None" = None
        self.offset: "int | None" = None
        self.began = self.done = self.wake = 0  # ticks at the minute's start; and two minutes
        self.revision = 1
        self._enquiry: "Enquiry | None" = None
        self._rest, self._rest_ms = Countdown(0), _SOONEST_MS
        light.alarm = self
        light.scheduler.serve(self)

    def set(self, minute: int, ms: int, source: str) -> None:
        if self.minute is None or abs(minute - self.done) > _SLIP:
            self.done = minute
        self.minute, self.began, self.source = minute, ticks_ms() - ms, source
        self.changed()

    def changed(self) -> None:
        self.wake, self.revision = 0, self.revision + 1
        self.light.version += 1

    def load(self, names: str) -> None:
        """One by one, with frames between. They go again when the light tidies."""
        paths = ["pixelwire." + name for name in names.split()]
        loader.prepare(paths, self.light.scheduler.keep_showing)

    def poll(self) -> int:
        if self.minute is not None:
            passed = ticks_since(self.began, ticks_ms()) // _MINUTE_MS
            self.minute, self.began = self.minute + passed, self.began + passed * _MINUTE_MS
            for write in self.light.with_room(self._due) if self.minute >= self.wake else ():
                try:
                    self.light.write(write)
                except ValueError as error:
                    self.light.complain("The schedule has missed an entry: %s" % error)
        if self.server and not self._rest.left_ms():
            self.light.with_room(self._ask)
        return _ASKING_MS if self._enquiry else _POLL_MS

    def close(self) -> None:
        if self._enquiry:
            self._enquiry.close()
        self._enquiry = None

    def _due(self) -> "list[Table]":
        self.load(PLAN)
        from .plan import due

        assert self.minute is not None
        writes, wake, self.offset = due(self.light, self.done, self.minute)
        self.light.tidy()
        if writes:
            self.changed()
        self.done, self.wake = max(self.done, self.minute), wake
        return [write for write in writes if write]

    def _ask(self) -> None:
        if self._enquiry:
            answer = self._enquiry.step()
            if answer is not None:
                self.close()
                self._rest = Countdown(_TRUSTED_MS if answer else self._rest_ms)
                self._rest_ms = _SOONEST_MS if answer else min(2 * self._rest_ms, _LATEST_MS)
                if answer:
                    self.set(answer[0], answer[1], "ntp")
        elif self.server and self.network and self.network.address:
            self.load(NTP)
            from .ntp import Enquiry

            self.light.tidy()
            self._enquiry = Enquiry(self.server, self.network.address, self.network.name_server())
