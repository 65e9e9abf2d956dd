"""For the unix port: a clock that only sleeps move, so that the host's speed decides nothing."""

STILL_CLOCK = """
from pixelwire.support import clock

class time:
    now = clock.ticks_ms()
    def ticks_ms():
        return time.now
    def sleep_ms(ms):
        time.now += ms

clock.time = time
"""
