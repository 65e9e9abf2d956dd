"""The prompt's commands for presets, which go by name or by number."""

from ..light import saving
from ..light.fields import TENTH_MS
from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ..light.light import Light
    from ..support.json_file import Table


class Commands:
    def __init__(self, light: "Light") -> None:
        self._light, self._presets = light, light.presets

    def recall(self, which: "int | str | None") -> None:
        if which is not None:
            self._light.write({"ps": self._id(which)})
            return
        names = [
            "%3d  %s" % (number, self._presets[number]["n"])
            for number in sorted(self._presets.texts)
        ]
        print("\n".join(names) or 'There are no presets: try save_preset("Evening").')

    def save(self, name: str) -> None:
        self._light.follow()
        # With no timer, nothing plays while the prompt is there: what played last is meant.
        if self._light.scheduler.ticker and not self._light.driving:
            raise ValueError('a preset keeps an effect that was played by name, as in play("fire")')
        self._save(name, {})

    def save_playlist(self, name: str, presets: "Sequence[int | str]", seconds: float) -> None:
        entries = [self._id(which) for which in presets]
        self._save(name, {"playlist": {"ps": entries, "dur": round(seconds * 1000 / TENTH_MS)}})

    def delete(self, which: "int | str") -> None:
        self._light.write({"pdel": self._id(which)})

    def _save(self, name: str, write: "Table") -> None:
        if not isinstance(name, str):
            raise TypeError("a preset's name is a string, not %r" % (name,))
        number = saving.id_for(self._presets, name)
        self._light.write(dict(write, psave=number, n=name))
        print("Saved as preset %d." % number)

    def _id(self, which: "int | str") -> int:
        number = saving.named(self._presets, which) if isinstance(which, str) else which
        if number is None or number not in self._presets:
            raise ValueError("there is no preset %r: preset() lists them" % (which,))
        return number
