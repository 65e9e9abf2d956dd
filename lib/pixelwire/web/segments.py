"""What each run of LEDs shows. A segment is a table with WLED's keys, and is never changed."""

from ..support import const
from ..support.checks import LARGEST_SMALL_INT, whole
from . import fields
from .catalogue import FIRST_PATTERN, SOLID
from .options import COLOURS, MIDDLE, PALETTES, SLIDERS

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..console.json_file import Table
    from .catalogue import Catalogue, Effect

    Segments = dict[int, Table]  # by id

_MOST_SEGMENTS = const(8)
# Each effect as it comes. `opt` has its options by name, and None in `col` is its own colour.
_UNTUNED: "Table" = {"sx": MIDDLE, "ix": MIDDLE, "pal": 0, "col": [None] * 3, "opt": {}}
_FRESH: "Table" = dict(_UNTUNED, fx=SOLID, on=True, bri=255, rev=False, frz=False, sel=True, n="")


class Editor:
    """Makes segments from writes, for strips of these `lengths`, which are numbered end to end."""

    def __init__(self, catalogue: "Catalogue", lengths: "list[int]") -> None:
        self.catalogue = catalogue
        self.bounds = [(sum(lengths[:n]), sum(lengths[: n + 1])) for n in range(len(lengths))]
        self._solid = catalogue[SOLID]
        self.leds = sum(lengths)
        self.most = max(_MOST_SEGMENTS, len(lengths))

    def whole_strip(self, number: int) -> "Table":
        start, stop = self.bounds[number]
        return dict(_FRESH, start=start, stop=stop)

    def write(self, before: "Segments", writes: object) -> "Segments":
        """`writes` is WLED's `seg`: a list, or one object, which with no id is for all selected."""
        if isinstance(writes, dict):
            ids = [writes["id"]] if "id" in writes else [n for n in before if before[n]["sel"]]
            writes = [dict(writes, id=number) for number in ids]
        after = dict(before)
        # WLED's own presets list 32, to remove those that they do not use.
        for place, given in enumerate(fields.row("seg", writes, 32)):
            write = fields.table("a segment", given)
            number = whole("a segment's id", write.get("id", place), 0, 255)
            if write.get("stop") == 0:
                after.pop(number, None)
            elif number in after or "stop" in write or "len" in write:
                if number >= self.most:
                    raise ValueError("there may be %d segments, with ids from 0" % self.most)
                after[number] = self._edit(after.get(number) or self.whole_strip(0), write)
        if not after:
            raise ValueError("the last segment cannot be removed")
        return after

    def restore(self, stored: object) -> "Segments":
        """Stored segments, less any that lie past the end of a strip that has since shrunk."""
        writes = [fields.table("a segment", one) for one in fields.row("seg", stored, 32)]
        writes = [dict({"stop": self.leds}, **w) for w in writes if w.get("start", 0) < self.leds]
        if not writes:
            raise ValueError("none of its segments lies on these LEDs")
        return self.write({}, writes)

    def playing(self, number: int, name: str, options: "Table") -> "Table":
        """A whole strip's segment, for an effect as `play` takes it. Raises if none can say it."""
        if not self.catalogue.name_of(name):
            raise ValueError("the light has no effect %r" % name)
        named = {
            key.replace("color", "colour"): options[key] for key in options if key != "fade_ms"
        }
        write: "Table" = {"fx": name, "col": [named.pop(key, []) for key in COLOURS], "opt": named}
        if "palette" in named:
            write["pal"] = PALETTES.index(str(named.pop("palette")).lower())
        segment = self._edit(self.whole_strip(number), write)
        if len(segment["opt"]) != len(named):
            raise ValueError("the light cannot keep these options")
        return segment

    def stored(self, segments: "Segments") -> "list[Table]":
        """With no defaults. A pattern goes by name, since its id moves as others are added."""
        found = []
        for number in sorted(segments):
            segment = segments[number]
            entry = {key: segment[key] for key in segment if segment[key] != _FRESH.get(key)}
            if "col" in entry:
                entry["col"] = [colour or [] for colour in entry["col"]]
            effect = self.catalogue[segment["fx"]]
            found.append(
                dict(entry, id=number, fx=effect.id if effect.id < FIRST_PATTERN else effect.name)
            )
        return found

    def reported(self, number: int, segment: "Table", channels: int) -> "Table":
        """As clients see it: with the colours and options that are in force."""
        effect = self.catalogue[segment["fx"]]
        colours = []
        for name, colour in zip(COLOURS, segment["col"]):
            option = effect.options.get(name) or self._solid.options.get(name)
            default = option and option.default
            colours.append((colour or fields.colour(name, default or 0))[:channels])
        entry = dict(segment, id=number, fx=effect.id, col=colours, opt=_tuning(effect, segment))
        entry["len"] = segment["stop"] - segment["start"]
        return entry

    def _edit(self, before: "Table", write: "Table") -> "Table":
        segment = dict(before)
        if "start" in write or "stop" in write or "len" in write:
            self._place(segment, write)
        for key in ("on", "rev", "frz", "sel"):
            if key in write:
                segment[key] = fields.flag(key, write[key], segment[key])
        if "n" in write:
            segment["n"] = fields.text("a segment's name", write["n"])
        if fields.flag("fxdef", write.get("fxdef", False)):
            segment.update(_UNTUNED)
        # Clients use ids of WLED's that we lack, as Hyperion does to identify a light.
        name = self.catalogue.name_of(write["fx"]) if "fx" in write else None
        if name and name != segment["fx"]:
            segment["fx"], segment["opt"] = name, {}
        for key in ("bri",) + SLIDERS:
            if key in write:
                segment[key] = fields.level(key, write[key], segment[key])
        if "pal" in write and whole("pal", write["pal"], 0, 255) < len(PALETTES):
            segment["pal"] = write["pal"]
        if "col" in write:
            segment["col"] = colours = list(segment["col"])
            for slot, colour in enumerate(fields.row("col", write["col"], len(COLOURS))):
                if colour != []:
                    colours[slot] = fields.colour("a colour", colour)
        _tune(self.catalogue[segment["fx"]], segment, write)
        return segment

    def _place(self, segment: "Table", write: "Table") -> None:
        start = whole("start", write.get("start", segment["start"]), 0, self.leds - 1)
        stop = write.get("stop", segment["stop"])
        if "len" in write and "stop" not in write:
            stop = start + whole("len", write["len"], 1, LARGEST_SMALL_INT)
        strip_end = min(end for _, end in self.bounds if start < end)
        segment["start"] = start
        segment["stop"] = min(whole("stop", stop, start + 1, LARGEST_SMALL_INT), strip_end)


