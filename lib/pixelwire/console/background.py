"""Runs effects and a stream from a timer, and gives way to whatever is typed at the prompt."""

import time

from ..support.clock import ticks_diff, ticks_ms
from ..player import Player

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_PERIOD_MS = 20
_POLL_MS = 2  # lwIP keeps only four packets for a socket
# The soft timer where there is one; on ESP32 the last hardware timer, as others use the first.
_TIMER_IDS = (-1, 3, 1)

# Replaced, never changed, so that a frame can loop over it while animations end.
_running: "list[_Animation]" = []
_timer: "Any" = None
_due = 0
_drawing = False
_stream: "Any" = None
_frame_due = 0


class _Animation:
    """The effects on one strip or its views. They end once anything else draws or shows."""

    def __init__(self, strip: "Any") -> None:
        self.strip = strip
        self.players: "list[Player]" = []
        self.painted = bytearray(strip.buf)
        # The calls that take the strip back. Both `deinit` and a newer strip close the transport.
        self.calls = ((strip, "show"), (strip, "ashow"), (strip._output.transport, "close"))

    def begin(self) -> None:
        global _running
        for owner, name in self.calls:
            setattr(owner, name, self._ending(getattr(owner, name)))
        _running = _running + [self]

    def frame(self) -> None:
        if self.painted != self.strip.buf:
            self.end()
            return
        for player in self.players:
            player.draw()
        self.strip.show()
        self.painted[:] = self.strip.buf

    def end(self) -> None:
        global _running
        if self in _running:
            _running = [other for other in _running if other is not self]
            for owner, name in self.calls:
                delattr(owner, name)

    def _ending(self, method: "Any") -> "Any":
        def call() -> "Any":
            if not _drawing:
                stop(self.strip)
            return method()

        return call


def play(target: "Any", effect: "Any", options: "dict[str, Any]") -> None:
    """Start an effect on a strip or a view, or raise and leave what is running."""
    strip = getattr(target, "_root", target)

    def change() -> None:
        found = [animation for animation in _running if animation.strip is strip]
        players = found[0].players if found else []
        player = ([old for old in players if old.strip is target] or [Player(target)])[0]
        strip._output.check()
        player.play(effect, **options)
        animation = found[0] if found else _Animation(strip)
        # Views play side by side, but not beside an effect on their whole strip.
        others = [old for old in players if old is not player and old.strip is not strip]
        animation.players = [player] if target is strip else others + [player]
        animation.painted[:] = strip.buf
        if not found:
            animation.begin()

    _held(change)


def serve(stream: "Any") -> None:
    """Poll a stream from now on. While it is live, the effects on its strips are paused."""

    def change() -> None:
        global _stream
        _end_stream()
        _stream = stream

    _held(change)


def stop(target: "Any" = None) -> None:
    def change() -> None:
        if target is None:
            _end_stream()
        for animation in _running:
            animation.players = [old for old in animation.players if old.strip is not target]
            if target is None or target is animation.strip or not animation.players:
                animation.end()
                animation.strip.wait()

    _held(change)


def timer() -> "Any":
    """The timer that draws, or False where the runtime has none."""
    global _timer
    if _timer is None:
        _timer = False
        for number in _TIMER_IDS:
            try:
                _timer = __import__("machine").Timer(number)
                break
            except (ImportError, AttributeError, ValueError):
                pass
    return _timer


def run_if_needed() -> None:
    """Where no timer can do it, run the effects and the stream here and now, until Ctrl-C."""
    if _in_foreground():
        if not _stream:
            print("Playing. Ctrl-C stops it.")
        pause = getattr(time, "sleep_ms", None) or (lambda ms: time.sleep(ms / 1000))
        try:
            while _in_foreground():
                took = _draw()
                pause(max((1 if _stream else _PERIOD_MS) - took, 0))
        except KeyboardInterrupt:
            stop()
        _arm(1)


def _in_foreground() -> bool:
    return bool(_stream and _stream.foreground or (_running or _stream) and not timer())


def _end_stream() -> None:
    global _stream
    stream, _stream = _stream, None
    if stream:
        stream.receiver.close()
        for strip in stream.strips:
            strip.wait()


def _poll() -> None:
    """Take what the stream has. When it falls silent, put back the effects' own picture."""
    receiver = _stream.receiver
    endings = receiver._endings  # a stream may begin and end within one poll
    try:
        _stream.poll()
    except Exception as error:
        print("pixelwire: the stream stopped: %s: %s" % (type(error).__name__, error))
        _end_stream()
        return
    if receiver._endings != endings and not receiver.live:
        for strip in _stream.strips:
            playing = [animation for animation in _running if animation.strip is strip]
            strip.buf[:] = playing[0].painted if playing else bytes(len(strip.buf))
            if not playing and strip._output.frames:
                strip.show()


def _held(change: "Any") -> None:
    """Make a change with no frame in the middle of it."""
    global _drawing
    was, _drawing = _drawing, True
    try:
        change()
    finally:
        _drawing = was
        if not was:
            _arm(1)


def _draw() -> int:
    """Poll the stream, draw a frame of each effect, and return how many ms that took."""
    global _drawing, _frame_due
    began = ticks_ms()
    _drawing = True
    try:
        if _stream:
            _poll()
            if 0 < ticks_diff(_frame_due, began) <= _PERIOD_MS:
                return ticks_diff(ticks_ms(), began)
            _frame_due = began + _PERIOD_MS
        for animation in _running:
            if _stream and _stream.receiver.live and animation.strip in _stream.strips:
                continue
            try:
                animation.frame()
            except Exception as error:
                animation.end()
                print("pixelwire: the effect stopped: %s: %s" % (type(error).__name__, error))
    finally:
        _drawing = False
    return ticks_diff(ticks_ms(), began)


def _arm(pause_ms: int) -> None:
    global _due
    if (_running or _stream) and not _in_foreground():
        _due = ticks_ms() + pause_ms - 1
        # Periodic, because a one-shot that met a full scheduler queue would end the effect.
        _timer.init(mode=_timer.PERIODIC, period=pause_ms, callback=_tick)
    elif _timer:
        _timer.deinit()


def _tick(_: object) -> None:
    try:
        if _drawing or ticks_diff(ticks_ms(), _due) < 0:
            return  # queued while the interpreter was busy
        _timer.deinit()
        took = _draw()
        if _stream and _stream.receiver.live:
            _arm(_POLL_MS)
        else:
            # Rest for as long as the frame took, so that the prompt keeps half of the processor.
            _arm(max(_POLL_MS if _stream else _PERIOD_MS - took, took))
    except KeyboardInterrupt:
        # It was meant for the program that this frame interrupted, and cannot be passed on.
        stop()
        print("Effect stopped. Press Ctrl-C again to stop your program.")
