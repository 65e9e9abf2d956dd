"""Runs effects and services from a timer, and gives way to whatever is typed at the prompt."""

import sys

from ..effects import NAMES, loader, make
from ..pixels import check_row
from ..support import const
from ..support.clock import sleep_ms, ticks_diff, ticks_ms, ticks_since
from .stage import Stage
from .ticker import find_ticker

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .._types import Drawing, Playable
    from ..pixels import Pixels, Row
    from .mounts import Mount

FADE_MS = 500
_FRAME_MS = const(20)
_LATE_FRAME_MS = const(50)  # long work makes room for a frame after this
_IDLE_MS = const(1000)
_JITTER_MS = const(1)  # by which a tick may be early, or its work would wait for the next


class Service:
    """What the scheduler polls between frames."""

    name: str  # for messages, as in "the stream"
    foreground = False  # whether it needs the prompt's port, and so cannot run behind it
    due = 0

    def poll(self) -> int:
        """Do what there is to do, without waiting, and say in how many ms to come back."""
        return _IDLE_MS

    def close(self) -> None:
        """Give up its ports."""


class Scheduler:
    """Inside `with scheduler:` no step comes, and a `show()` does not stop the effects."""

    def __init__(self) -> None:
        # Both are replaced, never changed, so that a step can loop over them while some end.
        self._stages: "list[Stage]" = []
        self._services: "list[Service]" = []
        self.named: "dict[Row, tuple[str, dict[str, object]]]" = {}  # what `play` put on a strip
        self.over: "dict[Pixels, list[Drawing]]" = {}  # drawn over whatever plays on a strip
        self.changes = 0  # counts the effects that have begun and ended
        self.cramped = False  # with no RAM for the compiler of patterns, or for two effects
        self.lent: "Sequence[Pixels]" = ()
        self.borrower: "Service | None" = None
        self.ticker = find_ticker(self._tick)
        self._mounts: "list[Mount]" = []
        self.held = 0
        self.squeezed = False  # whether this frame comes amid other work, with less stack
        self._rested = self._framed = ticks_ms()
        self._rest_ms = 0

    def make(self, row: "Row", effect: "Playable", options: "dict[str, object]") -> "Drawing":
        """An effect to `show`. Those that are fading out give up their RAM for it."""
        self.drop_leaving()
        if sys.platform != "rp2" or effect in NAMES or effect in ("solid", "selftest"):
            return make(effect, row, options, not self.cramped)
        program = loader.program(effect, row) if isinstance(effect, str) else None
        if program and not program.file:  # none of the user's code runs that could fail to end
            return make(effect, row, options, not self.cramped)
        if isinstance(effect, str) and loader.is_picture(effect):
            self._guard_files()  # since it reads its file in each frame
            return make(effect, row, options)
        from .overrun import Watched

        return Watched(lambda: make(effect, row, options, not self.cramped))

    def drop_leaving(self) -> None:
        for stage in self._stages:
            stage.drop_leaving()

    def play(self, row: "Row", effect: "Playable", options: "dict[str, object]") -> None:
        """Start an effect on a strip or a view, or raise and leave what is running."""
        strip, options = check_row(row).root, dict(options)
        if strip.closed:
            raise ValueError("this strip is closed: by deinit(), or by a newer Strip on its pins")
        fade_ms = options.pop("fade_ms", FADE_MS)
        with self:
            self.show(row, self.make(row, effect, options), fade_ms)  # type: ignore[arg-type]
            if isinstance(effect, str) and row is strip:
                self.named[strip] = effect, options

    def show(self, row: "Row", drawing: "Drawing", fade_ms: int) -> None:
        with self:
            stage = self._stage_of(row.root) or Stage(row.root, self)
            stage.play(row, drawing, fade_ms)
            self.named.pop(stage.strip, None)
            self.changes += 1
            if stage not in self._stages:
                self._stages = self._stages + [stage]
            self._framed, self._rest_ms = ticks_ms() - _FRAME_MS, 0

    def stop(self, row: "Row | None" = None) -> None:
        """End the effects on a strip or a view, or else every effect and service."""
        with self:
            for service in self._services if row is None else ():
                self.dismiss(service)
            for stage in self._stages:
                if row is None or row is stage.strip or not stage.drop(row):
                    self._end(stage)
                    stage.strip.wait()

    def serve(self, service: Service) -> None:
        """Poll a service from now on, in place of any other of the same name."""
        with self:
            self._guard_files()
            for old in self._services:
                if old.name == service.name and old is not service:
                    self.dismiss(old)
            service.due = ticks_ms()
            if service not in self._services:
                self._services = self._services + [service]

    def lend(self, strips: "Sequence[Pixels]", borrower: "Service | None") -> None:
        """Pause these strips' effects, while a service draws on them."""
        self.lent, self.borrower = strips, borrower

    def take_back(self) -> None:
        """Put back the effects' own picture, or black."""
        for strip in self.lent:
            stage = self._stage_of(strip)
            strip.buf[:] = stage.painted if stage else bytes(len(strip.buf))
            if not (stage or strip.closed):
                strip.show()
        self.lent, self.borrower = (), None

    def run_if_needed(self) -> None:
        """Where no timer can do it, run the effects and services here and now, until Ctrl-C."""
        if not self._in_foreground():
            return
        if not self._services:
            print("Playing. Ctrl-C stops it.")
        try:
            while self._in_foreground():
                self.step()
                sleep_ms(self._until_due())
        except KeyboardInterrupt:
            self.stop()

    def step(self) -> None:
        """Poll the services that are due, and draw a frame if one is."""
        with self:
            for service in self._services:
                if ticks_diff(service.due, ticks_ms()) <= _JITTER_MS:
                    self._poll(service)
            if ticks_since(self._framed, ticks_ms()) >= _FRAME_MS - _JITTER_MS:
                self.draw()

    def draw(self) -> None:
        """Show a frame now. The caller holds the scheduler."""
        began = self._framed = ticks_ms()
        for stage in self._stages:
            if stage.strip not in self.lent:
                self._draw(stage)
        # Rest for as long as the frame took, so that the prompt keeps half of the processor.
        self._rested = ticks_ms()
        self._rest_ms = 0 if self.lent else ticks_diff(self._rested, began)

    def keep_showing(self) -> None:
        """Long work calls this between its parts, so that the LEDs do not pause."""
        if self.held and ticks_since(self._rested, ticks_ms()) >= _LATE_FRAME_MS:
            try:
                self.squeezed = True
                if self.borrower:
                    self._poll(self.borrower)
                self.draw()
            finally:
                self.squeezed = False

    def passes(self, error: Exception) -> bool:
        """Whether it is for lack of RAM or stack that other work has taken for now."""
        return isinstance(error, MemoryError) or self.squeezed and isinstance(error, RuntimeError)

    def __enter__(self) -> None:
        self.held += 1

    def __exit__(self, _kind: object, _error: object, _trace: object) -> None:
        self.held -= 1
        if self.ticker and not self.held:
            if (self._stages or self._services) and not self._in_foreground():
                self.ticker.wake(self._until_due())
            else:
                self.ticker.rest()

    def _guard_files(self) -> None:
        if sys.platform == "rp2" and not self._mounts:
            from .mounts import remount

            self._mounts = remount(self)

    def _tick(self, _timer: object) -> None:
        try:
            if not (self.held or self._in_foreground()):
                with self:
                    if self._free():
                        self.step()
        except KeyboardInterrupt:
            # It was meant for the program that this step interrupted, and cannot be passed on.
            self.stop()
            print("Effect stopped. Press Ctrl-C again to stop your program.")

    def _free(self) -> bool:
        for mount in self._mounts:
            if mount.busy:
                return False
        return ticks_since(self._rested, ticks_ms()) >= self._rest_ms

    def _until_due(self) -> int:
        now = ticks_ms()
        ms = _FRAME_MS - ticks_since(self._framed, now) if self._stages else _IDLE_MS
        for service in self._services:
            ms = min(ms, ticks_diff(service.due, now))
        rest_ms = self._rest_ms - ticks_since(self._rested, now) if self.ticker else 0
        return max(ms, rest_ms, 1)

    def _in_foreground(self) -> bool:
        for service in self._services:
            if service.foreground:
                return True
        return bool(self._stages or self._services) and not self.ticker

    def _poll(self, service: Service) -> None:
        try:
            ms = service.poll()
            service.due = ticks_ms() + ms
        except Exception as error:
            if not self.passes(error):
                report(service.name, error)
                self.dismiss(service)

    def _draw(self, stage: Stage) -> None:
        try:
            if stage.taken_over():
                self._end(stage)
            else:
                stage.frame()
        except Exception as error:
            if not (self.squeezed and self.passes(error)):
                self._end(stage)
                report("the effect", error)

    def _stage_of(self, strip: "Pixels") -> "Stage | None":
        for stage in self._stages:
            if stage.strip is strip:
                return stage
        return None

    def _end(self, stage: Stage) -> None:
        self._stages = [other for other in self._stages if other is not stage]
        stage.strip.on_show = None
        self.changes += 1
        if self.ticker:  # with none, nothing plays at the prompt, and the last that did is meant
            self.named.pop(stage.strip, None)
        loader.let_go()

    def dismiss(self, service: Service) -> None:
        try:
            service.close()
        finally:
            self._services = [other for other in self._services if other is not service]


def report(what: str, error: Exception) -> str:
    message = "%s stopped: %s: %s" % (what, type(error).__name__, error)
    print("pixelwire: " + message)
    return message
