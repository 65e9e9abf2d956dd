"""One strip's settings. Their values are judged by building the real `Strip` over no hardware."""

import contextlib
import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from pixelwire import Strip, effects
from pixelwire.console import settings as on_board
from pixelwire.effects.picture import Animation
from pixelwire.effects.scatter import Scatter
from pixelwire.effects.solid import Solid
from pixelwire.parts import Part, find, names
from pixelwire.pixels.canvas import Canvas
from pixelwire.transports import Transport
from pixelwire_tools import boards, toml_file
from pixelwire_tools.boards import Board
from pixelwire_tools.errors import UsageError
from pixelwire_tools.settings import arguments, layouts, scatter, units
from pixelwire_tools.toml_file import Table
from pixelwire_tools.web.pictures import name_of
from pixelwire_tools.web.shape import Shape

if TYPE_CHECKING:
    from pixelwire._types import Drawing

_NUMBER = ((int, float), "a number")
_SWITCH = (bool, "true or false")
SCHEMA: toml_file.Schema = {
    "part": ((str, dict), "a name in quotes, or a table of datasheet figures"),
    "leds": (int, "a whole number"),
    "data": ((int, str, list), 'a GPIO number, or a range such as "2-9"'),
    "clock": ((int, str), "a GPIO number"),
    "effect": ((str, dict), "a name in quotes, or a table with its name and options"),
    "brightness": ((int, float), 'a number from 0 to 1, or a percentage such as "50%"'),
    "gamma": _NUMBER,
    "white_balance": ((list, int, str), "a colour, or a gain per channel as in [1, 0.8, 0.7]"),
    "max_ma": ((int, float, str), 'a number or "none"'),
    "hd": _SWITCH,
    "dither": _SWITCH,
    "auto_sleep": _SWITCH,
    "auto_write": _SWITCH,
    "background": _SWITCH,
    "order": (str, 'text such as "GRB"'),
    "freq": _NUMBER,
    "end_frame": (str, '"zeros" or "ones"'),
    "over": ((str, dict), "a text in quotes, or a table with a text or a picture"),
    **layouts.SCHEMA,
}
ASSUMED: Table = {"part": "sk6812", "leds": 8}
_BUILT_IN = ("selftest", "none")
_WITH_OPTIONS = ("solid", *effects.NAMES)
_GPIO_VOLTS = 3.3
_USB_MA = 500


def tidy(given: object) -> Table:
    """The keys in the one spelling that a board stores. None takes a stored value away."""
    if not isinstance(given, dict):
        raise UsageError(f"a strip is a [[strip]] table, not {given!r}")
    if "board" in given:
        raise UsageError("board belongs at the top of the file, above the first [[strip]]")
    given = without_units(given)
    toml_file.check(given, SCHEMA)
    strip: Table = {}
    for key, value in given.items():
        if isinstance(value, float) and not math.isfinite(value):
            raise UsageError(f"{key} is a number, not {value}")
        if key in ("data", "clock"):
            value = _pins(key, value)
        elif key == "effect":
            value = _effect(value)
        elif key == "over":
            with as_usage_error("over: "):
                table = {"text": value} if isinstance(value, str) else value
                named: Table = (
                    {"picture": name_of(str(table["picture"]))} if "picture" in table else {}
                )
                named |= {"clock": _dial(table)} if "clock" in table else {}
                given = {key: table[key] for key in table if key not in named}
                make = Animation if "picture" in named else effects.ScrollingText
                value = named | arguments.fit(given, make, "option", supplied="strip")
                value = arguments.with_plain_colours(value)
        elif key == "part" and isinstance(value, dict):
            with as_usage_error("part: "):
                value = arguments.fit(value, Part, "figure")
        elif isinstance(value, str):
            value = value.strip().upper() if key == "order" else value.strip().lower()
        if key == "max_ma" and value != "none" and (isinstance(value, str) or value < 0):
            raise UsageError(f'max_ma is a number of mA, "2A" or "none", not {value!r}')
        strip[key] = None if (key, value) == ("max_ma", "none") else value
    if isinstance(strip.get("part"), str):
        with as_usage_error():
            strip["part"] = find(strip["part"]).name
    return strip


def without_units(table: Table) -> Table:
    return {key: units.plain(key, value) for key, value in table.items()}


