"""Stock MicroPython on the emulated Pico, from `Strip` down to the decoded LEDs."""

import random
import statistics

import pytest

from rig import kernels
from rig.firmware import ALL_FREE, RESOURCES, chain, run_the_five_parts
from rig.images import as_mip_installs, image, library
from rig.pico import BoardError, Pico
from rig.strips import FIVE, SINGLE, colours

PRELUDE = RESOURCES + "import gc, micropython, time\nfrom pixelwire import Strip\n"
FORMS = ("mpy", "source")


def on(*usual):
    """Run a test on these firmwares, and on the others in the wide matrix."""
    every = [f"{version} {form}" for version in ("1.28", "1.25", "1.27") for form in FORMS]
    cases = [pytest.param(each, marks=() if each in usual else pytest.mark.wide) for each in every]
    return pytest.mark.parametrize("firmware", cases, indirect=True, scope="module")


@pytest.fixture(scope="module")
def firmware(request):
    version, form = request.param.split()
    board = Pico(image(version), library() if form == "mpy" else as_mip_installs())
    board.run(PRELUDE)
    return board


@pytest.fixture(scope="module")
def board():
    board = Pico(image("1.28"), library())
    board.run(PRELUDE)
    return board


@on("1.28 mpy", "1.25 mpy", "1.27 source")
def test_the_five_parts_run_at_once(firmware):
    edges = run_the_five_parts(firmware)
    for part, data, one_ns in [(FIVE[0], 2, 900), (FIVE[1], 3, 600)]:
        timing = chain(part, 4, edges, data).timing
        assert (timing["T0H"].median, timing["T1H"].median) == pytest.approx((300, one_ns), abs=24)


@on("1.28 mpy")
def test_the_thumb_kernels_equal_the_portable_ones(firmware):
    kernels.compare(firmware.value, "_thumb", rounds=16)


@on("1.27 source")  # whose compiler corrupts some indices
def test_the_viper_kernels_equal_the_portable_ones(firmware):
    kernels.compare(firmware.value, "_viper", rounds=12)


@on("1.25 mpy")  # which leaves the DMA channel running
def test_a_soft_reset_in_mid_frame_leaves_no_garbage(firmware):
    firmware.run("strip = Strip('587-2056-247F', 200, 2, 3, freq=20_000); strip.fill(0x112233)")
    firmware.run("strip.show()")
    firmware.write(b"\x04")
    firmware.read_until(b"raw REPL; CTRL-B to exit\r\n>")
    with firmware.watch(2, 3) as edges:
        # A channel that is not the one which the old strip had.
        firmware.run(PRELUDE + "other = rp2.DMA()")
        firmware.run("""
            with Strip('587-2056-247F', 2, 2, 3) as strip:
                time.sleep_ms(1)
                strip.fill((1, 2, 3))
                strip.show()
            other.close()
        """)
    assert [frame.colours for frame in chain(FIVE[2], 2, edges, 2, 3).frames] == [[(1, 2, 3)] * 2]


@pytest.mark.parametrize(
    ("part", "lanes"), [("sk6812", 3), ("sk6812", 8), ("sk6812", 16), ("0808-ic", 11)]
)
def test_lanes(board, part, lanes):
    picture = colours(random.Random(lanes), 2 * lanes)
    clock = None if part in SINGLE else 21
    with board.watch(*range(1, 22)) as edges:
        board.run(f"""
            machine.Pin({2 + lanes}, machine.Pin.OUT, value=1)
            with Strip({part!r}, 2, range(2, {2 + lanes}), {clock}) as strip:
                strip[:] = {picture}
                strip.show()
                strip.show()
            machine.Pin({2 + lanes}).off()
        """)
    for lane in range(lanes):
        frames = chain(part, 2, edges, 2 + lane, clock).frames
        assert [frame.colours for frame in frames] == [picture[2 * lane : 2 * lane + 2]] * 2
    assert (edges[1], len(edges[2 + lanes])) == ([], 2)


def test_show_returns_early_and_a_stall_or_an_edit_cannot_break_the_frame(board):
    with board.watch(2) as edges:
        busy = board.value("""
            with Strip("sk6812", 200, machine.Pin(2)) as strip:
                strip.fill((1, 2, 3))
                strip.show()
                strip.fill((9, 9, 9))
                print(strip.busy)
                state = machine.disable_irq()
                start = time.ticks_us()
                while time.ticks_diff(time.ticks_us(), start) < 5000:
                    pass
                machine.enable_irq(state)
        """)
    assert busy
    assert [frame.colours for frame in chain("sk6812", 200, edges, 2).frames] == [[(1, 2, 3)] * 200]


