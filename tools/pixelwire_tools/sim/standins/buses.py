"""`machine.SPI` and `busio.SPI`, with LEDs on their pins. They read zeros."""

from pixelwire.output import holders
from pixelwire_tools.sim import pins
from pixelwire_tools.sim.simulator import current
from pixelwire_tools.sim.standins.absent import Absent, nothing
from pixelwire_tools.sim.standins.circuitpython import Peripheral
from pixelwire_tools.sim.standins.machine import number_of

Bytes = bytes | bytearray | memoryview


class _Bus:
    """`clock_pin` and `data_pin` are numbers."""

    clock_pin: int
    data_pin: int
    frequency: int
    _polarity = _phase = 0

    def _tune(self, baudrate: float, polarity: int, phase: int, bits: int) -> None:
        if baudrate < 1:
            raise ValueError(f"baudrate must be 1 or more, not {baudrate}")
        if bits != 8:
            raise Absent(f"SPI with {bits} bits")
        self.frequency, self._polarity, self._phase = int(baudrate), polarity, phase

    def _send(self, data: bytes) -> None:
        wire = current().spi_wire(self.clock_pin, self.data_pin)
        if self in holders:  # a strip was given this bus, and says what is on it
            source = holders[self].source
            wire.declare(getattr(source, "part", wire.part), source.count)
        # LEDs read at the clock's rise, which in modes 1 and 2 is when the data changes.
        wire.write(data, self.frequency, self._polarity != self._phase)


class MachineSPI(_Bus):
    LSB, MSB = 0, 1
    CONTROLLER = MASTER = 0
    deinit = nothing

    def __init__(self, id: object = 0, baudrate: int = 1_000_000, **options: object) -> None:
        suffix = id if isinstance(id, int) and id > 0 else ""
        self.clock_pin, self.data_pin = pins.named(f"SCK{suffix}"), pins.named(f"MOSI{suffix}")
        self._id, self._firstbit = id, self.MSB
        self.init(baudrate, **options)  # type: ignore[arg-type]

    def init(
        self,
        baudrate: int | None = None,
        *,
        polarity: int | None = None,
        phase: int | None = None,
        bits: int = 8,
        firstbit: int | None = None,
        sck: object = None,
        mosi: object = None,
        miso: object = None,
    ) -> None:
        self._tune(
            self.frequency if baudrate is None else baudrate,
            self._polarity if polarity is None else polarity,
            self._phase if phase is None else phase,
            bits,
        )
        self._firstbit = self._firstbit if firstbit is None else firstbit
        self.clock_pin = self.clock_pin if sck is None else number_of(sck)
        self.data_pin = self.data_pin if mosi is None else number_of(mosi)

    def write(self, buffer: Bytes | str) -> None:
        data = buffer.encode() if isinstance(buffer, str) else bytes(memoryview(buffer))
        if self._firstbit == self.LSB:
            data = bytes(int(f"{byte:08b}"[::-1], 2) for byte in data)
        self._send(data)

    def read(self, size: int, write: int = 0) -> bytes:
        self.write(bytes([write]) * size)
        return bytes(size)

    def readinto(self, buffer: bytearray, write: int = 0) -> None:
        buffer[:] = self.read(len(buffer), write)

    def write_readinto(self, out: Bytes, buffer: bytearray) -> None:
        self.write(out)
        buffer[:] = bytes(len(buffer))

    def __repr__(self) -> str:
        return f"SPI({self._id}, baudrate={self.frequency})"


class SoftSPI(MachineSPI):
    def __init__(self, baudrate: int = 500_000, **options: object) -> None:
        super().__init__(0, baudrate, **options)

    def __repr__(self) -> str:
        return f"SoftSPI(baudrate={self.frequency})"


class BusioSPI(_Bus, Peripheral):
    def __init__(
        self, clock: object, MOSI: object = None, MISO: object = None, half_duplex: bool = False
    ) -> None:
        self.clock_pin = pins.gpio(clock)
        self.data_pin = pins.named("MOSI") if MOSI is None else pins.gpio(MOSI)
        self.frequency = 250_000
        self._locked = False

    def try_lock(self) -> bool:
        was_locked, self._locked = self._locked, True
        return not was_locked

    def unlock(self) -> None:
        self._locked = False

    def configure(
        self, *, baudrate: int = 100_000, polarity: int = 0, phase: int = 0, bits: int = 8
    ) -> None:
        self._check_lock()
        self._tune(baudrate, polarity, phase, bits)

    def write(self, buffer: Bytes, *, start: int = 0, end: int | None = None) -> None:
        self._check_lock()
        self._send(bytes(buffer[start:end]))

    def readinto(
        self, buffer: bytearray, *, start: int = 0, end: int | None = None, write_value: int = 0
    ) -> None:
        size = len(buffer[start:end])
        self.write(bytes([write_value]) * size)
        buffer[start:end] = bytes(size)

    def write_readinto(self, out_buffer: Bytes, in_buffer: bytearray) -> None:
        self.write(out_buffer)
        in_buffer[:] = bytes(len(in_buffer))

    def _check_lock(self) -> None:
        if not self._locked:
            raise RuntimeError("the bus must be locked first, with try_lock()")
