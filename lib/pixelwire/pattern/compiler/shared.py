"""Works out whatever is the same for every LED, and hands it to an engine's parameters."""

from ...support import const
from . import wide

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .graph import Graph, Node

_WORD = const(30)

_MASK = const(0x3FFFFFFF)
# A spin's rate is two limbs, each so short that its product with a lap is a small integer.
_LAP_MS = const(512)
_LIMB = const(21)
_LIMB_MASK = const((1 << _LIMB) - 1)
_SPARE = const(2 * _LIMB - _WORD)  # the bits that it has below a word's


class Parameter:
    """Where an engine wants a shared node's value. If it `wraps`, only its fraction counts."""

    node: "Node"
    wraps: bool

    def take(self) -> bool:
        """Take the node's value, and say whether the engine allows for it."""
        self.put((self.node.value >> wide.POINT - _WORD - 1) + 1 >> 1 & _MASK)
        return True

    def put(self, word: int) -> None:
        """Take a phase's word."""
        raise NotImplementedError


class Spin:
    """A phase that turns at a fixed rate, as that of `t * speed` does.

    Long integers are slow and take RAM, so they set it only once a lap, and small ones do the rest.
    """

    def __init__(self, parameter: Parameter, start: int) -> None:
        """`start` is its value at the start of the lap, and its node has that of 1 ms later."""
        self._parameter = parameter
        dropped = wide.POINT - 2 * _LIMB
        rate = (parameter.node.value - start >> dropped - 1) + 1 >> 1
        start = (start >> dropped) + (1 << _SPARE - 1)  # so that words are rounded
        self._coarse, self._fine = _small(rate >> _LIMB & _LIMB_MASK), _small(rate & _LIMB_MASK)
        self._start, self._rest = _small(start >> _SPARE & _MASK), _small(start % (1 << _SPARE))

    def turn_to(self, ms: int) -> None:
        """So far into the lap. A whole turn is taken off before each sum, to keep it small."""
        word = self._start + ~_MASK + ((ms * self._coarse & _LIMB_MASK) << _WORD - _LIMB) & _MASK
        self._parameter.put(word + ~_MASK + (ms * self._fine + self._rest >> _SPARE) & _MASK)


class Shared:
    def __init__(self, graph: "Graph", ms: int) -> None:
        self._time = graph.time
        self._nodes = [node for node in graph.nodes if node.args and not node.varies]
        self._timed_nodes = [node for node in self._nodes if node.timed]
        self._work_out(self._nodes, ms)

    def connect(self, parameters: "list[Parameter]") -> None:
        self._parameters = parameters
        self._timed = [parameter for parameter in parameters if parameter.node.timed]
        self._spins: "list[Spin]" = []
        self._only_spins = self._all_turn_evenly()

    def bind_all(self, ms: int) -> bool:
        """After a constant has changed. It says whether the engine allows for every value."""
        self._lap: "int | None" = None  # the one that the spins are for
        self._work_out(self._nodes, ms)
        return all(parameter.take() for parameter in self._parameters)

    def bind_time(self, ms: int) -> bool:
        """The same, if only the time has changed."""
        if not self._only_spins:
            return self._bind_timed(ms)
        if ms // _LAP_MS != self._lap:
            self._begin_lap(ms // _LAP_MS)
        ms %= _LAP_MS
        for spin in self._spins:
            spin.turn_to(ms)
        return True

    def _bind_timed(self, ms: int) -> bool:
        self._work_out(self._timed_nodes, ms)
        for parameter in self._timed:
            if not parameter.take():
                return False
        return True

    def _work_out(self, nodes: "list[Node]", ms: int) -> None:
        self._time.value = ms * wide.ONE // 1000
        for node in nodes:
            node.work_out()

    def _begin_lap(self, lap: int) -> None:
        self._work_out(self._timed_nodes, lap * _LAP_MS)
        starts = [parameter.node.value for parameter in self._timed]
        self._work_out(self._timed_nodes, lap * _LAP_MS + 1)
        self._spins, self._lap = list(map(Spin, self._timed, starts)), lap

    def _all_turn_evenly(self) -> bool:
        linear = {self._time}
        for node in self._timed_nodes:
            moving = [arg for arg in node.args if arg.timed]
            if node.op in ("add", "neg") or node.op == "mul" and len(moving) == 1:
                if linear.issuperset(moving):
                    linear.add(node)
        for parameter in self._timed:
            node = parameter.node
            if not parameter.wraps or (node.args[0] if node.op == "phase" else node) not in linear:
                return False
        return True


def _small(number: int) -> int:
    """What comes of a long integer stays one on a board, however small."""
    return int(str(number))
