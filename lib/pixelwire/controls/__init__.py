"""Buttons, knobs and lamps, and the light as programs use it. docs/controls.md is the manual.

A `button` or a `knob` reads its pins and calls back. The `remote` turns such calls into writes
of the light, and `wired` joins the two as the settings say. Each loads when it is first named.
"""

from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .button import Button as Button
    from .knob import Dial as Dial
    from .knob import Knob as Knob


def __getattr__(name: str) -> type:
    if name == "Button":
        from .button import Button

        return Button
    if name in ("Knob", "Dial"):
        from .knob import Dial, Knob

        return Knob if name == "Knob" else Dial
    raise AttributeError("pixelwire.controls has no %r" % name)
