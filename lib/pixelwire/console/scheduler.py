"""Runs effects and services from a timer, and gives way to whatever is typed at the prompt."""

import sys

from ..pixels import check_row
from ..support import const
from ..support.clock import sleep_ms, ticks_diff, ticks_ms
from .animation import Animation
from .ticker import Ticker, find_ticker

try:
    from micropython import heap_lock, heap_unlock  # type: ignore[attr-defined]
except ImportError:
    heap_lock = heap_unlock = lambda: 0  # type: ignore[assignment]  # no hard interrupts here

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .._types import Drawing, Playable
    from ..pixels import Pixels, Row
    from .animation import Painter
    from .mounts import Mount

_FRAME_MS = const(20)
_TICK_MS = const(10)
_POLL_MS = const(2)  # a board's network stack keeps very few packets waiting


class Service:
    """What the scheduler polls between frames, such as a stream."""

    name: str  # for messages, as in "the stream"
    foreground = False  # whether it needs the prompt's port, and so cannot run behind it

    def poll(self) -> None:
        """Do what there is to do, without waiting."""

    def holds(self, strip: "Pixels") -> bool:
        """Whether it is drawing on this strip, whose effects then pause."""
        return False

    def urgent(self) -> bool:
        """Whether it needs polling even at the prompt's expense."""
        return False

    def close(self) -> None:
        """Give up its ports."""


