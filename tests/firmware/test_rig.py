"""The rig itself: what it measures must be the firmware's doing, and not the emulator's."""

import math

import pytest

from rig import rp2350js
from rig.bridge import files_in
from rig.circuitpython import CircuitPico
from rig.images import image
from rig.pico import STEP_NS, Pico
from rig.rp2040py import Rp2040py
from rig.rp2350js import EmulatorError, Rp2350js

LOOP = """
    import machine, time

    def loop_us():
        start = time.ticks_us()
        for _ in range(3000):
            pass
        return time.ticks_diff(time.ticks_us(), start)

    state = machine.disable_irq()
    off = loop_us()
    machine.enable_irq(state)
    print((off, loop_us()))
"""
on_both_chips = pytest.mark.parametrize("name", ["1.28", "pico2"])
on_each_emulator = pytest.mark.parametrize(
    ("name", "emulator"), [("1.28", Rp2350js), ("pico2", Rp2350js), ("1.28", Rp2040py)]
)


@pytest.fixture
def emulator():
    return Rp2350js


@pytest.fixture
def board(name, emulator):
    return Pico(image(name), {}, emulator=emulator)


@on_each_emulator
def test_a_quiet_usb_host_costs_the_firmware_nothing(board):
    off, on = board.value(LOOP)
    assert on <= 1.05 * off


@on_each_emulator
def test_the_host_sends_as_fast_as_the_firmware_reads(board):
    data = bytes(range(32, 96)) * 64
    board.run(f"import sys\nheard = bytearray({len(data)})")
    board.write(b"print('ready'); sys.stdin.buffer.readinto(heard)\x04")
    board.read_until(b"ready")
    start = board.nanos
    board.write(data)
    board.read_until(b"\x04\x04>")
    assert 100 < len(data) / (board.nanos - start) * 1e6 <= 19 * 64  # bytes a millisecond
    assert board.value("print(heard == bytes(range(32, 96)) * 64)")


@on_each_emulator
def test_a_step_takes_the_same_emulated_time_on_any_host(board):
    board.run("pass")  # and now it sleeps, which an emulator can skip through
    start = board.nanos
    board.step()
    assert board.nanos - start == pytest.approx(STEP_NS, rel=0.01)


@on_each_emulator
def test_long_output_arrives_in_order(board):
    assert board.value("print(str(list(range(500))))") == list(range(500))


def test_both_emulators_give_the_built_in_driver_the_same_times():
    code = """
        import machine, neopixel, time
        pixels = neopixel.NeoPixel(machine.Pin(2), 100)
        times = []
        for work in (lambda: pixels.fill((1, 2, 3)), pixels.write):
            start = time.ticks_us()
            work()
            times.append(time.ticks_diff(time.ticks_us(), start))
        print(times)
    """
    ours, theirs = (Pico(image("1.28"), {}, emulator=e).value(code) for e in (Rp2350js, Rp2040py))
    assert ours == pytest.approx(theirs, rel=0.01)


@on_both_chips
def test_files_outlast_a_soft_and_a_hard_reset(board):
    board.run("with open('main.py', 'w') as file: file.write('print(answer := 6 * 7)')")
    assert list(files_in(board.file_system())) == ["main.py"]
    board.write(b"\x02\x04")
    board.read_until(b"42\r\n")
    board.read_until(b">>> ")
    board.write(b"import machine; answer = 0; machine.reset()\r")
    board.step_until(lambda: not board.mcu.connected)
    board.step_until(lambda: board.mcu.connected)
    assert board.value("print(answer)") == 42


@on_both_chips
def test_core_1_runs_a_thread_again_after_a_soft_reset(board):
    for _ in range(2):
        cores = board.value("""
            import _thread, machine
            CPUID = 0xD0000000
            cores = [machine.mem32[CPUID]]
            def forever():
                cores.append(machine.mem32[CPUID])
                while True:
                    pass
            _thread.start_new_thread(forever, ())
            while len(cores) < 2:
                pass
            print(cores)
        """)
        assert cores == [0, 1]
        board.soft_reset()


@on_both_chips
@pytest.mark.parametrize("megahertz", [48, 200])
def test_pio_and_plain_pins_keep_time_at_any_clock_while_the_cpu_sleeps(board, megahertz):
    with board.watch(2, 3) as edges:
        board.run(f"""
            import machine, rp2, time
            machine.freq({megahertz}_000_000)
            @rp2.asm_pio(set_init=rp2.PIO.OUT_LOW)
            def pulse():
                set(pins, 1)
                set(pins, 0)[2]
            pin = machine.Pin(3, machine.Pin.OUT, value=0)
            rp2.StateMachine(0, pulse, 4_000_000, set_base=machine.Pin(2)).active(1)
            pin.value(1)
            time.sleep_ms(3)
            pin.toggle()
        """)
    times = [ns for ns, _ in edges[2]]
    assert {round(b - a) for a, b in zip(times, times[1:])} == {250, 750}
    (rose, _), (fell, _) = edges[3]
    assert 2e6 < fell - rose < 3.2e6


@on_both_chips
def test_timers_are_freed_and_viper_catches(board):
    found = board.value("""
        import machine
        for _ in range(20):
            machine.Timer(period=1000, callback=print).deinit()
        @micropython.viper
        def guarded() -> int:
            try:
                raise ValueError
            except ValueError:
                return 7
        print(guarded())
    """)
    assert found == 7


@pytest.mark.parametrize("name", ["pico2", "pico2-w", "pico2-circuitpython"])
def test_the_floating_point_unit_agrees_with_this_machines(name):
    code = """[
        [x + y, x - y, x * y, x / y, x // y, x % y, abs(x) ** y, x < y, x == y, min(x, y), -x,
         round(x), int(x), math.ceil(x), math.floor(x), math.sqrt(abs(x)), math.sin(x),
         math.cos(y), math.exp(y), math.log(abs(x)), math.atan2(x, y), float("%.2f" % y)]
        for x in (2.5, -3.5, 0.375, 255, -17.25) for y in (8.0, 2.5, -0.75)
    ]"""
    board = (CircuitPico if "circuitpython" in name else Pico)(image(name), {})
    for found, expected in zip(
        board.value(f"import math\nprint({code})"), eval(code, {"math": math}), strict=True
    ):
        assert found == pytest.approx(expected, rel=1e-4, abs=1e-5)


@pytest.mark.parametrize("name", ["1.28"])
@pytest.mark.parametrize("access", ["return words[0]", "words[0] = 1"])
def test_an_unaligned_word_fails_as_on_a_cortex_m0(board, access):
    with pytest.raises(EmulatorError, match="aligned"):
        board.run(f"""
            @micropython.viper
            def touch(words: ptr32) -> int:
                {access}
                return 0
            touch(memoryview(bytearray(8))[1:])
        """)


def test_without_node_the_pico_still_runs_and_the_pico_2_is_skipped(monkeypatch):
    pico, pico2 = image("1.28"), image("pico2")
    monkeypatch.setenv("PATH", "")
    assert Pico(pico, {}).value("print(6 * 7)") == 42
    with pytest.raises(pytest.skip.Exception, match=rp2350js.NO_NODE):
        Pico(pico2)


@on_both_chips
def test_a_halfword_stored_at_a_negative_offset_leaves_its_neighbour_alone(name):
    shifts = "[0x123456789ABC << n for n in (16, 31, 32, 48, 64)]"
    assert Pico(image(name), {}).value(f"print({shifts})") == eval(shifts)
