"""Wraps a pattern's lines in loops over the LEDs.

What does not depend on time gets loops of its own, which run only when a constant changes, and
leave their results in `kept`. A loop can be only so long, so a long pattern has several, which
hand values on through `spill`.
"""

from ...support import const
from .lines import LOAD

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ...pixels.canvas import Canvas
    from .source import Source

_WORTH_KEEPING = 100  # characters
_MOST_KEPT_BYTES = 12_000
# The first locals live in registers, so the busiest three come first, as arguments.
# None is ever an index, which 1.26 and 1.27 would corrupt.
_FUNCTION = """\
@micropython.viper
def stage(s: int, r: int, m: int, buffers) -> int:
 led = r
 stop = m
 doubted = 0
 p = ptr32(buffers["p"])
%s while True:
  %s
 return doubted
"""
# A loop's test is inside it, since an ESP32's conditional jumps are short.
_NEXT_LED = "led += 1\nif not led ^ stop: break"
# With rows there is still one test for each LED: `stop` counts from the start of the row.
_FIRST_COLUMN = """\
 row = led // {0}
 column = led % {0}
 stop -= led - column
 end = {0}
 if stop < end: end = stop
"""
_NEXT_COLUMN = """\
column += 1
if not column ^ end:
 stop -= {0}
 if stop < 1: break
 column = 0
 row += 1
 if stop < end: end = stop"""


class Stages:
    """The first `still` stages do not depend on time. An LED takes `kept` and `spilt` words."""

    def __init__(self, source: "Source", canvas: "Canvas", longest: int, keep: bool) -> None:
        self._source, self._canvas = source, canvas
        self.still = self.kept = self.spilt = 0
        kept: "list[str]" = []
        early, late = source.blocks[: source.still], source.blocks[source.still :]
        if keep and sum(map(len, early)) > _WORTH_KEEPING:
            text = "".join(late)
            kept = [name for name in source.names[: source.still_names] if name in text]
        if kept and 4 * len(kept) * canvas.count <= _MOST_KEPT_BYTES:
            self._bodies = _joined(early, longest)
            self.still, self.kept = len(self._bodies), len(kept)
            self._bodies += _joined(late, longest)
        else:
            self._bodies, kept = _joined(source.blocks, longest), []
        self._loads, self._stores = [""] * len(self._bodies), [""] * len(self._bodies)
        self._pointers: "list[set[str]]" = [set() for _ in self._bodies]
        free_after: "list[int]" = []  # for each word of the spill, the last stage that reads it
        for name in source.names if len(self._bodies) > self.still + 1 or self.still > 1 else kept:
            users = [stage for stage, body in enumerate(self._bodies) if name in body]
            if name in kept:
                self._hand_on(name, users, "kept", kept.index(name))
            elif len(users) > 1:
                self._hand_on(name, users, "spill", _claim(free_after, users[0], users[-1]))
        self.spilt = len(free_after)

    def texts(self) -> "Iterator[str]":
        """Each stage's source, which defines `stage`."""
        canvas = self._canvas
        for stage, body in enumerate(self._bodies):
            body, before = self._loads[stage] + body + self._stores[stage], ""
            for name in sorted(self._source.buffers):
                if name not in body:
                    continue
                kind = 16 if name == "doubts" else 8 if name[:7] in ("shuffle", "palette") else 32
                before += ' %s = ptr%d(buffers["%s"])\n' % (name, kind, name)
            steps = {"kept": 4 * self.kept, "spill": 4 * self.spilt, "out": canvas.bpp}
            for name in sorted(self._pointers[stage]) + ["out"] * (stage >= self.still):
                move = "%s = ptr%d(int(%%s) + %%s)\n" % (name, 8 if name == "out" else 32)
                start = "0" if name == "spill" else "led * %d" % steps[name]
                before += ' %s = ptr%d(buffers["%s"])\n ' % (name, 8 if name == "out" else 32, name)
                before += move % (name, start)
                body += move % (name, steps[name])
            if "column" in body or "row" in body:
                before += _FIRST_COLUMN.format(canvas.width)
                body += ("led += 1\n" if "led" in body else "") + _NEXT_COLUMN.format(canvas.width)
            else:
                body += _NEXT_LED
            yield _FUNCTION % (before, body.replace("\n", "\n  "))

    def _hand_on(self, name: str, users: "list[int]", buffer: str, word: int) -> None:
        place = "%s[%d]" % (buffer, word)
        self._stores[users[0]] += "%s = %s\n" % (place, name)
        for stage in users[1:]:
            self._loads[stage] += "%s = %s\n" % (name, LOAD % place)
        for stage in users:
            self._pointers[stage].add(buffer)


def _joined(blocks: "list[str]", longest: int) -> "list[str]":
    groups: "list[list[str]]" = [[]]
    length = 0
    for block in blocks:
        if length and length + len(block) > longest:
            groups.append([])
            length = 0
        groups[-1].append(block)
        length += len(block)
    return ["".join(group) for group in groups]


def _claim(free_after: "list[int]", first: int, last: int) -> int:
    """A word that is free from one stage to another."""
    for word, stage in enumerate(free_after):
        if stage <= first:
            free_after[word] = last
            return word
    free_after.append(last)
    return len(free_after) - 1
