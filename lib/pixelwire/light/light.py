"""The light: one state, shown on the strips, for the page, the API and the prompt alike."""

import gc

from ..effects import loader
from ..support import const
from ..support.heap import Spare
from . import fields
from .brightness import Brightness
from .catalogue import SOLID, Catalogue
from .scene import Scene, build
from .scheduler import Service, report
from .segments import Editor
from .state import NONE, State

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from .._types import One, Timekeeper
    from ..strip import Strip
    from ..support.json_file import Table
    from .memory import Memory
    from .presets import Presets
    from .scene import Layer
    from .scheduler import Scheduler
    from .segments import Segments

_POLL_MS = const(20)
OCCASIONAL = (
    "pixelwire.light.adoption",
    "pixelwire.light.indexing",
    "pixelwire.light.painting",
    "pixelwire.light.resuming",
    "pixelwire.light.saving",
    "pixelwire.light.shorthands",
    "pixelwire.schedule.editing",
    "pixelwire.schedule.entries",
    "pixelwire.schedule.ntp",
    "pixelwire.schedule.peer",
    "pixelwire.schedule.plan",
    "pixelwire.schedule.sun",
    "pixelwire.schedule.zone",
    "pixelwire.support.json_file",
    "pixelwire.web.preset_checks",
    "pixelwire.web.preset_edits",
    "pixelwire.web.schedule_route",
    "pixelwire.web.win",
    "pixelwire.controls.turning",
)


