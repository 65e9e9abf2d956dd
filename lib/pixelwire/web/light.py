"""The light: one state, shown on the strips, for the page, the API and the prompt alike."""

from ..console.scheduler import Service
from ..support import const
from ..support.checks import whole
from ..support.clock import ticks_ms, ticks_since
from ..support.heap import Compact
from . import fields
from .memory import Memory
from .presets import Presets
from .segments import Editor
from .stage import Layer, Stage
from .state import NONE, State
from .timers import LONGEST_TRANSITION, TENTH_MS, Ramp

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..console.json_file import Table
    from ..console.scheduler import Scheduler
    from ..strip import Strip
    from .catalogue import Catalogue
    from .playlist import Playlist

    Played = tuple[str, Table]  # an effect's name and options

_POLL_MS = const(20)
_MINUTE_MS = const(60_000)
# While an effect loads. Each takes 25 ms of a client's wait, and with fewer the heap breaks up.
_BYTES_BETWEEN_COLLECTIONS = const(16_000)


class NoRoom(ValueError):
    """Its arguments are the cause, and the state that did not fit in RAM."""

    def __str__(self) -> str:
        return self.args[0]


class Light(Service):
    """`version` counts the changes, for those who must tell others of them."""

    name = "the light"

    def __init__(
        self, scheduler: "Scheduler", strips: "list[Strip]", catalogue: "Catalogue", start: str
    ) -> None:
        self.scheduler, self.strips = scheduler, strips
        self.catalogue, self.presets, self._memory = catalogue, Presets(), Memory(start)
        self.editor = editor = Editor(self.catalogue, [len(strip) for strip in strips])
        self.state = State(
            editor, self.presets, {n: editor.whole_strip(n) for n in range(len(strips))}
        )
        self.channels = max(strip.bpp for strip in strips)
        self.version = 0
        self._stages = [Stage(strip) for strip in strips]
        self._layers: "dict[int, Layer]" = {}
        # The settings' brightness may be what a supply can bear, so no client goes past it.
        self._brightest = [strip.brightness for strip in strips]
        self._level: float = 255
        self._dimmer: "Ramp | None" = None
        self._night: "Ramp | None" = None
        self._polled = ticks_ms()
        self._drove = False
        self._loaded: "set[str]" = set()  # the effects whose code is in RAM

    def driving(self) -> bool:
        """False while the prompt or the self-test has a strip, until the next write."""
        for stage in self._stages:
            if self.scheduler.playing(stage.strip) is not stage:
                return False
        return True

    def has_idle_effects(self) -> bool:
        """Whether RAM holds the code of effects that have ended, which only a restart frees."""
        return bool(self._loaded - {layer.name for layer in self._layers.values()})

    def resume(self) -> bool:
        """Go back to the state before the last restart, and say whether there was one."""
        state = self.state.copy()
        try:
            stored = self._memory.recall()
            if not stored:
                return False
            state.restore(fields.table("the state", stored))
            state.write({key: stored[key] for key in ("nl", "playlist", "lor") if key in stored})
            state.on, state.preset = stored["on"], whole("ps", stored["ps"], NONE, 255)
            state.playlist_id = whole("pl", stored["pl"], NONE, 255)
            self._commit(state, 0)
        except (LookupError, TypeError, ValueError) as error:
            print("The light's last state is not used: %s" % error)
            return False
        return True

    def adopt(self, played: "list[Played]", fade_ms: int, remember: bool) -> None:
        """Take over each strip's effect, as `play` and the settings name it, or raise."""
        state = self.state.copy()
        state.stop_playlist()
        state.preset, state.segments = NONE, {}
        state.on = any(name != "none" for name, _ in played)
        for number, (name, options) in enumerate(played):
            if name == "none":
                state.segments[number] = dict(self.editor.whole_strip(number), on=not state.on)
            else:
                state.segments[number] = self.editor.playing(number, name, options)
        self._commit(state, fade_ms)
        if remember:
            self._memory.touch()

    def write(self, write: "Table") -> None:
        """Take a partial state of WLED's, or raise ValueError or TypeError and change nothing."""
        state = self.state.copy()
        state.write(write)
        tenths = whole("tt", write.get("tt", state.transition), 0, LONGEST_TRANSITION)
        skip = fields.flag("np", write.get("np", False))
        self._commit(state, tenths * TENTH_MS, state.preset_changes(write))
        if skip and state.playlist:
            state.playlist.skip()
        self._memory.touch()

    def report(self) -> "Table":
        """WLED's `state`."""
        state, segments = self.state, self.state.segments
        remaining = self._night.left_ms() // 1000 if self._night else -1
        return {
            "on": state.on,
            "bri": state.bri,
            "transition": state.transition,
            "ps": state.preset,
            "pl": state.playlist_id,
            "nl": dict(state.night, rem=remaining),
            "udpn": {"send": False, "recv": False},
            "lor": state.override,
            "mainseg": min(segments),
            "seg": [self.editor.reported(n, segments[n], self.channels) for n in sorted(segments)],
        }

    def poll(self) -> None:
        if ticks_since(self._polled, ticks_ms()) < _POLL_MS:
            return
        self._polled = ticks_ms()
        if self._drove and not self.driving():
            self._give_way()
        if self._night and not self._night.left_ms():
            self.write({"nl": {"on": False}, "bri": self._night.target})
        playlist = self.state.playlist
        if playlist and self.state.on and playlist.due():
            self._advance(playlist)
        self._dim()
        if self._memory.due():
            self._remember(self.state)

    def bequeath(self, state: State) -> bool:
        """Store a state that did not fit, if it might after a restart, and say whether it is."""
        if not self._loaded - {segment["fx"] for segment in state.segments.values()}:
            return False
        self._layers = {}  # to write the file takes RAM too
        for stage in self._stages:
            stage.change([], 0)
        self._remember(state)
        return True

    def close(self) -> None:
        if self._memory.due(hurry=True):
            self._remember(self.state)

    def _commit(
        self, state: State, fade_ms: int, presets: "dict[int, Table | None] | None" = None
    ) -> None:
        """All that can fail comes first."""
        before = self.state
        if any(strip.closed for strip in self.strips):
            raise ValueError("a strip was closed at the prompt: restart the board")
        redraw = (state.segments, state.on) != (before.segments, before.on) or not self.driving()
        try:
            layers = self._build(state) if redraw else self._layers
        except MemoryError:
            raise NoRoom("there is not enough RAM for this effect", state)
        if presets:
            self.presets.change(presets)
        self.state, self._layers = state, layers
        self._time(before, fade_ms)
        with self.scheduler:
            for stage, (start, stop) in zip(self._stages, self.editor.bounds if redraw else ()):
                own = [n for n in sorted(layers) if start <= state.segments[n]["start"] < stop]
                stage.change([layers[n] for n in own if state.on and layers[n].on], fade_ms)
                if self.scheduler.playing(stage.strip) is not stage:
                    self.scheduler.give(stage.strip, stage)
            if not self.scheduler.serving(self):
                self.scheduler.serve(self)
        self._drove = True
        self.version += 1

    def _build(self, state: State) -> "dict[int, Layer]":
        layers = {}
        for number, segment in state.segments.items():
            for strip, (first, end) in zip(self.strips, self.editor.bounds):
                if first <= segment["start"] < end:
                    start, stop = [(segment[key] - first) * strip.bpp for key in ("start", "stop")]
                    effect, old = self.catalogue[segment["fx"]], self._layers.get(number)
                    place = strip.buf[start:stop]
                    with Compact(effect.name not in self._loaded, _BYTES_BETWEEN_COLLECTIONS):
                        self._loaded.add(effect.name)  # even a failure leaves some of it there
                        layers[number] = Layer(place, strip.bpp, effect, segment, old)
        return layers

    def _time(self, before: State, fade_ms: int) -> None:
        """Start the fade of brightness and the night light that the new state asks for."""
        state = self.state
        if before.on and not state.on:
            state.night = dict(state.night, on=False)
        night = state.night
        if not night["on"]:
            self._night = None
        elif night != before.night or state.bri != before.bri:
            self._night = Ramp(state.bri, night["tbri"], night["dur"] * _MINUTE_MS)
        # Going off is a fade to black, during which the brightness stays.
        if state.on and state.bri != (self._dimmer.target if self._dimmer else self._level):
            self._dimmer = Ramp(self._level, state.bri, fade_ms if before.on else 0)
            self._dim()

    def _dim(self) -> None:
        if self._night and self.state.night["mode"]:
            level = self._night.level()
        elif self._dimmer:
            level = self._dimmer.level()
            self._dimmer = None if level == self._dimmer.target else self._dimmer
        else:
            return
        if level != self._level:
            self._level = level
            for strip, brightest in zip(self.strips, self._brightest):
                strip.brightness = min(max(brightest * level / 255, 0), 1)

    def _advance(self, playlist: "Playlist") -> None:
        state = self.state.copy()
        entry = playlist.advance()
        number, tenths = entry or (playlist.table["end"], None)
        try:
            if entry:
                state.show(number)
                state.on = True
            else:
                self.state.stop_playlist()
                self._memory.touch()
                state.stop_playlist()
                if number in self.presets:
                    state.recall(number)
            self._commit(state, (state.transition if tenths is None else tenths) * TENTH_MS)
        except (TypeError, ValueError) as error:
            print("The playlist skips preset %d: %s" % (number, error))

    def _give_way(self) -> None:
        """The prompt has taken a strip, and no timer may take it back."""
        state = self.state
        state.stop_playlist()
        state.night = dict(state.night, on=False)
        self._drove, self._night = False, None
        self.version += 1

    def _remember(self, state: State) -> None:
        stored = dict(state.look(), transition=state.transition, nl=dict(state.night, on=False))
        stored.update(ps=state.preset, pl=state.playlist_id, lor=state.override & 2)
        if state.playlist:
            stored["playlist"] = state.playlist.table
        try:
            self._memory.keep(stored)
        except (MemoryError, ValueError) as error:
            print("The light's state is not kept: %s" % error)
