"""Makes a colour of whatever a function returns, by the same rules as `levels_of`."""

from ...pixels.levels import NO_COLOUR
from . import Unfit
from . import vocabulary as v
from .terms import Term, bare, is_colour, is_number, now
from .ways import Box, Stand


def returned(state: Stand, value: object) -> object:
    return _colour(state, value, state.terms.scale)


def shaded(state: Stand, value: object) -> object:
    """Here a tuple is always from 0 to 255."""
    if is_colour(value):
        raise Unfit("it gives shade a colour that is no strip's: write colour * value")
    return _colour(state, value, None)


def _colour(state: Stand, value: object, scale: "Term | None") -> object:
    terms = state.terms
    if isinstance(value, tuple) or isinstance(value, Box) and value.kind is list:
        return _of_channels(
            state, list(state.way.contents[value] if isinstance(value, Box) else value), scale
        )
    if isinstance(value, Term) and value.word is v.SELECT:
        yes, no = [_colour(state, bare(arg), scale) for arg in value.args[1:]]
        return terms.choose(value.args[0], yes, no)
    if isinstance(value, Term) and value.word is v.ENTRY and not is_colour(value):
        return terms.apply(v.STORED, value, scale)
    if isinstance(value, Term) and value.word is v.ENTRY:
        return state.colour(value)
    if isinstance(value, Term) and value.word not in (v.READ, v.KNOWN):
        if terms.is_int(value) is not True:
            raise TypeError(NO_COLOUR % now(value))
        state.require(terms.opposite(terms.apply(v.LESS, value, 0)))
        state.require(terms.apply(v.LESS, value, 1 << 24))
        shifted = [terms.apply(v.FLOORDIV, value, 1 << shift) for shift in (16, 8, 0)]
        return _of_channels(state, [terms.apply(v.MOD, one, 256) for one in shifted], None)
    levels = terms.read("levels.levels_of({0}, {1})", value, scale, word=v.KEPT)
    if not isinstance(value, Term):
        return terms.apply(v.RGB, *levels.value)
    channels = [terms.read("{0}[%d]" % channel, levels) for channel in range(4)]
    for channel in channels:
        channel.listed = True
    return terms.apply(v.RGB, *channels)


def _of_channels(state: Stand, channels: "list[object]", scale: "Term | None") -> object:
    terms = state.terms
    if not (3 <= len(channels) <= 4 and all(map(is_number, channels))):
        raise TypeError(NO_COLOUR % "a list of something else")
    whole: object = True
    for channel in channels if scale else ():
        whole = whole and terms.both(whole, terms.is_int(channel))
    if scale and whole:
        above_one: object = False
        for channel in channels:
            if not terms.known(channel).truth:
                above_one = terms.either(above_one, terms.apply(v.LESS, 1, channel))
        if above_one is True and whole is True:
            scale.value.in_bytes = True
        state.counts = state.counts or isinstance(above_one, Term)
        if not terms.pin(terms.read("{0}.in_bytes", scale)):
            # The function draws the first such LED, and so changes the scale.
            state.require(terms.opposite(terms.both(whole, above_one)))
            whole = False
    for channel in () if scale else channels:
        state.require(
            terms.both(terms.apply(v.LESS, -0.5, channel), terms.apply(v.LESS, channel, 255.5))
        )
    step = terms.choose(whole, 1 / 255, 1)
    levels = [terms.apply(v.MUL, channel, step) for channel in channels]
    return terms.apply(v.RGB, *(levels + [0])[:4])
