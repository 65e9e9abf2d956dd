"""Buttons, knobs and encoders, seen in the frames that they cause."""

import random

import pytest

# Shows each new value of `read()` in the first LED.
WATCH = """
import neopixel
row, last = neopixel.NeoPixel(2, 1), None
while True:
    if (value := int(read())) != last:
        row[0], last = (value >> 8 & 255, value & 255, 0), value
        if not hasattr(row, "show"):
            row.write()
"""
PIN = "from machine import *\nread = Pin(14, Pin.IN, {}).value"
DIGITALIO = """import board, digitalio
button = digitalio.DigitalInOut(board.D14)
button.pull = digitalio.Pull.{}
read = lambda: button.value"""
ENCODER = """import board, rotaryio
knob = rotaryio.IncrementalEncoder(board.GP10, board.GP11)
read = lambda: knob.position + 100"""


def values(seen):
    return [frame[0][0] << 8 | frame[0][1] for frame in seen]


@pytest.mark.parametrize(
    ("start", "rest"),
    [
        (PIN.format("Pin.PULL_UP"), 1),
        (PIN.format("Pin.PULL_DOWN"), 0),
        (PIN.format("None"), 0),
        ("from machine import *\nread = Signal(Pin(14, Pin.IN, Pin.PULL_UP), invert=True)", 0),
        (DIGITALIO.format("UP"), 1),
        (DIGITALIO.format("DOWN"), 0),
        ("import board, touchio\npad = touchio.TouchIn(board.IO14)\nread = lambda: pad.value", 0),
    ],
)
def test_a_press_takes_a_pin_from_its_rest_and_back(frames, start, rest):
    seen = frames(start + WATCH, "GP14=press@0.1,hold@0.5,release@600ms", most=5)
    assert values(seen) == [rest, 1 - rest, rest, 1 - rest, rest]
    assert seen.seconds == [0, 0.1, 0.3, 0.5, 0.6]


def test_a_level_overrules_the_pull(frames):
    assert values(frames(PIN.format("Pin.PULL_UP") + WATCH, "14=0", "14=High@0.1", most=2)) == [
        0,
        1,
    ]


@pytest.mark.parametrize(
    ("start", "pin", "expected"),
    [
        ("read = machine.ADC(machine.Pin(26)).read_u16", "26", [32768, 16384, 65535]),
        ("read = machine.ADC(1).read_u16", "GP27", [32768, 16384, 65535]),
        ("read = machine.ADC(machine.Pin(4), atten=3).read", "4", [2048, 1024, 4095]),
        ("read = machine.ADC(0).read", "26", [512, 256, 1023]),
        (
            "import analogio, board\nknob = analogio.AnalogIn(board.A0)\nread = lambda: knob.value",
            "a0",
            [32768, 16384, 65535],
        ),
    ],
)
def test_a_knob_starts_in_the_middle(frames, start, pin, expected):
    assert values(frames(start + WATCH, f"{pin}=25%@0.1,100%@0.2", most=3)) == expected


def test_an_encoder_counts_every_click_however_seldom_it_is_read(frames):
    dice = random.Random(3)
    turns = [dice.choice([-1, 1]) * dice.randint(1, 9) for _ in range(8)]
    steps = ",".join(f"{turn:+}@{index + 0.3}" for index, turn in enumerate(turns))
    slowly = ENCODER + "\nimport time\nread = lambda now=read: time.sleep(1) or now()"
    expected = [100 + sum(turns[: index + 1]) for index in range(8)]
    assert values(frames(slowly + WATCH, f"10/11={steps}", most=8)) == expected
    assert values(frames(ENCODER + WATCH, "11/10=+2", most=3)) == [100, 99, 98]


def test_interrupts_come_on_their_edges_after_the_script_has_ended(frames):
    script = """
        from machine import Pin
        import neopixel
        row = neopixel.NeoPixel(2, 1)
        def show(pin):
            row[0] = (pin.value(), Pin(11).value(), 0)
            row.write()
        Pin(11, Pin.IN, Pin.PULL_UP)
        Pin(10, Pin.IN, Pin.PULL_UP).irq(print)
        Pin(10).irq(show, Pin.IRQ_FALLING)
    """
    seen = frames(script, "10/11=+1@1,-1@20")
    assert (seen, seen.seconds) == ([[(0, 1, 0)], [(0, 0, 0)]], [1.01, 20.02])


def test_keys_queue_their_events(frames):
    script = """
        import board, keypad, neopixel, time
        keys = keypad.Keys((board.D4, board.BUTTON), value_when_pressed=False, pull=True)
        row = neopixel.NeoPixel(board.D2, 1)
        time.sleep(1)
        while event := keys.events.get():
            row[0] = (event.key_number, event.pressed, event.timestamp // 100)
    """
    assert frames(script, "4=hold", "BUTTON=press@0.5") == [[(0, 1, 0)], [(1, 1, 5)], [(1, 0, 7)]]


def test_a_matrix_key_is_down_while_its_row_and_column_are(frames):
    script = """
        import board, keypad, neopixel, time
        keys = keypad.KeyMatrix((board.D4, board.D5), (board.A0, board.A1, board.A2))
        row = neopixel.NeoPixel(board.D2, 1)
        time.sleep(1)
        while event := keys.events.get():
            place = keys.key_number_to_row_column(event.key_number)
            row[0] = (event.key_number, event.pressed, keys.row_column_to_key_number(*place))
    """
    inputs = "4=press@0.1", "5=hold@0.4", "A1=press@0.5"
    assert frames(script, *inputs) == [[(4, 1, 4)], [(4, 0, 4)]]


def test_the_chip_is_at_room_temperature_and_nobody_types(frames):
    script = """
        import board, microcontroller, neopixel, supervisor
        supervisor.runtime.autoreload = False
        row = neopixel.NeoPixel(board.D2, 1)
        cpu, runtime = microcontroller.cpu, supervisor.runtime
        row[0] = (int(cpu.temperature), runtime.serial_bytes_available, 0)
    """
    assert frames(script) == [[(20, 0, 0)]]


def test_outputs_read_back(frames):
    script = """
        from machine import Pin, PWM
        import neopixel
        lamp, fade = Pin("LED", Pin.OUT), PWM(Pin(3), freq=50, duty_u16=65535 // 5)
        lamp.toggle()
        row = neopixel.NeoPixel(2, 1)
        row[0] = (lamp.value(), fade.freq(), fade.duty())
        row.write()
    """
    assert frames(script) == [[(1, 50, 205)]]


def test_the_command_sets_inputs_and_says_which_were_not_read(sim):
    code, out = sim("--frames 2 --input 14=press@0.1 --input A3=1", PIN.format("None") + WATCH)
    assert (code, "Last frame: #000100" in out) == (0, True)
    assert "--input sets A3, which the script never read. It read GP14." in out


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("14", "PIN=VALUE"),
        ("=1", "no pin's name"),
        ("999=1", "no GPIO 999"),
        ("14=512", "0% to 100%"),
        ("14=101%", "0% to 100%"),
        ("14=1@-1", "in seconds"),
        ("14=1@1,5", "needs @SECONDS"),
        ("14=+3", "both its pins"),
        ("14/14=+3", "an encoder's two"),
        ("14/15=press", "clicks"),
        ("14/15=+9,-1@0.1", "before the turn"),
    ],
)
def test_a_wrong_input_is_refused(sim, text, cause):
    code, out = sim(f"--input {text}", "pass")
    assert (code, cause in out) == (2, True)


def test_inputs_need_a_script(sim):
    assert sim("--input 1=1") == (2, "pixelwire sim: --runtime and --input need a script\n")
