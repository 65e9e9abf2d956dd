"""A microphone on I2S or on an ADC pin."""

from ..support import const
from ..support.checks import whole
from ..support.clock import ticks_ms, ticks_since
from ..support.heard import LISTENING, bands, meters
from .analyser import Analyser

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Protocol

    from .._types import Numbers, Words

    class SoundInput(Protocol):
        job: Words  # where the newest samples lie, as `spectrum.window` takes that
        gate: int

        def samples(self) -> Numbers: ...
        def close(self) -> None: ...


_LONGEST_STEP_MS = const(1000)


class Microphone:
    """Give it `pin`, or else `sck`, `ws` and `sd`. Call `poll` before each frame."""

    def __init__(
        self,
        pin: "int | None" = None,
        *,
        sck: "int | None" = None,
        ws: "int | None" = None,
        sd: "int | None" = None,
        gate: "int | None" = None,
        source: "SoundInput | None" = None,
    ) -> None:
        if gate is not None:
            whole("gate", gate, 1, 32_767)
        self._source = source = source or _opened(pin, sck, ws, sd)
        try:
            self._analyser = Analyser(gate or source.gate)
        except BaseException:
            source.close()
            raise
        self._polled = ticks_ms()
        meters[LISTENING] = 1

    def poll(self) -> None:
        now, source = ticks_ms(), self._source
        ms, self._polled = min(ticks_since(self._polled, now), _LONGEST_STEP_MS), now
        self._analyser.hear(source.samples(), source.job, ms)

    def close(self) -> None:
        self._source.close()
        bands[:], meters[:] = bytes(len(bands)), bytes(len(meters))


def _opened(
    pin: "int | None", sck: "int | None", ws: "int | None", sd: "int | None"
) -> "SoundInput":
    if pin is not None and sck is ws is sd is None:
        from .adc import Sampler

        return Sampler(pin)
    if pin is not None or sck is None or ws is None or sd is None:
        raise TypeError("a microphone has a pin, or for I2S all of sck, ws and sd")
    from .i2s import Listener

    return Listener(sck, ws, sd)