@pytest.mark.parametrize("part", SINGLE)
def test_back_to_back_frames_keep_the_reset(board, part):
    with board.watch(2) as edges:
        board.run(f"""
            with Strip({part!r}, 30, 2) as strip:
                for value in range(4):
                    strip.buf[89] = value
                    strip.show()
        """)
    frames = chain(part, 30, edges, 2).frames
    assert [frame.colours[-1] for frame in frames] == [(0, 0, value) for value in range(4)]


def test_wait_includes_the_last_bit_and_the_reset(board):
    with board.watch(2, 4) as edges:
        board.run("""
            done = machine.Pin(4, machine.Pin.OUT, value=0)
            with Strip("587-1024-147F", 20, 2) as strip:
                strip.show()
                strip.wait()
                done.on()
            done.off()
        """)
    assert edges[4][0][0] - edges[2][-1][0] >= 250_000


def test_a_dropped_strip_finishes_its_frame(board):
    with board.watch(2) as edges:
        board.run("""
            def show():
                strip = Strip("sk6812", 600, 2)
                strip.fill((1, 2, 3))
                strip.show()
            show()
            gc.collect()
            litter = [b"\\xff" * 1800 for _ in range(30)]
            del litter
            Strip("sk6812", 1, 2).deinit()
        """)
    assert [frame.colours for frame in chain("sk6812", 600, edges, 2).frames] == [[(1, 2, 3)] * 600]
    assert board.value("print(resources())") == ALL_FREE


def test_sleep_and_wake(board):
    with board.watch(2, 7) as edges:
        board.run("""
            with Strip("587-2086-247F", 3, 7, 2, auto_sleep=True) as strip:
                strip.fill((5, 6, 7))
                strip.sleep(1)
                strip[0] = 0
                strip.wake(2)
        """)
    frames = chain("587-2086-247F", 3, edges, 7, 2).frames
    assert frames[0].asleep == [False, True, True]
    assert (frames[-1].asleep, frames[-1].colours[2]) == ([True, True, False], (5, 6, 7))


def test_ashow_lets_other_tasks_run(board):
    with board.watch(2) as edges:
        turns = board.value("""
            import asyncio
            turns = []
            async def other():
                while True:
                    turns.append(strip.busy)
                    await asyncio.sleep(0)
            async def main():
                task = asyncio.create_task(other())
                await strip.ashow()
                task.cancel()
            with Strip("sk6812", 100, 2) as strip:
                strip.fill(5)
                asyncio.run(main())
            print(turns)
        """)
    assert any(turns)
    assert chain("sk6812", 100, edges, 2).colours == [(0, 0, 5)] * 100


def test_a_timer_that_shows_during_a_show_breaks_no_frame(board):
    with board.watch(2, 3) as edges:
        board.run("""
            with Strip("sk6812", 40, range(2, 4)) as strip:
                strip.fill((1, 2, 3))
                timer = machine.Timer(period=2, callback=lambda _: strip.show())
                for _ in range(8):
                    strip.show()
                timer.deinit()
        """)
    frames = chain("sk6812", 40, edges, 3).frames
    assert len(frames) >= 8
    assert all(frame.colours == [(1, 2, 3)] * 40 for frame in frames)


@pytest.mark.parametrize(
    "arguments",
    [
        "'sk6812', 30, 2",
        "'sk6812', 30, range(2, 12), gamma=2.2, max_ma=500, dither=True",
        "'587-2056-247F', 30, 2, 3, hd=True, max_ma=60, auto_sleep=True",
    ],
)
def test_no_frame_allocates(board, arguments):
    currents = board.value(f"""
        def frames(strip):
            micropython.heap_lock()
            try:
                for brightness in (1.0, 0.3, 0.001, 0.9):
                    strip.brightness = brightness
                    strip.fill((200, 100, 50))
                    strip[3] = 0
                    strip.show()
                    strip.wait()
            finally:
                micropython.heap_unlock()
        with Strip({arguments}) as strip:
            frames(strip)
            print((strip.current_ma, strip.max_ma))
    """)
    current, budget = currents
    assert 0.9 * budget <= current <= budget if budget else current > 30


@pytest.mark.parametrize("cycles", [2, pytest.param(100, marks=pytest.mark.wide)])
def test_cycles_leak_nothing(board, cycles):
    code = f"""
        def used(count):
            for _ in range(count):
                Strip("sk6812", 50, 2).show()
                Strip("0808-ic", 50, 2, 3).deinit()
            gc.collect()
            return gc.mem_alloc()
        print(([used(1), used({cycles // 2})], resources()))
    """
    (before, after), resources = board.value(code, 900)
    assert resources == ALL_FREE
    # The collector is conservative: a stale word can hold on to a little for a while.
    assert after - before < 1500


