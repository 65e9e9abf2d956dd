"""The prompt's commands for presets, which go by name or by number."""

from ..support import const
from .timers import TENTH_MS

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ..console.json_file import Table
    from .keeper import Keeper


class Commands:
    def __init__(self, keeper: "Keeper") -> None:
        self._keeper, self._light = keeper, keeper.light

    def recall(self, which: "int | str | None") -> None:
        if which is not None:
            self._light.write({"ps": self._id(which)})
            return
        names = ["%3d  %s" % entry for entry in self._light.presets.names()]
        print("\n".join(names) or 'There are no presets: try save_preset("Evening").')

    def save(self, name: str) -> None:
        # With no timer, nothing plays while the prompt is there: what played last is meant.
        if not (
            self._keeper.follow(0) or self._light.driving() or not self._light.scheduler.has_timer()
        ):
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
        number = self._light.presets.named(name) or self._light.presets.free_id()
        self._light.write(dict(write, psave=number, n=name))
        print("Saved as preset %d." % number)

    def _id(self, which: "int | str") -> int:
        number = self._light.presets.named(which) if isinstance(which, str) else which
        if number is None or number not in self._light.presets:
            raise ValueError("there is no preset %r: preset() lists them" % (which,))
        return number
