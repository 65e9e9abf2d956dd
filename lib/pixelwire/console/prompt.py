"""The names that a deployed board offers at its prompt."""

from ..effects import NAMES, loader
from ..light.scheduler import Scheduler
from ..strip import Strip
from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .._types import Network, Playable
    from ..controls.remote import Remote
    from ..indicators import Panel
    from ..light.light import Light
    from ..pixels import Row
    from ..support.json_file import Table
    from ..web.server import Server
    from .commands import Commands

_PACKAGE = "pixelwire.console"
_OFFERED = ("play", "stop", "tips", "preset", "save_preset", "save_playlist", "delete_preset")


class _LightOnDemand:
    """The prompt's `light`, which takes no RAM until it is used."""

    def __init__(self, prompt: "Prompt") -> None:
        self._prompt = prompt

    def __getattr__(self, name: str) -> object:
        with self._prompt.scheduler:
            return getattr(self._prompt.remote(), name)


class Prompt:
    """Each command holds the scheduler, so that no step sees it half done."""

    def __init__(self) -> None:
        self.scheduler = Scheduler()
        self.light: "Light | None" = None
        self.light_on_demand = _LightOnDemand(self)
        self._remote: "Remote | None" = None
        self.fence: "bytearray | None" = None
        self._wanted: "Table" = {}
        self._panels: "list[Panel]" = []
        self.server: "Server | None" = None
        self._own: "list[Strip]" = []  # the strips of the settings
        # The prompt's variables: people replace `strip` there, and `play` should follow.
        self._names: "dict[str, object]" = {}

    def start(self, namespace: "dict[str, object]") -> None:
        """Start all that the settings ask for. With Adalight or no timers, run until Ctrl-C."""
        self.boot(namespace, services=True)
        if "strip" in namespace:
            self.tips()
        self.connect()
        self.scheduler.run_if_needed()

    def attach(self, namespace: "dict[str, object]") -> None:
        """Define the prompt's names. Unless `namespace` has a `strip`, start the stored ones."""
        self.boot(namespace, services=False)
        if "strip" in namespace:
            self.tips()

    def define(self, namespace: "dict[str, object]") -> None:
        self._names = namespace
        namespace.setdefault("Strip", Strip)
        namespace.setdefault("light", self.light_on_demand)
        for name in _OFFERED:
            namespace.setdefault(name, getattr(self, name))

    def boot(self, namespace: "dict[str, object]", services: bool) -> None:
        self.define(namespace)
        theirs = self._strips() if "strip" in namespace else None
        try:
            # What is needed only now would take 5 kB for good.
            with loader.Borrowing(_PACKAGE), self.scheduler:
                from .stack_fence import fence
                from .startup import Startup

                self.fence = self.fence or fence()
                startup = Startup(self.scheduler, theirs or [], self.light, self._remote)
                try:
                    startup.load(services)
                    if theirs is None:
                        startup.make_strips()
                    startup.start(services)
                finally:
                    self.light, self._remote = startup.light, startup.remote
                    self._own, self._wanted = startup.strips, startup.wanted
                    self._panels = startup.panels if theirs is None else self._panels
                    startup.offer(namespace, self._panels, made_strips=theirs is None)
        except ValueError as error:
            if theirs is None:
                print("pixelwire: %s. Mend the settings with `pixelwire deploy`." % error)

    def connect(self, network: "Network | None" = None) -> None:
        """Apart from `boot`, so that the server's code fills the gaps which that one's leaves."""
        if self._wanted:
            with loader.Borrowing(_PACKAGE), self.scheduler:
                from .services import Services

                services = Services(self.scheduler, self._own, self.light, self._wanted)
                services.start(network)
            self.server, self._wanted = services.server or self.server, {}
            if services.stream:
                self._names["stream"] = services.stream

    def play(
        self, effect: "Playable | None" = None, on: "Row | None" = None, **options: object
    ) -> None:
        """Run an effect, by name or as an object with `draw(ms)`, on a strip, a view or all."""
        if effect is None:
            print(", ".join(("selftest", "solid") + NAMES + tuple(loader.deployed_patterns())))
            return
        rows = self._open_strips() if on is None else [on]
        if not rows:
            raise ValueError(
                "no strip to play on: make one, as in strip = Strip('sk6812', 8, data=2)"
            )
        # An effect object draws on the one strip that it was made for.
        made = hasattr(effect, "draw") and not isinstance(effect, type)
        with self.scheduler:
            for row in rows[:1] if made else rows:
                self.scheduler.play(row, effect, options)
            if self.light:
                self.light.follow()
        self.scheduler.run_if_needed()

    def preset(self, which: "int | str | None" = None) -> None:
        """Recall a preset or a playlist by its name or number, or list them."""
        with self.scheduler:
            self._commands().recall(which)
        self.scheduler.run_if_needed()

    def save_preset(self, name: str) -> None:
        """Keep what is playing under this name, in place of any preset that has it."""
        with self.scheduler:
            self._commands().save(name)

    def save_playlist(self, name: str, presets: "Sequence[int | str]", seconds: float = 10) -> None:
        """Keep a list of presets that play in turn, each for so long."""
        with self.scheduler:
            self._commands().save_playlist(name, presets, seconds)

    def delete_preset(self, which: "int | str") -> None:
        with self.scheduler:
            self._commands().delete(which)

    def stop(self, on: "Row | None" = None) -> None:
        """Stop one strip's effect, or every effect and service. The LEDs keep the last frame."""
        self.scheduler.stop(on)

    def tips(self) -> None:
        """Say what there is to try."""
        with loader.Borrowing(_PACKAGE), self.scheduler:
            from .tips import tell

            tell(self._names.get("strip"), self._strips(), bool(self.scheduler.ticker))

    def remote(self) -> "Remote":
        if not self._remote:
            try:
                from ..controls.remote import Remote
            except ImportError:
                raise ImportError("`light` is not installed: it comes only by `pixelwire deploy`")
            self._remote = Remote(self._the_light())
        return self._remote

    def _commands(self) -> "Commands":
        try:
            from .commands import Commands
        except ImportError:
            raise ImportError("presets are not installed: they come only by `pixelwire deploy`")
        return Commands(self._the_light())

    def _the_light(self) -> "Light":
        if not self.light:
            from .startup import Startup

            self.light = Startup(self.scheduler, self._own, None).the_light()
        return self.light

    def _strips(self) -> "list[Strip]":
        strips = self._names.get("strips")
        found = strips if isinstance(strips, (list, tuple)) else ()
        return [strip for strip in found if isinstance(strip, Strip)]

    def _open_strips(self) -> "list[Row]":
        found: "list[Row]" = []
        for strip in [self._names.get("strip")] + list(self._strips()):
            if isinstance(strip, Strip) and not strip.closed and strip not in found:
                found.append(strip)
        return found
