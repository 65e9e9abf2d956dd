"""The light for programs, buttons and knobs. Each call is one write, made whole or not at all."""

from ..light.scheduler import Service
from ..support import const
from ..support.checks import number, whole

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Protocol

    from ..light.light import Light
    from ..support.json_file import Table

    class Control(Protocol):
        pin: int

        def poll(self) -> None: ...
        def close(self) -> None: ...


_POLL_MS = const(20)


def bound(function: "Callable[..., None]", *given: object) -> "Callable[[], None]":
    """A lambda would keep all the code of the module that it was written in."""
    return lambda: function(*given)


class Remote(Service):
    """What is turned is "brightness", "effect", "preset", "palette", "speed" or an option."""

    name = "the buttons and knobs"

    def __init__(self, light: "Light") -> None:
        self._light = light
        self._controls: "list[Control]" = []

    def state(self) -> "Table":
        with self._light.scheduler:
            return self._light.report()

    def write(self, change: "Table") -> None:
        if not isinstance(change, dict):
            raise TypeError('a change is a dict such as {"on": True}, not %r' % (change,))
        self._light.write(change)

    def toggle(self) -> None:
        self._light.write({"on": "t"})

    def switch(self, on: bool) -> None:
        self._light.write({"on": bool(on)})

    def play(self, effect: str, **options: object) -> None:
        from ..light.adoption import as_write

        segment = as_write(self._light.editor, effect, options)
        self._light.write({"on": True, "seg": dict(segment, fxdef=True, frz=False)})

    def set(self, **options: object) -> None:
        from ..light.adoption import as_write

        with self._light.scheduler:
            segment = as_write(self._light.editor, self._segment()["fx"], options)
            del segment["fx"]
            self._light.write({"seg": segment})

    def recall(self, preset: "int | str") -> None:
        with self._light.scheduler:
            if isinstance(preset, str):
                from ..light.saving import named

                found = named(self._light.presets, preset)
                if not found:
                    raise ValueError("there is no preset %r" % preset)
                preset = found
            self._light.write({"ps": whole("a preset's number", preset, 1, 250)})

    def step(self, what: str, by: int = 1) -> None:
        with self._light.scheduler:
            change = self._moved(what, whole("by", by, -9999, 9999))
            if change:
                self._light.write(change)

    def turn(self, what: str, position: float) -> None:
        """From 0 to 1, over all that there is to choose from."""
        with self._light.scheduler:
            change = self._moved(what, float(number("position", position, 0, 1)))
            if change:
                self._light.write(change)

    def watch(self, control: "Control") -> None:
        """Poll a button or a knob from now on."""
        if not hasattr(control, "poll"):
            raise TypeError("this takes a Button, a Knob or a Dial, not %r" % (control,))
        self._controls = self._controls + [control]
        self._light.scheduler.serve(self)

    def poll(self) -> int:
        for control in self._controls:
            try:
                control.poll()
            except Exception as error:  # a user's function may raise anything
                print("pixelwire: GPIO %d: %s: %s" % (control.pin, type(error).__name__, error))
        return _POLL_MS

    def close(self) -> None:
        controls, self._controls = self._controls, []
        for control in controls:
            control.close()

    def _segment(self) -> "Table":
        """The first that is selected."""
        self._light.follow()
        segments = self._light.state.segments
        return segments[min([n for n in segments if segments[n]["sel"]] or segments)]

    def _moved(self, what: str, amount: float) -> "Table":
        """Apart, so that on a cramped board that module can go before an effect is made."""
        from .turning import stepped, turned

        if isinstance(amount, int):
            return stepped(self._light, self._segment(), what, amount)
        return turned(self._light, self._segment(), what, amount)
