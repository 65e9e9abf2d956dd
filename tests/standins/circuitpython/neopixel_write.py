"""The espressif port's: it counts 12 ns to a tick of 12.5."""

import wire


def neopixel_write(line, data):
    wire.pulses(line.pin.number, [ns // 12 * 12.5 for ns in (316, 948, 700, 564)], data)
