"""CircuitPython's pins, which one object at a time may hold."""

import wire

claimed = set()
delay_us = wire.sleep_us


class Pin:
    def __init__(self, number):
        self.number = number


pin = wire.Namespace(**{"GPIO%d" % number: Pin(number) for number in range(22)})


def claim(*pins):
    if any(each.number in claimed for each in pins):
        raise ValueError("pin in use")
    claimed.update([each.number for each in pins])


def release(*pins):
    for each in pins:
        claimed.remove(each.number)
        wire.level(each.number, 0)
