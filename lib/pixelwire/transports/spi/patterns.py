"""Pure: which SPI rates can make a single-wire part's pulses, and with which bit patterns."""

from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Words
    from ...parts import Part

_LONGEST = 22  # bits in a pattern; with a byte's leftovers, that is still a small integer
# Below this, a Raspberry Pi does without DMA and pauses after every byte.
_LEAST_BYTES = 96
_SLOWEST_NS = 65536


class Patterns:
    """A 0 and a 1 at one rate. They may differ in length, which a narrow window needs.

    counts  T0H, T0L, T1H and T1L in SPI bits
    bits    the longer pattern's length; 0 where this rate cannot keep the windows
    margin  ns from the nearest limit of a window

    `tight` asks for the shortest pulses that the windows allow, not the nearest to nominal.
    The windows hold even if every bit is `late_ns` longer than `rate` says.
    """

    def __init__(self, part: "Part", rate: int, tight: bool, late_ns: int = 0) -> None:
        bit_ns = 1e9 / rate
        counts: "list[int]" = []
        self.counts = counts
        self.margin = 1000
        for shortest, nominal, longest in part.windows:
            # Half a nanosecond, because a bus reports its rate rounded.
            least = int((shortest - 0.5) / bit_ns) + 1
            most = int((longest + 0.5) / (bit_ns + late_ns))
            count = least if tight else max(least, min(round(nominal / bit_ns), most))
            ns = round(count * bit_ns)
            self.margin = min(self.margin, ns - shortest, longest - ns - count * late_ns)
            counts.append(count)
        self.bits = max(counts[0] + counts[1], counts[2] + counts[3])
        if self.margin < 0 or counts[0] >= counts[2] or self.bits > _LONGEST:
            self.bits = 0
        # The reset is sent as zeros, with a tenth to spare.
        self._reset = int(part.reset_us * 1100 / bit_ns) // 8 + 1

    def transfer_size(self, size: int) -> int:
        """Bytes on the bus for a frame. A zero leads: some buses show their first bit early."""
        return max(1 + size * self.bits + self._reset, _LEAST_BYTES)

    def most_bytes(self, limit: int) -> int:
        """The largest frame that a transfer of `limit` bytes holds."""
        return max(limit - 1 - self._reset, 0) // self.bits

    def job(self, size: int) -> "Words":
        """What the `spi_bits` kernel needs for frames of `size` bytes."""
        group = 4
        while group * self.bits > _LONGEST:
            group >>= 1
        job = array("i", (size, 1 + size * self.bits, group))
        for value in range(1 << group):
            pattern = length = 0
            for place in range(group - 1, -1, -1):
                high, low = self.counts[2:] if value >> place & 1 else self.counts[:2]
                pattern = (pattern + 1 << high) - 1 << low
                length += high + low
            job.append(pattern)
            job.append(length)
        return job


def rates(part: "Part", tight: bool, late_ns: int = 0) -> "list[int]":
    """The rates worth asking a bus for, best first. A bit more per pattern must buy 40 ns."""
    ranked = []
    ns = max(part.t0h[2] // 8, 40)
    while ns <= part.t0h[2] and ns < _SLOWEST_NS:
        patterns = Patterns(part, 1_000_000_000 // ns, tight, late_ns)
        if patterns.bits:
            cost = 40 * patterns.bits - patterns.margin
            ranked.append(cost * _SLOWEST_NS + ns)  # hundreds of pairs would crowd a board's heap
        ns += 1 + ns // 400
    ranked.sort()
    return [1_000_000_000 // (entry % _SLOWEST_NS) for entry in ranked]
