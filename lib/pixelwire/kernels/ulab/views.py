"""A plan's runs as ulab arrays, one per channel, each spanning every lane."""

from ulab import numpy as np

from ..formats import COUNT, FIRST_RUN, FRAME_AT, FRAME_STEP, RUN, RUNS, SOURCE_AT, SOURCE_STEP

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..._types import Bytes, Words

# `x[:]` would allocate a slice each time.
ALL = slice(None)


def clearing(buf: "Bytes") -> tuple:
    """Arguments with which `pack_into` sets every byte to 0."""
    return "%ds" % len(buf), buf, 0, b""


def doublings(buf: memoryview, period: int, size: int) -> tuple:
    """Arguments with which one `pack_into` makes every copy, each of all that came before it."""
    counts = []
    done = period
    while done < size:
        counts.append(min(done, size - done))
        done += counts[-1]
    layout = "".join(["%ds" % count for count in counts])
    return (layout, buf, period) + tuple([buf[:count] for count in counts])


def source_views(source: "Bytes", plan: "Words") -> "list[np.ndarray]":
    count, channels = plan[COUNT], plan[SOURCE_STEP]
    rows = np.frombuffer(source, dtype=np.uint8).reshape((plan[RUNS] // channels, count * channels))
    return [
        rows[:, plan[FIRST_RUN + RUN * channel + SOURCE_AT] :: channels]
        for channel in range(channels)
    ]


def frame_views(frame: "Bytes", plan: "Words", later: int = 0) -> "list[np.ndarray]":
    """Where the runs go, or the places `later` bytes on."""
    count, channels, step = plan[COUNT], plan[SOURCE_STEP], plan[FRAME_STEP]
    lanes = plan[RUNS] // channels
    width = 8 if lanes > 1 else 1
    columns = np.frombuffer(frame, dtype=np.uint8).reshape((len(frame) // width, width))
    rows = columns.transpose()[::-1, :][:lanes, :]
    starts = [
        (plan[FIRST_RUN + RUN * channel + FRAME_AT] + later) // width for channel in range(channels)
    ]
    step //= width
    return [rows[:, start : start + (count - 1) * step + 1 : step] for start in starts]


class KeptViews:
    """Keeps the views that `make(frame, how)` gave: building them costs more than using them."""

    def __init__(self, make: "Callable[..., list[np.ndarray]]") -> None:
        self._make = make
        self._known: "list[tuple[Bytes, object, list[np.ndarray]]]" = []

    def recall(self, frame: "Bytes", how: object) -> "list[np.ndarray]":
        for known_frame, known_how, views in self._known:
            if known_frame is frame and known_how is how:
                return views
        # Two frames by two plans are in use at most; older ones are out of date.
        views = self._make(frame, how)
        self._known = self._known[-3:] + [(frame, how, views)]
        return views
