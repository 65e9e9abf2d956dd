"""`esp32.RMT`, with the numbered channels of MicroPython 1.26 or the pooled ones of 1.27."""

import soc
import wire

_FIRST, _COUNT = soc.facts["rmt"]
_POOLED = soc.version >= (1, 27)
_PULSE_NS = 340  # that `write_pulses` takes for each
held = {}
stuck = set()  # channels that never finish
for_bitstream = _COUNT - 1

if soc.name == "ESP32":

    def raw_temperature():
        return 128


class RMT:
    def __init__(self, id, *, pin, clock_div=8):
        if _POOLED:
            id = min(set(range(_COUNT + 1)) - set(held))
        elif id == for_bitstream:
            raise ValueError("channel used by bitstream")
        if id >= _COUNT:
            raise OSError(-261, "ESP_ERR_NOT_FOUND")
        soc.route(pin.id, _FIRST + id)
        if id in held:  # noticed only once the harm is done
            held[id].step_ns = 12.5 * clock_div
            raise OSError(-259, "ESP_ERR_INVALID_STATE")
        self.id, self.pin, self.step_ns, self.ends = id, pin.id, 12.5 * clock_div, 0
        self._items = b""
        held[id] = self

    def write_pulses(self, durations, level):
        assert level and self.wait_done(), "this waits with no bound"
        if len(self._items) < 2 * len(durations):
            self._items = bytearray(2 * len(durations))
        if wire.events is not None:
            self._send(durations)

    def _send(self, durations):
        wire.advance(_PULSE_NS * len(durations))
        times = [self.step_ns * steps for steps in durations]
        for pin in soc.pins_of(_FIRST + self.id):
            wire.log("durations", wire.now, pin, times)
        self.ends = wire.now + (1e18 if self.id in stuck else sum(times))

    def wait_done(self):
        return wire.events is None or wire.now >= self.ends

    def deinit(self):
        if held.get(self.id) is self:
            del held[self.id]
            if _POOLED:
                soc.output[self.pin] = False
                soc.route(self.pin)

    @staticmethod
    def bitstream_channel():
        return for_bitstream

    if _POOLED:

        @staticmethod
        def bitstream_rmt():
            return for_bitstream is not None


def serves_bitstream():
    return for_bitstream is not None and (not _POOLED or len(held) < _COUNT)
