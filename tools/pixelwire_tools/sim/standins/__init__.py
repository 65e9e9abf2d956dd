"""The modules that a board has built in. None of them reaches the host's network or hardware."""

import importlib
import io
import os
import sys
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from types import ModuleType

from pixelwire.compat import dotstar, neopixel
from pixelwire.compat._pixelbuf import PixelBuf
from pixelwire_tools.sim import pins
from pixelwire_tools.sim.simulator import current
from pixelwire_tools.sim.standins import (
    buses,
    circuitpython,
    drivers,
    framebuf,
    keypad,
    machine,
    microbit,
    rp2,
)
from pixelwire_tools.sim.standins.absent import absent, nothing
from pixelwire_tools.sim.standins.pio_assembler import asm_pio
from pixelwire_tools.sim.standins.playground import Playground

# If they are installed, these would drive the host's own pins and buses: Blinka's, and a Pi's.
HOST_HARDWARE = """adafruit_blinka adafruit_platformdetect Adafruit_PureIO adafruit_rp1pio
    adafruit_raspberry_pi5_neopixel_write onewireio pulseio usb_hid RPi gpiod gpiozero lgpio pigpio
    periphery rpi_ws281x _rpi_ws281x smbus smbus2 spidev wiringpi""".split()
# Modules of some firmware that have no stand-in. A script may import one that it never uses.
_ONLY_NAMED = """aioble alarm analogbufio audiobusio audiocore audioio audiomixer audiomp3
    audiopwmio bitmaptools bluetooth btree countio cryptolib deflate dht displayio ds18x20 espnow
    fontio fourwire framebufferio frequencyio i2cdisplaybus log mip music network ntptime onewire
    onewireio pulseio pyb radio requests rgbmatrix rp2pio rtc sdcardio socketpool speech storage
    synthio terminalio ubluetooth ucryptolib uctypes ulab umqtt urequests usb_cdc usb_hid usb_midi
    uselect usocket ussl vectorio vfs watchdog webrepl wifi _bleio""".split()
# Libraries, not parts of the firmware: a script's own copy is used, if it has one.
LIBRARIES = ("neopixel", "adafruit_dotstar", "adafruit_pixelbuf", "dotstar", "micropython_dotstar")

# Those that only compute. usocket, uselect and ussl would be the host's network.
_U_NAMES = "array binascii collections errno hashlib heapq json math random re struct zlib".split()
_ORDERS = {order: order for order in ("RGB", "GRB", "RGBW", "GRBW")}
_NOT_PINS = ("DISPLAY",)
_ROOM_C = 20.0


class BoardModule(ModuleType):
    def __init__(self, name: str, *members: Callable[..., object], **more: object) -> None:
        super().__init__(name)
        vars(self).update({member.__name__: member for member in members}, **more)


def may_be_named(module: str) -> bool:
    """Whether a board might have it, so that only using it should stop a script."""
    return module in _ONLY_NAMED or module.startswith("adafruit_")


def unchanged(value: object) -> object:
    return value


def modules() -> dict[str, ModuleType]:
    """A new set, for one run."""
    streams = drivers.Bitstreams()
    made = {
        module.__name__: module for module in (*_micropython(streams), *_circuitpython(streams))
    }
    return {
        **made,
        **{f"u{name}": importlib.import_module(name) for name in _U_NAMES},
        "umachine": made["machine"],
        "utime": time,
        "neopixel": neopixel,
        "adafruit_dotstar": dotstar,
    }


@contextmanager
def installed(modules: Mapping[str, ModuleType | None]) -> Iterator[None]:
    # Not patch.dict, which would also forget every module that the script imports.
    before = {name: sys.modules[name] for name in modules if name in sys.modules}
    sys.modules.update(modules)  # type: ignore[arg-type]  # None makes an import fail
    try:
        yield
    finally:
        for name in modules:
            sys.modules.pop(name, None)
        sys.modules.update(before)


def _absent(module: str, names: str) -> list[type]:
    return [absent(f"{module}.{name}") for name in names.split()]


def _assembler(name: str) -> Callable[[object], type]:
    return lambda _function: absent(f"micropython.{name}")