class Scheduler:
    """Inside `with scheduler:` no frame comes, and a `show()` does not stop the effects."""

    def __init__(self) -> None:
        # Both are replaced, never changed, so that a step can loop over them while some end.
        self._animations: "list[Animation]" = []
        self._services: "list[Service]" = []
        self._ticker: "Ticker | None" = None
        self._mounts: "list[Mount]" = []
        self.held = 0
        self._step_due = self._frame_due = 0

    def play(self, row: "Row", effect: "Playable", options: "dict[str, object]") -> "Drawing":
        """Start an effect on a strip or a view, or raise and leave what is running."""
        strip = check_row(row).root
        if strip.closed:
            raise ValueError("this strip is closed: by deinit(), or by a newer Strip on its pins")
        with self:
            animation = self._animation_on(strip) or Animation(strip)
            made = animation.play(row, effect, options)
            self._begin(animation)
        return made

    def give(self, strip: "Pixels", painter: "Painter") -> None:
        """Have this draw the whole strip, in place of any effects."""
        with self:
            animation = self._animation_on(strip) or Animation(strip)
            animation.add(painter)
            self._begin(animation)

    def serve(self, service: Service) -> None:
        """Poll a service from now on, in place of any of the same name."""
        with self:
            if sys.platform == "rp2" and not self._mounts:
                from .mounts import remount

                self._mounts = remount(self)
            for old in self._services:
                if old.name == service.name:
                    self._dismiss(old)
            self._services = self._services + [service]

    def stop(self, row: "Row | None" = None) -> None:
        """End the effects on a strip or a view, or else every effect and service."""
        with self:
            for service in self._services if row is None else ():
                self._dismiss(service)
            for animation in self._animations:
                if row is not None:
                    animation.drop(row)
                if row is None or row is animation.strip or not animation.players:
                    self._end(animation)
                    animation.strip.wait()

    def playing(self, strip: "Pixels") -> "Drawing | None":
        """The effect that has the whole of this strip."""
        animation = self._animation_on(strip)
        if animation and not animation.interrupted and animation.players[0].strip is strip:
            return animation.players[0].effect
        return None

    def serving(self, service: Service) -> bool:
        return service in self._services

    def restore(self, strip: "Pixels") -> None:
        """Put back the effects' own picture, or black, once a service has done with a strip."""
        animation = self._animation_on(strip)
        strip.buf[:] = animation.painted if animation else bytes(len(strip.buf))
        if not (animation or strip.closed):
            strip.show()

    def has_timer(self) -> bool:
        self._ticker = self._ticker or find_ticker()
        return self._ticker is not None

    def run_if_needed(self) -> None:
        """Where no timer can do it, run the effects and services here and now, until Ctrl-C."""
        if not self._in_foreground():
            return
        if not self._services:
            print("Playing. Ctrl-C stops it.")
        try:
            while self._in_foreground():
                took = self.step()
                sleep_ms(max((1 if self._services else _FRAME_MS) - took, 0))
        except KeyboardInterrupt:
            self.stop()

    def step(self) -> int:
        """Poll the services, draw a frame if one is due, and return how many ms that took."""
        began = ticks_ms()
        with self:
            for service in self._services:
                try:
                    service.poll()
                except Exception as error:
                    _report(service.name, error)
                    self._dismiss(service)
            if not 0 < ticks_diff(self._frame_due, began) <= _FRAME_MS:
                # A little early, or a tick's jitter would put the frame off by a whole tick.
                self._frame_due = began + _FRAME_MS - 1
                for animation in self._animations:
                    self._draw(animation)
        return ticks_diff(ticks_ms(), began)

    def __enter__(self) -> None:
        self.held += 1

    def __exit__(self, _kind: object, _error: object, _trace: object) -> None:
        self.held -= 1
        if not self.held:
            self._set_timer()

    def _set_timer(self) -> None:
        wanted = (self._animations or self._services) and not self._in_foreground()
        if self._ticker and wanted:
            self._ticker.run(_POLL_MS if self._services else _TICK_MS, self._tick)
        elif self._ticker:
            self._ticker.rest()

    def _tick(self, _timer: object) -> None:
        try:
            if self.held or self._resting() or self._in_foreground():
                return
            for mount in self._mounts:
                if mount.busy:
                    return
            took = self.step()
            # Rest for as long as the step took, so that the prompt keeps half of the processor.
            urgent = any(service.urgent() for service in self._services)
            self._step_due = ticks_ms() + (0 if urgent else took)
        except KeyboardInterrupt:
            # It was meant for the program that this step interrupted, and cannot be passed on.
            self.stop()
            print("Effect stopped. Press Ctrl-C again to stop your program.")

    def _resting(self) -> bool:
        idle = not (self._animations or self._services)
        return idle or ticks_diff(self._step_due, ticks_ms()) > 0

    def _in_foreground(self) -> bool:
        for service in self._services:
            if service.foreground:
                return True
        return bool(self._animations or self._services) and not self.has_timer()

    def _draw(self, animation: Animation) -> None:
        for service in self._services:
            if service.holds(animation.strip):
                return
        try:
            if animation.taken_over():
                self._end(animation)
            else:
                animation.frame()
        except Exception as error:
            self._end(animation)
            _report("the effect", error)

    def _on_show(self, strip: "Pixels") -> None:
        if _in_hard_interrupt():
            # To stop would allocate, so that is left to the next step.
            animation = self._animation_on(strip)
            if animation:
                animation.interrupt()
        elif not self.held:
            self.stop(strip)

    def _animation_on(self, strip: "Pixels") -> "Animation | None":
        for animation in self._animations:
            if animation.strip is strip:
                return animation
        return None

    def _begin(self, animation: Animation) -> None:
        if animation not in self._animations:
            self._animations = self._animations + [animation]
            animation.strip.on_show = self._on_show
        self._step_due = self._frame_due = ticks_ms()

    def _end(self, animation: Animation) -> None:
        self._animations = [other for other in self._animations if other is not animation]
        animation.strip.on_show = None

    def _dismiss(self, service: Service) -> None:
        self._services = [other for other in self._services if other is not service]
        service.close()


def _in_hard_interrupt() -> bool:
    """Or wherever else the heap is locked. Only unlocking it tells how many locks it has."""
    heap_lock()
    return bool(heap_unlock())


def _report(what: str, error: Exception) -> None:
    print("pixelwire: %s stopped: %s: %s" % (what, type(error).__name__, error))