def test_only_free_machines_are_taken_and_running_out_changes_nothing(board):
    with board.watch(2) as edges:
        message, full, after = board.value("""
            theirs = rp2.asm_pio()(lambda: nop()[31])
            foreign = [rp2.StateMachine(n, theirs, freq=2000) for n in (0, 2, 3, 4, 5, 6)]
            for each in foreign:
                each.active(1)
            strips = [Strip("sk6812", 1, pin) for pin in (2, 3)]
            full = resources()
            try:
                Strip("587-1024-147F", 1, 4)
            except RuntimeError as error:
                message = str(error)
            assert resources() == full
            strips[0].fill(1)
            strips[0].show()
            for strip in strips:
                strip.deinit()
            print((message, full, resources()))
            for each in foreign:
                each.active(0)
            for block in (0, 1):
                rp2.PIO(block).remove_program(theirs)
        """)
    assert "no free PIO state machine" in message
    assert (full[0], after) == (0xFF, (0x7D, 12, 62))
    assert chain("sk6812", 1, edges, 2).colours == [(0, 0, 1)]


@pytest.mark.wide
def test_strips_of_one_part_share_a_program(board):
    resources = board.value("""
        strips = [Strip("sk6812", 1 + pin, pin) for pin in range(8)]
        print(resources())
        for strip in strips:
            strip.deinit()
    """)
    assert resources == (0xFF, 4, 64 - 2 * 11)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("'sk6812', 40_000, 2", "ValueError: not enough RAM for 40000 LEDs"),
        ("'sk6812', 1, 30", "ValueError: 30 is not a GPIO"),
        ("'sk6812', 1, [2, 4]", "ValueError: lanes need consecutive"),
        ("'sk6821', 1, 2", "nearest names are sk6812"),
        ("'0808-ic', 1, 2, machine.Pin(2)", "a clock its own"),
    ],
)
def test_bad_input_leaks_nothing(board, arguments, cause):
    with pytest.raises(BoardError, match=cause):
        board.run(f"Strip({arguments})")
    assert board.value("print(resources())") == ALL_FREE


def test_a_plain_strip_loads_nothing_it_does_not_use():
    board = Pico(image("1.28"), library())
    loaded = board.value("""
        import sys
        from pixelwire import Strip
        strip = Strip("sk6812", 1, 2)
        strip.fill(1)
        strip.show()
        print([name[10:] for name in sys.modules if name.startswith("pixelwire.")])
    """)
    assert "strip" in loaded and "kernels.thumb.core" in loaded
    unused = (
        "checks",
        "clashes",
        "light",
        "budget",
        "lamps",
        "dual_wire",
        "lanes",
        "spi",
        "portable",
        "view",
        "effects",
    )
    assert [name for name in loaded if set(name.split(".")) & set(unused)] == []


def test_the_default_clock_is_five_megahertz(board):
    with board.watch(3) as edges:
        board.run("with Strip('0808-ic', 8, 2, 3) as strip: strip.show()")
    rises = [ns for ns, level in edges[3] if level]
    periods = [later - earlier for earlier, later in zip(rises, rises[1:])]
    assert statistics.mean(periods) == pytest.approx(200, abs=1)


def test_ctrl_c_as_a_frame_is_sent_leaves_the_strip_working(board):
    """USB is read at the last jump in the transport, so the interrupt comes at the one after."""
    board.run("""
        from pixelwire.transports.rp2 import PioDma

        class Slow(PioDma):
            def send(self, frame):
                PioDma.send(self, frame)
                if self.announce:
                    print("sending")
                    if sum(range(30000)):
                        pass

        Slow.announce = True
        strip = Strip("sk6812", 2, data=2, transport=Slow)
    """)
    board.write(b"strip.show()\x04")
    board.read_until(b"sending")
    board.advance(1)
    board.write(b"\x03")
    assert b"KeyboardInterrupt" in board.read_until(b"\x04>")
    with board.watch(2) as edges:
        board.run("Slow.announce = False; strip.fill(0x010203); strip.show(); strip.wait()")
        board.run('with Strip("sk6812", 2, data=2) as strip: strip.show()')
    frames = chain("sk6812", 2, edges, 2).frames
    assert [frame.colours for frame in frames] == [[(1, 2, 3)] * 2, [(0, 0, 0)] * 2]