def _micropython(streams: drivers.Bitstreams) -> list[ModuleType]:
    no_effect = "heap_lock heap_unlock mem_info kbd_intr opt_level alloc_emergency_exception_buf"
    return [
        BoardModule(
            "machine",
            *(machine.Pin, machine.Signal, machine.ADC, machine.PWM, machine.Timer, machine.WDT),
            *(machine.freq, machine.idle, machine.lightsleep, machine.reset, streams.bitstream),
            *_absent("machine", "I2C SoftI2C I2S UART RTC DAC TouchPad SDCard time_pulse_us"),
            *_absent("machine", "ADCBlock Counter Encoder USBDevice mem8 mem16 mem32"),
            *_absent("machine", "bootloader reset_cause wake_reason"),
            SPI=buses.MachineSPI,
            SoftSPI=buses.SoftSPI,
            deepsleep=machine.reset,
            soft_reset=machine.reset,
            disable_irq=nothing,
            enable_irq=nothing,
            unique_id=lambda: b"pixelsim",
        ),
        BoardModule(
            "micropython",
            # `source` has already rewritten a viper function.
            **dict.fromkeys(("const", "native", "viper", "bytecode"), unchanged),
            **{name: _assembler(name) for name in ("asm_thumb", "asm_xtensa", "asm_rv32")},
            **dict.fromkeys(no_effect.split(), nothing),
            schedule=lambda function, argument: function(argument),
        ),
        BoardModule("framebuf", framebuf.FrameBuffer, framebuf.FrameBuffer1, **framebuf.FORMATS),
        BoardModule("esp", streams.neopixel_write, osdebug=nothing),
        BoardModule("esp32", *_absent("esp32", "RMT NVS Partition ULP")),
        BoardModule(
            "rp2",
            rp2.PIO,
            rp2.StateMachine,
            asm_pio,
            *_absent("rp2", "DMA Flash bootsel_button country"),
        ),
        BoardModule("microbit", **microbit.members()),
        BoardModule("uos", os.urandom),
        BoardModule("uio", io.BytesIO, io.StringIO),
        *(
            BoardModule(name, DotStar=drivers.SpiDotStar, **drivers.DOTSTAR_ORDERS)
            for name in ("dotstar", "micropython_dotstar")
        ),
    ]


def _circuitpython(streams: drivers.Bitstreams) -> list[ModuleType]:
    @cache  # programs compare pins with `is`
    def numbered(number: int) -> machine.Pin:
        return machine.Pin(number)

    def pin(name: str) -> machine.Pin:
        if not name[0].isupper() or name in _NOT_PINS:
            raise AttributeError(name)
        return numbered(pins.named(name))

    # For `from board import *` and `dir(board)`.
    usual = [f"{prefix}{number}" for prefix in ("GP", "D", "A") for number in range(30)]
    usual += "LED NEOPIXEL SCK MOSI MISO APA102_SCK APA102_MOSI".split()
    cp, playground = circuitpython, Playground()
    return [
        BoardModule(
            "board",
            *_absent("board", "I2C STEMMA_I2C UART"),
            SPI=cache(lambda: buses.BusioSPI(pin("SCK"), pin("MOSI"))),
            board_id="pixelwire_sim",
            __getattr__=pin,
            **{name: pin(name) for name in usual},
        ),
        BoardModule("digitalio", cp.DigitalInOut, cp.Direction, cp.Pull, cp.DriveMode),
        BoardModule("analogio", cp.AnalogIn, cp.AnalogOut),
        BoardModule("pwmio", cp.PWMOut),
        BoardModule("touchio", cp.TouchIn),
        BoardModule("rotaryio", cp.IncrementalEncoder),
        BoardModule("keypad", keypad.Keys, keypad.KeyMatrix, keypad.Event, keypad.EventQueue),
        BoardModule("rainbowio", cp.colorwheel),
        BoardModule("busio", *_absent("busio", "I2C UART"), SPI=buses.BusioSPI),
        BoardModule("bitbangio", absent("bitbangio.I2C"), SPI=buses.BusioSPI),
        BoardModule("neopixel_write", streams.neopixel_write),
        BoardModule("neopixel_spi", NeoPixel_SPI=drivers.SpiNeoPixel, **_ORDERS),
        BoardModule("adafruit_pixelbuf", PixelBuf),
        BoardModule(
            "microcontroller",
            machine.Pin,
            machine.reset,
            pin=BoardModule("microcontroller.pin", __getattr__=pin),
            cpu=BoardModule(
                "microcontroller.cpu", frequency=current().system_hz, temperature=_ROOM_C
            ),
            delay_us=lambda us: current().advance(us * 1e3),
        ),
        BoardModule("adafruit_circuitplayground", cp=playground, __path__=[]),
        BoardModule("adafruit_circuitplayground.express", cpx=playground),
        BoardModule("adafruit_circuitplayground.bluefruit", cpb=playground),
        BoardModule(
            "supervisor",
            cp.ticks_ms,
            reload=machine.reset,
            runtime=BoardModule(
                "supervisor.runtime",
                serial_bytes_available=0,
                serial_connected=True,
                usb_connected=True,
            ),
        ),
    ]
