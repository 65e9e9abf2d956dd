"""What a datasheet says about one kind of LED."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._types import Window


class Part:
    """One kind of LED. `Strip` checks the figures when it is given the part.

    A single-wire part gives `t0h`, `t0l`, `t1h` and `t1l`, each as (shortest, nominal, longest)
    in ns, and `reset_us`. A dual-wire part gives `max_freq` in Hz.
    """

    def __init__(
        self,
        name: str,
        *,
        order: str,
        channel_ma: float,
        idle_ma: float,
        input_high_v: float = 3.5,
        t0h: "Window" = (0, 0, 0),
        t0l: "Window" = (0, 0, 0),
        t1h: "Window" = (0, 0, 0),
        t1l: "Window" = (0, 0, 0),
        reset_us: int = 0,
        max_freq: int = 0,
        min_pulse_ns: int = 30,
        end_frame: str = "zeros",
        late_latch: bool = False,
        wake_us: int = 0,
        sleep_ma: float = 0,
    ) -> None:
        self.name = name
        self.order = order
        self.channel_ma = channel_ma
        self.idle_ma = idle_ma
        self.input_high_v = input_high_v  # at a 5 V supply
        self.t0h = t0h
        self.t0l = t0l
        self.t1h = t1h
        self.t1l = t1l
        self.reset_us = reset_us
        self.max_freq = max_freq  # 0 on a single-wire part
        self.min_pulse_ns = min_pulse_ns
        self.end_frame = end_frame
        self.late_latch = late_latch  # shows a frame only after the next 32 zeros
        self.wake_us = wake_us  # 0 on a part that cannot sleep
        self.sleep_ma = sleep_ma

    def __repr__(self) -> str:
        return "<Part %s>" % self.name
