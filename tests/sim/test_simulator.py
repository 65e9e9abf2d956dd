import asyncio
import random
import threading
import time

import pytest

from pixelwire import Strip, parts, transports
from pixelwire.support import clock
from pixelwire_tools.sim import Simulator
from rig.signals import random_colours


@pytest.mark.parametrize("part", parts.PARTS, ids=repr)
def test_every_part_receives_what_was_shown(part):
    simulator, clock_pin = Simulator(), 3 if part.max_freq else None
    strip = Strip(part, 5, data=2, clock=clock_pin, transport=simulator.connect)
    colours = [tuple(random.Random(led).randbytes(len(part.order))) for led in range(5)]
    strip[:] = colours
    strip.show()
    strip.show()
    chain = simulator.chain(part, 5, 2, clock_pin)
    assert ([frame.colours for frame in chain.frames], chain.violations) == ([colours] * 2, [])


@pytest.mark.parametrize("lanes", [2, 7, 8, 9, 16])
@pytest.mark.parametrize(("part", "clock_pin"), [("sk6812", None), ("0808-ic", 0)])
def test_lanes_reach_their_own_pins(part, clock_pin, lanes):
    colours = random_colours(random.Random(lanes), 2 * lanes)
    with Simulator() as simulator:
        strip = Strip(part, 2, data=range(2, 2 + lanes), clock=clock_pin)
        strip[:] = colours
        strip.show()
    chains = [simulator.chain(part, 2, 2 + lane, clock_pin) for lane in range(lanes)]
    assert [colour for chain in chains for colour in chain.colours] == colours
    assert simulator.edges(1) == simulator.edges(2 + lanes) == []


def test_edges_fall_on_system_clocks():
    with Simulator(50_000_000) as simulator:
        Strip("sk6812", 1, data=2).show()
    simulator.drain()
    times = [ns for ns, _ in simulator.edges(2)]
    assert all(ns % 20 == 0 for ns in times)
    assert [times[1] - times[0], times[2] - times[1]] == [300, 900]


def test_a_frame_is_read_while_it_goes_out():
    simulator, frame = Simulator(), bytearray(30)
    link = simulator.connect(parts.find("sk6812"), 30, (2,), None, 0)
    link.open()
    link.send(frame)
    assert (simulator.now_ns, simulator.edges(2)) == (0, [])
    simulator.advance(150_000)
    frame[:] = b"\xff" * 30
    colours = simulator.chain("sk6812", 10, 2).colours
    assert (colours[0], colours[-1]) == ((0, 0, 0), (255, 255, 255))


def test_strips_run_at_once_and_polling_moves_time():
    with Simulator() as simulator:
        strips = [Strip("sk6812", 20, data=pin) for pin in (2, 4)]
        for strip in strips:
            strip.show()
        while strips[0].busy:
            pass
        assert not strips[1].busy
    assert simulator.edges(2) == simulator.edges(4) != []


def test_two_simulators_do_not_share_pins():
    simulators = [Simulator(), Simulator()]
    strips = [Strip("sk6812", 1, data=2, transport=each.connect) for each in simulators]
    for strip in strips:
        strip.show()
    assert [len(each.chain("sk6812", 1, 2).frames) for each in simulators] == [1, 1]


def test_board_code_has_virtual_time():
    real_sleep = time.sleep
    with Simulator() as simulator:
        time.sleep(3600)
        time.sleep_ms(20)
        clock.sleep_us(1000)
        assert simulator.now_ns == 3600_021_000_000
        assert (time.ticks_ms(), clock.ticks_ms(), int(time.monotonic())) == (
            3600021,
            3600021,
            3600,
        )
        deadline = time.ticks_add(time.ticks_us(), 500)
        while time.ticks_diff(deadline, time.ticks_us()) > 0:
            pass
    assert (time.sleep, hasattr(time, "ticks_ms"), transports.override) == (real_sleep, False, None)


def test_other_threads_keep_real_time():
    with Simulator() as simulator:
        thread = threading.Thread(target=lambda: time.sleep(0.001))
        thread.start()
        thread.join()
    assert simulator.now_ns == 0


def test_asyncio_runs_in_virtual_time():
    async def blink(strip):
        for level in (1, 2):
            strip.fill((level, 0, 0))
            await strip.ashow()
            await asyncio.sleep_ms(60_000)

    with Simulator() as simulator:
        asyncio.run(blink(Strip("sk6812", 1, data=2)))
    first, second = simulator.chain("sk6812", 1, 2).frames
    assert second.start_ns - first.start_ns == pytest.approx(60e9, abs=1e6)


@pytest.mark.parametrize(("data", "cause"), [((2, 4), "consecutive"), (256, "no GPIO 256")])
def test_pins_that_no_board_has_are_refused(data, cause):
    with Simulator(), pytest.raises(ValueError, match=cause):
        Strip("sk6812", 1, data=data)
