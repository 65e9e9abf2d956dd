"""The console's timer beside other code, on stock firmware: in files, and in hard interrupts."""

import pytest

from pixelwire_tools.models import decode
from rig.bridge import files_in
from rig.images import image, library
from rig.pico import SLACK_NS, Pico

LEDS, RED = 4, (255, 0, 0)
_SETTING = f"""
import array, json, os, rp2, time, uctypes
from pixelwire import Strip
from pixelwire.support import whole_file
from pixelwire.light.scheduler import Scheduler, Service

scheduler, strip = Scheduler(), Strip("ws2811", {LEDS}, data=2)

class Saver(Service):
    name, saves = "the saver", 0
    def poll(self):
        self.saves += 1
        whole_file.write("saved", lambda: [str(self.saves).encode()])
        return 2
"""


@pytest.fixture(
    scope="module",
    params=["1.28", *(pytest.param(name, marks=pytest.mark.wide) for name in ("1.25", "pico2"))],
)
def board(request):
    pico = Pico(image(request.param), library())
    pico.run(_SETTING)
    return pico


def test_a_service_saves_files_between_a_programs_calls_and_never_inside_one(board):
    texts = {f"log{n}": f"line {n}\n" * 40 * n for n in range(1, 7)}
    saves, read = board.value("""
        saver, read = Saver(), {}
        scheduler.serve(saver)
        for n in range(1, 7):
            with open("log%d" % n, "w") as file:
                file.write("line %d\\n" % n * 40 * n)
            with open("log%d" % n) as file:
                read["log%d" % n] = file.read()
            time.sleep_ms(3)
        scheduler.stop()
        print((saver.saves, read))
    """)
    files = files_in(board.file_system())
    assert read == texts == {name: files[name].decode() for name in texts}
    assert int(files["saved"]) == saves > 3


def test_files_work_as_ever_behind_a_service(board):
    assert board.value("""
        os.mkdir("own"); os.chdir("own")
        service = Service(); service.name = "idle"
        scheduler = Scheduler(); scheduler.serve(service); scheduler.stop()
        with open("mine.py", "w") as file:
            print("A =", 1, file=file); file.write("B = "); json.dump([2], file)
        import mine
        file = open("mine.py", "rb")
        lines = list(file); file.seek(10)
        found = [mine.A, mine.B, lines, json.load(file), os.listdir(), os.stat("mine.py")[6]]
        where = array.array("i", [-3, 2])
        file.ioctl(2, uctypes.addressof(where))
        found += [where[0], file.read()]; file.close()
        try:
            open("missing")
        except OSError as error:
            found.append(error.errno)
        os.chdir("/")
        print(found)
    """) == [1, [2], [b"A = 1\n", b"B = [2]"], [2], ["mine.py"], 13, 10, b"[2]", 2]


@pytest.mark.parametrize("in_a_frame", [False, True])
def test_a_hard_interrupt_takes_the_strip_from_the_effect(board, in_a_frame):
    board.run(f"""
        alarms = bytearray(1)
        def alarm(_):
            strip.fill({RED}); strip.show(); alarms[0] += 1
        bell = rp2.StateMachine(7, rp2.asm_pio()(lambda: nop()))
        bell.irq(alarm, hard=True)
        RING = rp2.asm_pio_encode("irq(rel(0))", 0)

        class Blue:
            def draw(self, ms):
                if {in_a_frame} and ms > 30:
                    bell.exec(RING); time.sleep_us(100)
                strip.fill(255)
    """)
    with board.watch(2) as edges:
        said = board.run(f"""
            scheduler.play(strip, Blue(), {{"fade_ms": 0}}); time.sleep_ms(30)
            if not {in_a_frame}:
                bell.exec(RING)
            time.sleep_ms(70)
            print(alarms[0], strip.on_show)
        """)
    colours = [
        frame.colours for frame in decode("ws2811", LEDS, edges[2], slack_ns=SLACK_NS).frames
    ]
    first = colours.index([RED] * LEDS)
    assert said == "1 None\n" and colours[first - 1] == [(0, 0, 255)] * LEDS
    assert colours[first:] == [[RED] * LEDS] * (1 + in_a_frame)


def test_a_timer_of_the_users_loses_no_calls_beside_slow_frames(board):
    calls, ms = board.value("""
        import machine

        class Slow:
            def draw(self, ms):
                time.sleep_ms(48)

        class Eager(Service):
            name = "eager"
            def poll(self):
                return 1

        calls = []
        scheduler.serve(Eager()); scheduler.play(strip, Slow(), {"fade_ms": 0})
        began, timer = time.ticks_ms(), machine.Timer(period=23, callback=calls.append)
        time.sleep_ms(700)
        timer.deinit(); ms = time.ticks_diff(time.ticks_ms(), began)
        scheduler.stop(); time.sleep_ms(5)
        print((len(calls), ms))
    """)
    assert calls >= ms // 23 - 1 >= 29


@pytest.mark.wide
@pytest.mark.parametrize("at_the_prompt", [False, True])
def test_an_effect_that_never_returns_is_ended_and_the_board_goes_on(at_the_prompt):
    pico = Pico(image("1.28"), library())
    pico.run(_SETTING)
    pico.run("""
        class Stuck:
            def draw(self, ms):
                while ms > 30:
                    time.sleep_ms(100)
    """)
    start = "scheduler.play(strip, Stuck(), {'fade_ms': 0})"
    pico.write(start.encode() + (b"\x04" if at_the_prompt else b"; time.sleep(12); print(9)\x04"))
    assert b"Interrupt" not in pico.read_until(b"it did not return within 10 s")
    if not at_the_prompt:
        pico.read_until(b"9\r\n\x04\x04>")
    pico.advance(5)
    pico.received.clear()
    pico.write(b"print('ready')\nwhile True: pass\x04")
    pico.read_until(b"ready")
    pico.advance(20)
    pico.write(b"\x03")
    assert b"KeyboardInterrupt" in pico.read_until(b"\x04>", timeout=30)
