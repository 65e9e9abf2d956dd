"""Checks the figures of a part that the user made."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Window
    from . import Part

END_FRAMES = ("zeros", 0, "ones", 1, 0xFF)


def check(part: "Part") -> None:
    """Raise if the figures cannot be those of an LED."""
    wrong = None
    letters = "".join(sorted(part.order))
    if letters != "BGR" and (letters != "BGRW" or part.max_freq):
        wrong = "order must have R, G and B once each, and on a single wire may have W"
    elif not (part.channel_ma > 0 and part.idle_ma >= part.sleep_ma >= 0):
        wrong = "channel_ma must be above 0, and idle_ma at least sleep_ma"
    elif part.in_series and (part.max_freq or letters != "BGR"):
        wrong = "in_series is for a single-wire part with three colours"
    elif not all(isinstance(n, int) for n in (part.max_freq, part.reset_us, part.wake_us)):
        wrong = "max_freq, reset_us and wake_us must be whole numbers"
    elif not part.max_freq and not all(map(_is_window, part.windows)):
        wrong = "give max_freq, or t0h, t0l, t1h and t1l as (shortest, nominal, longest) ns"
    elif not part.max_freq and (part.reset_us <= 0 or part.wake_us):
        wrong = "a single-wire part needs reset_us, and cannot sleep"
    elif part.max_freq and part.end_frame not in END_FRAMES:
        wrong = "end_frame is 'zeros' or 'ones', not %r" % (part.end_frame,)
    if wrong:
        raise ValueError("part %s: %s" % (part.name, wrong))


def _is_window(window: "Window") -> bool:
    whole = isinstance(window, tuple) and [type(ns) for ns in window] == [int] * 3
    return whole and 0 < window[0] <= window[1] <= window[2]
