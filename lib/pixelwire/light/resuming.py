"""How a light starts: as it was left, or else with the effects of the settings."""

from ..support import const, json_file
from ..support.checks import whole
from .memory import FORMAT, NO_STREAMS
from .state import NONE

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..support.json_file import Table
    from .light import Light
    from .memory import Memory

_AT_ONCE = {"tt": 0}


def resume(light: "Light") -> bool:
    """Go back to the state before the last restart, and say whether it is on the LEDs."""
    state = light.state.copy()
    try:
        stored = _recalled(light.memory)
        if not stored:
            return False
        levels = {key: stored[key] for key in ("on", "bri", "transition", "nl")}
        state.write(dict(levels, streams=stored["lor"] != NO_STREAMS), state.bri)
        light.state = state.copy()  # these hold even if its effects can no longer be shown
        state.restore({"seg": stored["seg"]})
        state.preset = whole("ps", stored["ps"], NONE, 255)
        light.commit(state, _AT_ONCE)
        if "playlist" in stored:
            light.scheduler.draw()  # now, since the presets take a while to read
            _resume_playlist(light, stored)
    except (LookupError, TypeError, ValueError) as error:
        light.complain("The light's last state is not used: %s" % error)
        if not (light.driving or light.state.on):
            light.commit(light.state, _AT_ONCE)
    return light.driving


def begin(light: "Light") -> bool:
    """Play the effects that are only `named` so far, and say whether a state can hold them."""
    light.follow(remember=False)
    if light.driving:
        light.driving = False
        light.commit(light.state, _AT_ONCE)
    return light.driving


def _recalled(memory: "Memory") -> "Table | None":
    try:
        stored = json_file.read(memory.path, FORMAT)
    except json_file.NewerFormat:
        memory.foreign = True
        raise
    return stored.get("state") if stored and stored.get("start") == memory.start else None


def _resume_playlist(light: "Light", stored: "Table") -> None:
    state = light.state.copy()
    light.presets.start(state, stored["playlist"], whole("pl", stored["pl"], NONE, 255))
    state.switched_off = not state.on
    light.state = state
