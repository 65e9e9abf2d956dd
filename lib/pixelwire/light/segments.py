"""What each run of LEDs shows. A segment is a table with WLED's keys, and is never changed."""

from ..effects.solid import WARM_WHITE
from ..support import const
from ..support.checks import LARGEST_SMALL_INT, whole
from . import fields
from .catalogue import COLOURS, FIRST_PATTERN, MIDDLE, PALETTES, SLIDERS, SOLID

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from ..pixels import Pixels
    from ..support.json_file import Table
    from .catalogue import Catalogue, Listing

    Segments = dict[int, Table]  # by id

_MOST_SEGMENTS = const(8)
_MOST_LISTED = const(32)  # WLED's own presets list so many, to remove those that they do not use
# Each effect as it comes. `opt` has its options by name, and None in `col` is its own colour.
_UNTUNED: "Table" = {"sx": MIDDLE, "ix": MIDDLE, "pal": 0, "col": [None] * 3, "opt": {}}
_FRESH: "Table" = dict(_UNTUNED, fx=SOLID, on=True, bri=255, rev=False, frz=False, sel=True, n="")


class Editor:
    """Makes segments from writes, for strips that are numbered end to end."""

    def __init__(
        self, catalogue: "Catalogue", strips: "Sequence[Pixels]", pause: "Callable[[], None]"
    ) -> None:
        self.catalogue, self._strips, self._pause = catalogue, strips, pause
        self.leds = sum(map(len, strips))
        self.most = max(_MOST_SEGMENTS, len(strips))

    def strip_at(self, led: int) -> "tuple[Pixels, int]":
        """The strip that has this LED, and the number of its first."""
        first = 0
        for strip in self._strips:
            if led < first + len(strip):
                break
            first += len(strip)
        return strip, first

    def whole_strip(self, number: int) -> "Table":
        start = sum(map(len, self._strips[:number]))
        return dict(_FRESH, start=start, stop=start + len(self._strips[number]))

    def addressed(self, segments: "Segments", writes: object) -> "list[tuple[int, Table]]":
        """`writes` is WLED's `seg`: a list, or one object, which with no id is for all selected."""
        if isinstance(writes, dict):
            ids = [writes["id"]] if "id" in writes else [n for n in segments if segments[n]["sel"]]
            writes = [dict(writes, id=number) for number in ids]
        tables = [fields.table("a segment", one) for one in fields.row("seg", writes, _MOST_LISTED)]
        return [(whole("a segment's id", t.get("id", n), 0, 255), t) for n, t in enumerate(tables)]

    def write(self, before: "Segments", writes: object) -> "Segments":
        after = dict(before)
        for number, write in self.addressed(before, writes):
            if write.get("stop") == 0:
                after.pop(number, None)
            elif number in after or "stop" in write or "len" in write:
                if number >= self.most:
                    raise ValueError("there may be %d segments, with ids from 0" % self.most)
                after[number] = self._edit(after.get(number) or self.whole_strip(0), write)
                self._pause()
        if not after:
            raise ValueError("the last segment cannot be removed")
        return after

    def restore(self, stored: object) -> "Segments":
        """Stored segments, less any that lie past the end of a strip that has since shrunk."""
        writes = []
        for number, write in self.addressed({}, fields.row("seg", stored, _MOST_LISTED)):
            if not self.catalogue.name_of(write.get("fx", SOLID)):
                raise ValueError("its effect %r is not on this light" % (write["fx"],))
            if write.get("start", 0) < self.leds:
                writes.append(dict({"id": number, "stop": self.leds}, **write))
        if not writes:
            raise ValueError("none of its segments lies on these LEDs")
        return self.write({}, writes)

    def stored(self, segments: "Segments") -> "list[Table]":
        """With no defaults. A pattern goes by name, since its id moves as others are added."""
        found = []
        for number in sorted(segments):
            segment = segments[number]
            entry = {key: segment[key] for key in segment if segment[key] != _FRESH.get(key)}
            if "col" in entry:
                entry["col"] = [colour or [] for colour in entry["col"]]
            effect = self.catalogue[segment["fx"]]
            fx = effect.id if effect.id < FIRST_PATTERN else effect.name
            found.append(dict(entry, id=number, fx=fx))
        return found

    def reported(self, number: int, segment: "Table") -> "Table":
        """As clients see it: with the colours and options that are in force."""
        effect, bpp = self.catalogue[segment["fx"]], self.strip_at(segment["start"])[0].bpp
        colours = [
            fields.fitted(_colour(effect, segment, slot), bpp) for slot in range(len(COLOURS))
        ]
        entry = dict(segment, id=number, fx=effect.id, col=colours, opt=_tuning(effect, segment))
        entry["len"] = segment["stop"] - segment["start"]
        return entry

    def arguments(self, segment: "Table", bpp: int) -> "Table":
        """The keywords that make the segment's effect."""
        effect = self.catalogue[segment["fx"]]
        named = _tuning(effect, segment)
        if "colours" in named:
            named["colours"] = tuple([fields.fitted(colour, bpp) for colour in named["colours"]])
        for name, colour in zip(COLOURS, segment["col"]):
            if colour and name in effect.options:
                named[name] = fields.fitted(colour, bpp)
        if segment["pal"] and "palette" in effect.options:
            named["palette"] = PALETTES[segment["pal"]]
        return {effect.options[name].get("keyword", name): named[name] for name in named}

    def _edit(self, before: "Table", write: "Table") -> "Table":
        segment = dict(before)
        if "start" in write or "stop" in write or "len" in write:
            self._place(segment, write)
        if "bri" in write:  # 0 is off, and it comes back on as it was
            level = fields.choice("bri", write["bri"], segment["bri"])
            segment["bri"], segment["on"] = level or segment["bri"], level > 0
        for key in ("on", "rev", "frz", "sel"):
            if key in write:
                segment[key] = fields.flag(key, write[key], before[key])
        if "i" in write:
            segment["frz"] = True  # or the effect would paint over those LEDs
        if "n" in write:
            segment["n"] = fields.text("a segment's name", write["n"])
        if fields.flag("fxdef", write.get("fxdef", False)):
            segment.update(_UNTUNED)
        if "fx" in write:
            self._choose(segment, write["fx"])
        if "pal" in write:
            palette = fields.choice("pal", write["pal"], segment["pal"], range(len(PALETTES)))
            segment["pal"] = palette if palette < len(PALETTES) else segment["pal"]
        effect = self.catalogue[segment["fx"]]
        segment["col"] = colours = list(segment["col"])
        for slot, colour in enumerate(fields.row("col", write.get("col", ()), len(COLOURS))):
            if colour != []:
                colours[slot] = fields.colour("a colour", colour, _colour(effect, segment, slot))
        if "opt" in write or "sx" in write or "ix" in write:
            _tune(effect, segment, write)
        return segment

    def _choose(self, segment: "Table", fx: object) -> None:
        """Clients use ids of WLED's that we lack, as Hyperion does to identify a light."""
        catalogue = self.catalogue
        name = catalogue.name_of(fx)
        if not name and fields.is_step(fx):
            now = catalogue[segment["fx"]].id
            name = catalogue.name_of(fields.choice("fx", fx, now, catalogue.ids()))
        if name and name != segment["fx"]:
            segment["fx"], segment["opt"] = name, {}

    def _place(self, segment: "Table", write: "Table") -> None:
        start = whole("start", write.get("start", segment["start"]), 0, self.leds - 1)
        stop = write.get("stop", segment["stop"])
        if "len" in write and "stop" not in write:
            stop = start + whole("len", write["len"], 1, LARGEST_SMALL_INT)
        stop = whole("stop", stop, 0, LARGEST_SMALL_INT)
        if stop <= start:
            raise ValueError("a segment cannot end before it begins")
        strip, first = self.strip_at(start)
        segment["start"], segment["stop"] = start, min(stop, first + len(strip))


