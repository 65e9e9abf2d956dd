"""`rp2.StateMachine`, for programs that send the words they are given down one pin."""

from collections.abc import Iterable

from rp2040py.peripherals import pio_registers as reg

from pixelwire_tools.sim.simulator import current
from pixelwire_tools.sim.standins.absent import Absent
from pixelwire_tools.sim.standins.machine import number_of
from pixelwire_tools.sim.standins.pio_assembler import Assembled

_WORD_BITS = 32
_PIN_COUNT_SHIFTS = {"out": 20, "set": 26, "sideset": 29}  # in PINCTRL


class PIO:
    IN_LOW, IN_HIGH, OUT_LOW, OUT_HIGH = range(4)
    SHIFT_LEFT, SHIFT_RIGHT = range(2)
    JOIN_NONE, JOIN_TX, JOIN_RX = range(3)

    def __init__(self, id: int) -> None:
        raise Absent("rp2.PIO()")


class StateMachine:
    def __init__(self, id: int, program: Assembled | None = None, *freq: int, **more: int) -> None:
        if program:
            self.init(program, *freq, **more)

    def init(self, program: Assembled, freq: int = -1, **options: int) -> None:
        settings = program.settings | options
        used = [kind for kind in _PIN_COUNT_SHIFTS if f"{kind}_base" in settings]
        pins = {number_of(settings[f"{kind}_base"]) for kind in used}
        widths = [settings.get(f"{kind}_init") for kind in used]
        wide = any(isinstance(width, tuple) and len(width) > 1 for width in widths)
        if len(pins) != 1 or wide or not program.waits_for_data:
            raise Absent("PIO program other than one that sends its data down one pin")
        system_hz = current().system_hz
        div = 256 if freq == -1 else system_hz * 256 // max(freq, 1)
        if not 256 <= div < 1 << 24:
            raise ValueError(f"a state machine cannot run at {freq} Hz")

        threshold = settings.get("pull_thresh", _WORD_BITS)
        autopull = bool(settings.get("autopull"))
        optional = program.side_is_optional
        registers = {
            reg.SM0_EXECCTRL: optional << 30 | program.wrap << 12 | program.wrap_target << 7,
            reg.SM0_SHIFTCTRL: (
                threshold % _WORD_BITS << 25
                | settings.get("out_shiftdir", PIO.SHIFT_LEFT) << 19
                | settings.get("in_shiftdir", PIO.SHIFT_LEFT) << 18
                | autopull << 17
            ),
            reg.SM0_PINCTRL: sum(1 << _PIN_COUNT_SHIFTS[kind] for kind in used)
            + (optional << _PIN_COUNT_SHIFTS["sideset"]),
        }
        order = "GRBW" if autopull and threshold == _WORD_BITS else "GRB"
        self._wire = current().pio_wire(pins.pop())
        self._wire.load(program.code, registers, div, order)

    def active(self, value: object = None) -> bool:
        if value is not None:
            self._wire.run(bool(value))
        return self._wire.running

    def put(self, value: int | Iterable[int], shift: int = 0) -> None:
        for word in [value] if isinstance(value, int) else value:
            self._wire.put((word << shift) % (1 << _WORD_BITS))
