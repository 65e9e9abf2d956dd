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
                write: "Table" = dict(_write(editor, name, options), id=number)
                segments = editor.write(segments, [write])
                if len(segments[number]["opt"]) != len(write["opt"]):
                    return False
    except (KeyError, TypeError, ValueError):
        return False
    state.segments, state.preset, state.on, state.switched_off = segments, NONE, on, not on
    return True


def _write(editor: "Editor", name: str, options: "Table") -> "Table":
    if not editor.catalogue.name_of(name):
        raise ValueError(name)
    named = {key.replace("color", "colour"): options[key] for key in options}
    colours = [list(channels(named.pop(key), 4)) if key in named else [] for key in COLOURS]
    if "colours" in named:
        named["colours"] = [list(channels(colour, 4)) for colour in named["colours"]]
    palette = PALETTES.index(str(named.pop("palette", PALETTES[0])).lower())
    return {"fx": name, "col": colours, "pal": palette, "opt": named}