def _tune(effect: "Listing", segment: "Table", write: "Table") -> None:
    """A slider and the option that it moves follow each other."""
    from . import options

    segment["opt"] = named = dict(segment["opt"])
    given = fields.table("opt", write.get("opt", {}))
    for key in SLIDERS:
        segment[key] = fields.choice(key, write.get(key, segment[key]), segment[key])
    for key, name in zip(SLIDERS, effect.sliders):
        if key in write:
            named.pop(name, None)
    for name, option in effect.options.items():
        if name in given and option["kind"] not in ("colour", "palette"):
            named.pop(name, None)
            if given[name] is not None:
                named[name] = options.check(option, given[name])
    for key, name in zip(SLIDERS, effect.sliders):
        if name in given and key not in write:
            option = effect.options[name]
            segment[key] = options.position_of(option, named[name]) if name in named else MIDDLE


def _tuning(effect: "Listing", segment: "Table") -> "Table":
    named = dict(segment["opt"])
    for key, name in zip(SLIDERS, effect.sliders):
        if name not in named and segment[key] != MIDDLE:
            from .options import value_at

            named[name] = value_at(effect.options[name], segment[key])
    return named


def _colour(effect: "Listing", segment: "Table", slot: int) -> "list[int]":
    """The one in force, as R, G, B and W."""
    option = effect.options.get(COLOURS[slot])
    own = option["default"] if option else not slot and WARM_WHITE
    return segment["col"][slot] or list(own or (0, 0, 0)) + [0]