class Light(Service):
    """`version` counts the changes, for those who must tell others of them.

    It is not `driving` while the prompt or the self-test has a strip, until the next write.
    """

    name = "the light"

    def __init__(self, scheduler: "Scheduler", strips: "list[Strip]", memory: "Memory") -> None:
        self.scheduler, self.strips, self.memory = scheduler, strips, memory
        self.catalogue = Catalogue()
        self.editor = editor = Editor(self.catalogue, strips, scheduler.keep_showing)
        self.state = State(editor, {n: editor.whole_strip(n) for n in range(len(strips))})
        self.version, self.driving = 0, False
        self.stream_endings = 0  # counts the writes that end a stream
        self.shed: "Callable[[], bool]" = lambda: False  # frees RAM that others can do without
        self.alarm: "Timekeeper | None" = None  # once there is a schedule
        self._brightness = Brightness(strips)
        self._layers: "dict[int, Layer]" = {}
        self._presets: "Presets | None" = None
        self._changes_seen = -1
        self._settled = True
        self._fault = self._fault_told = ""

    @property
    def presets(self) -> "Presets":
        """Read when they are first needed, so that the LEDs need not wait for that."""
        presets = self._presets
        if not presets:
            from .presets import Presets

            presets = self._presets = Presets(self.scheduler.keep_showing)
        if not presets.read:
            from .indexing import read

            read(presets)
        return presets

    def write(self, write: "Table") -> None:
        """Take a partial state of WLED's, or raise ValueError or TypeError and change nothing."""
        with self.scheduler:
            self.scheduler.keep_showing()
            self.follow()
            skip = fields.flag("np", write.get("np", False))
            state = self._change(self._written, write)
            self._fault = ""
            self.memory.touch()
            self.stream_endings += "live" in write and not state.hold
            if "pdel" in write:
                if state.playlist and write["pdel"] not in self.presets:
                    state.playlist.drop(write["pdel"])
                self.memory.keep(state, hurry=True)  # before another preset can take its id
            if skip and state.playlist:
                state.playlist.skip()
            self._follow_playlist()

    def follow(self, remember: bool = True) -> None:
        """Make what was played past the light its state, or give way if no state can say it."""
        if self._changes_seen != self.scheduler.changes:
            from .adoption import described

            state = self.state.copy()
            state.stop_playlist()
            driving = described(state, self.editor, self.strips, self.scheduler.named)
            if not driving:
                state.stop_night_light()  # no timer may take the strip back
            self._take(state, {}, 0, driving)
            if driving and remember:
                self.memory.touch()

    def report(self) -> "Table":
        """WLED's `state`."""
        self.follow()
        state, night, segments = self.state, self._brightness.night, self.state.segments
        return {
            "on": state.on,
            "bri": self._shown_bri(),
            "transition": state.transition,
            "ps": state.preset,
            "pl": state.playlist_id,
            "nl": dict(state.night, rem=night.left_ms() // 1000 if night else -1),
            "udpn": {"send": False, "recv": False},
            "lor": state.override,
            "streams": state.streams,
            "mainseg": min(segments),
            "seg": [self.editor.reported(n, segments[n]) for n in sorted(segments)],
        }

    def fault(self) -> str:
        """What has gone wrong that no write could be told of."""
        for number in self._layers:
            if self._layers[number].run.fault:
                return self._layers[number].run.fault
        return self._fault

    def unsettle(self) -> None:
        """The next poll loads all that effects would leave for good, before they start again."""
        self._settled = False
        self.scheduler.serve(self)

    def stand_aside(self) -> None:
        """Call it before making what stays, which then takes the effects' place in the heap."""
        if self.scheduler.cramped:
            self.make_room()
            self.end_effects()
        gc.collect()

    def make_room(self) -> None:
        """Free what RAM can be freed while the effects play on."""
        self.scheduler.drop_leaving()
        self.shed()
        self.tidy()

    def tidy(self) -> None:
        loader.unlist_any(OCCASIONAL)

    def with_room(self, work: "Callable[[], One]") -> "One":
        """Where RAM is short, it is tried again with more freed, and at last with no effects."""
        for free in (self.make_room, self.end_effects):
            try:
                return work()
            except MemoryError:
                free()
        return work()

    def end_effects(self) -> None:
        """For their RAM. They come back at a later poll."""
        self.scheduler.drop_leaving()
        for layer in self._layers.values():
            layer.run.drawing = None
        loader.let_go()

    def poll(self) -> int:
        self.follow()
        if not self._settled:
            self._settled = True
            self.tidy()
            loader.settle(self.catalogue.common.split(), self.scheduler.keep_showing)
        if not self.scheduler.lent:
            self._revive()
        night = self._brightness.night
        if night and not night.left_ms():
            self._end_night_light()
        self._follow_playlist()
        if self.driving:
            self._brightness.apply(self.state, bool(self.scheduler.lent))
        if self.fault() != self._fault_told:
            self._fault_told, self.version = self.fault(), self.version + 1
        self.memory.keep(self.state)
        return _POLL_MS

    def close(self) -> None:
        self.memory.keep(self.state, hurry=True)

    def _change(self, written: "Callable[[Table], State]", write: "Table") -> State:
        """Where RAM is short, it is tried again with all that can be freed."""
        try:
            return self.commit(written(write), write)
        except MemoryError:
            self.make_room()
            self.end_effects()
        gc.collect()  # so that what it keeps lies together
        try:
            return self.commit(written(write), write)
        except MemoryError:
            raise ValueError("there is not enough RAM for this")

    def _end_replaced(self, segments: "Segments") -> None:
        """A cramped board has RAM for an effect and its successor only in turn."""
        names = {number: segments[number]["fx"] for number in segments}
        replaced = [one.run for n, one in self._layers.items() if names.get(n) != one.run.name]
        for run in replaced:
            run.drawing = None
        if replaced:
            self.make_room()
            loader.let_go(but=" ".join([self.catalogue[fx].needs for fx in names.values()]).split())
            gc.collect()  # so that what is made lies together

    def _written(self, write: "Table") -> State:
        state, shown_bri = self.state.copy(), self._shown_bri()
        # A client that puts back a whole state names the preset that it came from.
        if write.get("ps", NONE) not in (NONE, 0) and not ("seg" in write and "pl" in write):
            self.presets.recall(state, write["ps"])  # first, so that other keys adjust it
        state.write(write, shown_bri)
        if "playlist" in write and "psave" not in write:
            state.stop_playlist()
            if write["playlist"] != {}:
                self.presets.start(state, write["playlist"], 0)
        if state.switched_off and not self.state.switched_off:
            state.stop_night_light()
        elif self.state.night["on"] and not state.night["on"] and "bri" not in write:
            state.bri = shown_bri  # a night light that is called off leaves the level where it is
        return state

    def commit(self, state: State, write: "Table") -> State:
        """All that can fail comes first."""
        before, scheduler, editor, layers = self.state, self.scheduler, self.editor, self._layers
        if any(strip.closed for strip in self.strips):
            raise ValueError("a strip was closed at the prompt: restart the board")
        fade_ms = fields.fade("tt", write.get("tt", state.transition)) * fields.TENTH_MS
        saves = "psave" in write or "pdel" in write
        if saves:
            from . import saving

            changes = saving.asked(self.presets, state, write)
        paintings = editor.addressed(before.segments, write.get("seg", ()))
        paintings = [(n, one["i"]) for n, one in paintings if "i" in one and n in state.segments]
        edited = state.segments != before.segments or bool(paintings)
        redraw = edited or state.on != before.on or not self.driving
        scheduler.keep_showing()
        building = edited or redraw and state.on
        if building:
            scheduler.drop_leaving()
            if scheduler.cramped:
                self._end_replaced(state.segments)
        # A colour needs next to nothing, and must always be a way out.
        costly = building and any(one["fx"] != SOLID for one in state.segments.values())
        with Spare(costly) as spare:
            if building:
                layers = build(scheduler, editor, state.segments, layers)
            for number, items in paintings:
                from .painting import paint

                paint(layers[number], items, self._layers.get(number), scheduler.keep_showing)
            shown = [layers[number] for number in sorted(layers) if state.on]
            scenes = [Scene(strip, shown) for strip in self.strips if redraw]
            spare.check()
            if saves:
                saving.store(self.presets, changes)
            for strip, scene in zip(self.strips, scenes):
                scheduler.show(strip, scene, fade_ms)
            self._take(state, layers, fade_ms, True, "bri" in write)
        return state

    def _take(
        self,
        state: State,
        layers: "dict[int, Layer]",
        fade_ms: int,
        driving: bool,
        bri_chosen: bool = False,
    ) -> None:
        """Make it the state, now that the stages show it."""
        self._brightness.change(self.state, state, fade_ms, bri_chosen)
        self.state, self._layers, self.driving = state, layers, driving
        self._changes_seen, self.version = self.scheduler.changes, self.version + 1
        self.catalogue.keep_only([segment["fx"] for segment in state.segments.values()])
        if driving:
            self._brightness.apply(state, bool(self.scheduler.lent))
            self.scheduler.serve(self)

    def _revive(self) -> None:
        """Start again any effect that has ended to make room."""
        for number in self._layers:
            run = self._layers[number].run
            try:
                if not (run.drawing or run.fault):
                    run.start(self.catalogue[run.name].needs)
            except (MemoryError, ValueError) as error:
                if not (isinstance(error, MemoryError) and self.shed()):
                    run.fault = report(run.name, error)

    def _shown_bri(self) -> int:
        return max(round(self._brightness.wanted(self.state)), 1)

    def _end_night_light(self) -> None:
        level = self.state.night["tbri"]
        ending: "Table" = {"nl": {"on": False}, "bri": level}
        try:
            # A playlist would bring its presets' brightness back.
            self.write(dict(ending, playlist={}) if level else ending)
        except ValueError as error:
            self.write(dict(ending, bri=0))
            self.complain("The night light cannot switch on: %s" % error)

    def _follow_playlist(self) -> None:
        playlist = self.state.playlist
        if self.state.switched_off or not (playlist and playlist.due()):
            return
        entry = playlist.advance()
        number, _, tenths = entry or (playlist.end, 0, None)
        if not entry:
            self.state.stop_playlist()
            self.state.switched_off = not self.state.on
            self.memory.touch()

        def written(_write: "Table") -> State:
            state = self.state.copy()
            if entry:
                state.on = True  # unless the preset says otherwise
                self.presets.show(state, number)
            elif number in self.presets:
                self.presets.recall(state, number)
            return state

        try:
            self._change(written, {} if tenths is None else {"tt": tenths})
        except (TypeError, ValueError) as error:
            self.complain("The playlist skips preset %d: %s" % (number, error))

    def complain(self, message: str) -> None:
        self._fault = message
        print(message)