def _tune(effect: "Effect", segment: "Table", write: "Table") -> None:
    """A slider and the option that it moves follow each other."""
    segment["opt"] = named = dict(segment["opt"])
    given = fields.table("opt", write.get("opt", {}))
    for key, name in zip(SLIDERS, effect.sliders):
        if key in write or name in given and given[name] is None:
            named.pop(name, None)
            segment[key] = segment[key] if key in write else MIDDLE
    for name, option in effect.options.items():
        if name in given and option.kind not in ("colour", "palette"):
            named.pop(name, None)
            if given[name] is not None:
                named[name] = option.check(given[name])
    for key, name in zip(SLIDERS, effect.sliders):
        if name in given and name in named and key not in write:
            segment[key] = effect.options[name].position_of(named[name])


def _tuning(effect: "Effect", segment: "Table") -> "Table":
    named = dict(segment["opt"])
    for key, name in zip(SLIDERS, effect.sliders):
        if name not in named and segment[key] != MIDDLE:
            named[name] = effect.options[name].at(segment[key])
    return named


def arguments(effect: "Effect", segment: "Table", bpp: int) -> "Table":
    """The keywords that make the segment's effect."""
    named = _tuning(effect, segment)
    if "colours" in named:
        named["colours"] = tuple(tuple(colour[:bpp]) for colour in named["colours"])
    for name, colour in zip(COLOURS, segment["col"]):
        if colour and name in effect.options:
            named[name] = tuple(colour[:bpp])
    if segment["pal"] and "palette" in effect.options:
        named["palette"] = PALETTES[segment["pal"]]
    return named
