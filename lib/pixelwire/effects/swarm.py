"""Many small lights that are born, fly and fade: drops, sparks, flakes and stars."""

from array import array

from ..kernels import swarm
from ..pixels.brush import LED
from ..support import const
from ..support.shuffle import SHUFFLE
from .cycle import TURN, WAVE
from .spots import ZERO, Spots

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import ReadOnly
    from ..pixels.canvas import Canvas

LIVES = const(48)  # of a particle in one turn of the phase, on average
_PARTICLE_WORDS = const(6)
_HOME_X = const(3)  # places in the kernels' jobs
_HOME_Y = const(4)
_HUE = const(10)
_COUNT = const(0)
_SPOTS_AT_ONCE = const(56)  # which keeps their buffer to about 1 kB, however long the strip
_TABLES = SHUFFLE + WAVE


class Swarm:
    """`count` particles, with places as `Spots` has them. Shares are in 256ths.

    Each is born somewhere in `home`, which is x, y, and its columns and rows of LEDs. In one life
    it covers `travel`, and `scatter` in a direction of its own, or at least the `slowest` share of
    that. It also drops by `fall`, and strays by `sway`. With an `ease` of 256 it flies fast and
    then stops, and with -256 the reverse. Paces differ by the share `variety`; with none, all live
    together, once in a turn.

    It brightens for the share `rise` of its life and dims for `fade`, and may `flicker` as it ages.
    Its colour is one of `hues` palette entries from `hue` on. Its `tail` of so many spots covers
    the last `trail` of a life, in phase, and goes back down the palette by `cooling`.
    """

    def __init__(
        self,
        canvas: "Canvas",
        palette: "ReadOnly",
        count: int,
        *,
        home: "tuple[int, int, int, int]" = (0, 0, 0, 0),
        travel: "tuple[int, int]" = (0, 0),
        scatter: int = 0,
        slowest: int = 0,
        fall: int = 0,
        sway: int = 0,
        ease: int = 0,
        variety: int = 128,
        radius: int = LED,
        rise: int = 1,
        fade: int = 1,
        flicker: int = 0,
        hue: int = 0,
        hues: int = 0,
        tail: int = 1,
        trail: int = TURN,
        cooling: int = 0,
    ) -> None:
        batch = max(min(count, _SPOTS_AT_ONCE // tail), 1)
        self._spots = Spots(canvas, palette, batch * tail)
        self._particles = array("i", range(_PARTICLE_WORDS * count))  # `launch` fills it
        words, step = memoryview(self._particles), _PARTICLE_WORDS * batch
        self._batches = [words[first : first + step] for first in range(0, len(words), step)]
        more = LIVES * variety // 256
        lives = (LIVES - more // 2 if more else 1, more)
        birth = (home[0] + ZERO, home[1] + ZERO, home[2], home[3])
        way = (travel[0] + ZERO, travel[1] + ZERO, scatter, slowest)
        self._launch = array("i", (count,) + lives + birth + way)
        flight = (count, tail, trail // tail or 1, ease + 256, fall, sway, radius)
        self._fly = array("i", flight + (TURN // rise, TURN // fade, flicker, hue, hues, cooling))

    def move(self, x: int, y: int, hue: int) -> None:
        """Give it another home and another colour."""
        self._launch[_HOME_X] = x + ZERO
        self._launch[_HOME_Y] = y + ZERO
        self._fly[_HUE] = hue

    def draw(self, phase: int, seed: int = 0) -> None:
        """Add its light to the canvas. Each seed gives other lives."""
        swarm.launch(self._particles, _TABLES, self._launch, phase, seed)
        for batch in self._batches:
            self._fly[_COUNT] = len(batch) // _PARTICLE_WORDS
            self._spots.count = swarm.fly(self._spots.words, _TABLES, batch, self._fly)
            self._spots.draw()