def check_partial(strip: Table, board: Board | None) -> None:
    """Refuse a strip that is wrong whatever a board has stored for the keys that it lacks."""
    _check_pins(strip, board)
    if "leds" not in strip:
        # A budget is judged against idle current, which needs the real count, as a layout does.
        strip = {k: value for k, value in strip.items() if k not in ("max_ma", *layouts.SCHEMA)}
    errors = []
    for part in [strip["part"]] if "part" in strip else [ASSUMED["part"], *names()]:
        # Pins that no board has, so that they clash with none that is given.
        trial = {"part": part, "leds": 1, "data": 1000} | strip
        try:
            _build({"clock": 1001} | trial if _part(trial).max_freq else trial)
            return
        except UsageError as error:
            blames_a_guess = "part" not in strip and part in str(error)
            errors.append(f"no part suits this; for one, {error}" if blames_a_guess else str(error))
    # With no part given, an error that blames the part's wiring is the least likely cause.
    raise UsageError(min(errors, key=lambda error: "single-wire" in error))


def rewire(strip: Table, before: Table, given: Table, board: Board) -> None:
    """When the part changes between one wire and two, drop what suited only the old wiring."""
    if "part" not in before or bool(_part(strip).max_freq) == bool(_part(before).max_freq):
        return
    stale = ["clock", "freq", "end_frame", "hd", "auto_sleep", "order"]
    if all(before.get(key) == pin for key, pin in _default_pins(before, board).items()):
        stale.append("data")
    for key in stale:
        if key not in given:
            strip.pop(key, None)


def complete(strip: Table, board: Board | None) -> None:
    """Fill in the defaults, and check the whole."""
    strip |= ASSUMED | strip
    if board:
        strip |= _default_pins(strip, board) | strip
    elif "data" not in strip:
        raise UsageError("this board has no default pins: name a similar --board, or give --data")
    _check_pins(strip, board)
    _build(strip)


def check_apart(strips: list[Table]) -> None:
    used = [pin for strip in strips for pin in pins(strip, "data") + pins(strip, "clock")]
    for pin in used:
        if used.count(pin) > 1:
            raise UsageError(f"two strips use GPIO {pin}; give each its own data and clock")


def pins(strip: Table, key: str) -> list[int]:
    value = strip.get(key, [])
    return value if isinstance(value, list) else [value]


def describe(strip: Table) -> str:
    wiring = [
        f"{key} on GPIO {boards.spans(pins(strip, key))}"
        for key in ("data", "clock")
        if key in strip
    ]
    keys = [key for key in list(SCHEMA)[4:] if key in strip and key not in layouts.SCHEMA]
    others = [*layouts.describe(strip), *(f"{key} {strip[key]}" for key in keys)]
    return ", ".join([f"{strip['leds']} x {_part(strip).name}", *wiring, *others])


def warnings(strips: list[Table]) -> Iterator[str]:
    for part in {part.name: part for part in map(_part, strips)}.values():
        if part.input_high_v > _GPIO_VOLTS:
            yield (
                f"at 5 V, {part.name} needs {part.input_high_v} V for a high and the board gives "
                f"{_GPIO_VOLTS} V. Use a level shifter, such as a 74AHCT125."
            )
    worst = sum(map(_worst_ma, strips))
    if worst > _USB_MA:
        yield (
            f"full white draws a current of up to {worst:.0f} mA, and USB gives {_USB_MA} mA. "
            "Give the LEDs their own supply, or set a budget (--max-ma, or MAX_MA=)."
        )


def _worst_ma(strip: Table) -> float:
    part = _part(strip)
    currents = 1 if part.in_series else len(part.order)
    each = part.idle_ma + currents * part.channel_ma * strip.get("brightness", 1)
    total = each * strip["leds"] * len(pins(strip, "data"))
    return float(min(total, strip.get("max_ma", total)))


def _pins(key: str, value: object) -> int | list[int]:
    text = ",".join(map(str, value)) if isinstance(value, list) else str(value)
    try:
        found = boards.parse_pins(text)
    except UsageError as error:
        raise UsageError(f"{key}: {error}") from None
    if key == "clock" and len(found) > 1:
        raise UsageError(f"clock is one pin, not {text}")
    return found if len(found) > 1 else found[0]


def _dial(over: Table) -> int:
    if over.keys() & {"text", "picture"}:
        raise UsageError("give one of a text, a picture and a clock")
    hours = 24 if over["clock"] is True else str(over["clock"]).lower().rstrip(" h")
    if hours not in (24, "24", "12"):
        raise UsageError(f"clock is 24 or 12, for the hours, not {over['clock']!r}")
    return int(hours)


