"""A status panel that sleeps between changes: a heartbeat, a door alarm and a battery gauge."""

import time

import machine

from pixelwire import Strip
from pixelwire.indicators import Panel, blink, code, level

DOOR, BATTERY = 14, 26  # pins
EMPTY_V, FULL_V = 3.6, 4.8  # three alkaline cells
FULL_SCALE_V = 6.6  # 3.3 V, behind a divider of two equal resistors
LOW = 0.2
GAUGE_MS = 3000
LONGEST_SLEEP_MS = 250  # so that the door is noticed soon

strip = Strip("587-2056-247F", 6, data=3, clock=2, brightness=0.3)
panel = Panel(strip, {"alive": 0, "door": 1, "battery": range(2, 6)})
door = machine.Pin(DOOR, machine.Pin.IN, machine.Pin.PULL_UP)
battery = machine.ADC(BATTERY)


def charge() -> float:
    volts = battery.read_u16() / 65535 * FULL_SCALE_V
    return min(max((volts - EMPTY_V) / (FULL_V - EMPTY_V), 0), 1)


def on_door(is_open: bool) -> None:
    if is_open:
        panel.set("door", blink("orange", period_ms=500))
        panel.set("battery", level("lime", charge()), for_ms=GAUGE_MS)
    else:
        panel.clear("door")


def run() -> None:
    panel.set("alive", blink("lime", on_ms=50))
    started = time.ticks_ms()
    was_open = was_low = False
    while True:
        is_open, is_low = bool(door.value()), charge() < LOW
        if is_open != was_open:
            on_door(is_open)
        if is_low and not was_low:
            panel.set("alive", code("red", 2), priority=1)  # it covers the heartbeat
        elif was_low and not is_low:
            panel.clear("alive", priority=1)
        was_open, was_low = is_open, is_low
        now = time.ticks_diff(time.ticks_ms(), started)
        panel.draw(now)
        strip.show()
        strip.wait()
        machine.lightsleep(min(panel.steady_for(now) or LONGEST_SLEEP_MS, LONGEST_SLEEP_MS))


run()
