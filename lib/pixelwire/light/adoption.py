"""Says as a state what `play` or the settings have put on the strips."""

from ..pixels.channels import channels
from ..support import const
from .catalogue import COLOURS, PALETTES
from .state import NONE

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ..pixels import Row
    from ..support.json_file import Table
    from .segments import Editor
    from .state import State

NO_EFFECT = "none"


def described(
    state: "State", editor: "Editor", strips: "Sequence[Row]", named: "dict[Row, tuple[str, Table]]"
) -> bool:
    """Put each strip's effect in the state, or say that one has an effect that none can hold."""
    try:
        played = [named[strip] for strip in strips]
        on = any(name != NO_EFFECT for name, _ in played)
        segments = {}
        for number, (name, options) in enumerate(played):
            segments[number] = dict(editor.whole_strip(number), on=name != NO_EFFECT or not on)
            if name != NO_EFFECT:
                write: "Table" = dict(as_write(editor, name, options), id=number)
                segments = editor.write(segments, [write])
                if len(segments[number]["opt"]) != len(write["opt"]):
                    return False
    except (KeyError, TypeError, ValueError):
        return False
    state.segments, state.preset, state.on, state.switched_off = segments, NONE, on, not on
    return True


def as_write(editor: "Editor", name: str, options: "Table") -> "Table":
    """A segment's keys for an effect's name and keywords."""
    known = editor.catalogue.name_of(name) if isinstance(name, str) else None
    if not known:
        raise ValueError("no effect %r: play() lists them" % (name,))
    named = {key.replace("color", "colour"): options[key] for key in options}
    colours = [list(channels(named.pop(key), 4)) if key in named else [] for key in COLOURS]
    write: "Table" = {"fx": known, "col": colours, "opt": named}
    if "colours" in named:
        named["colours"] = [list(channels(colour, 4)) for colour in named["colours"]]
    if "palette" in named:
        palette = str(named.pop("palette")).lower()
        if palette not in PALETTES:
            raise ValueError("no palette %r: there are %s" % (palette, ", ".join(PALETTES)))
        write["pal"] = PALETTES.index(palette)
    for key in named:
        if key not in editor.catalogue[known].options:
            raise TypeError("%s has no option %r" % (known, key))
    return write