def _effect(value: str | Table) -> str | Table:
    if isinstance(value, dict):
        options = dict(value)
        if "name" not in options:
            raise UsageError('effect: give its name too, as in { name = "comet" }')
        name = _effect_name(str(options.pop("name")))
        if name in _WITH_OPTIONS:
            with as_usage_error("effect: "):
                make = Solid if name == "solid" else getattr(effects, name.title().replace("_", ""))
                options = arguments.fit(options, make, f"{name} option", supplied="strip")
        return {"name": name} | options
    return _effect_name(value)


def _effect_name(value: str) -> str:
    name = value.strip().lower().replace("-", "_").replace(" ", "_")
    return "selftest" if name == "self_test" else name


def check_effects(strips: list[Table], patterns: list[str], pictures: list[str]) -> None:
    for picture in filter(None, (strip.get("over", {}).get("picture") for strip in strips)):
        if picture not in pictures:
            raise UsageError(f"over: {toml_file.unknown('picture', picture, pictures or ['none'])}")
    known = [*_BUILT_IN, *_WITH_OPTIONS, *(name.lower() for name in patterns), *pictures]
    for name, _ in map(on_board.effect_of, strips):
        if name not in known:
            raise UsageError(toml_file.unknown("effect", name, known))


def _default_pins(strip: Table, board: Board) -> dict[str, int]:
    return board.dual_wire if _part(strip).max_freq else board.single_wire


def _check_pins(strip: Table, board: Board | None) -> None:
    lanes = pins(strip, "data")
    if lanes and lanes != list(range(lanes[0], lanes[0] + len(lanes))):
        raise UsageError(f"data: lanes need consecutive pins, not {boards.spans(lanes)}")
    if board and len(lanes) > 1 and not board.chip.uf2_families:
        raise UsageError(f"data: lanes need an RP2 chip's PIO; give the {board.name} one pin")
    if board:
        for key in ("data", "clock"):
            with as_usage_error(f"{key}: "):
                for pin in pins(strip, key):
                    board.check_pin(pin)


def _part(strip: Table) -> Part:
    with as_usage_error("part: "):
        part = on_board.part_of(strip)
        return part if isinstance(part, Part) else find(part)


def unwired(settings: Table) -> Strip:
    # `background` chooses among a board's transports, and there is none here.
    settings = {key: value for key, value in settings.items() if key != "background"}
    try:
        with as_usage_error():
            return on_board.make_strip(settings, transport=lambda *_: _NoWire())
    except UsageError as error:
        hint = '. For no budget, give "none"' if str(error).startswith("max_ma") else ""
        raise UsageError(f"{error}{hint}") from None


def shapes(all_strips: list[Table]) -> list[Shape]:
    return [_shape(unwired(strip).canvas) for strip in all_strips]


def _shape(canvas: Canvas) -> Shape:
    if isinstance(places := canvas.scatter, Scatter):
        front = scatter.seen(places).round(3).ravel().tolist()
        return Shape(canvas.count, canvas.bpp, places.width, places.height, front)
    return Shape(canvas.count, canvas.bpp, canvas.width, canvas.height)


def effect_on(strip: Strip, settings: Table) -> "Drawing | None":
    """The start-up effect, unless it is one of the console's own or the user's."""
    name, options = on_board.effect_of(settings)
    if name in _WITH_OPTIONS:
        return effects.create(name, strip, **options)
    if options and name in _BUILT_IN:
        raise UsageError(f"{name} takes no options")
    return None


def _build(settings: Table) -> None:
    strip = unwired(settings)
    with as_usage_error("effect: "):
        if effect := effect_on(strip, settings):
            effect.draw(0)
    with as_usage_error("over: "):
        if "over" in settings and "picture" not in settings["over"]:
            name, options = on_board.over_of(settings)
            options.pop("clock", None)
            effects.create(name, strip, **options).draw(0)


class _NoWire(Transport):
    def send(self, frame: bytearray) -> None:
        pass


@contextlib.contextmanager
def as_usage_error(prefix: str = "") -> Iterator[None]:
    try:
        yield
    except (
        ValueError,
        TypeError,
        AttributeError,
        LookupError,
        ArithmeticError,
        UsageError,
    ) as error:
        raise UsageError(f"{prefix}{error}") from None
