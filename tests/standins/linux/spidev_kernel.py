"""A Raspberry Pi 4's kernel under real Blinka and PureIO: /dev/spidev0.0 and its ioctls."""

import ctypes
import errno
import os
import struct
import sys
import time
from types import SimpleNamespace
from unittest.mock import MagicMock

import wire

CORE_HZ = 500_000_000
MOSI, SCLK = 10, 11
bufsiz = 4096
present = True
_settings = {1: 0, 3: 8, 4: 500_000}  # by ioctl number: mode, bits and rate


def _ioctl(handle, request, argument, mutate=False):
    os.fstat(handle)
    number = request & 255
    if mutate:
        argument[0] = _settings[number]
    elif number:
        _settings[number] = int.from_bytes(argument, sys.byteorder)
    else:
        address, _, length = struct.unpack_from("QQI", argument)
        if length > bufsiz:
            raise OSError(errno.EMSGSIZE, "Message too long")
        divisor = -(-CORE_HZ // (2 * _settings[4])) * 2
        data = ctypes.string_at(address, length)
        # Short transfers go without DMA, and rest for a clock after every byte.
        clock, gap = None if _settings[1] & 1 else SCLK, int(length < 96)
        wire.shift(MOSI, clock, CORE_HZ, divisor, data, gap_ns=30_000, byte_gap=gap)


def boot():
    os.environ.update(
        BLINKA_FORCECHIP="BCM2XXX",
        BLINKA_FORCEBOARD="RASPBERRY_PI_4B",
        BLINKA_SKIP_DEPENDENCY_CHECK="1",
    )
    os.environ.pop("SPI_BUFSIZE", None)
    sys.modules["gpiod"] = MagicMock(__version__="2.2.0")  # imported, but SPI drives no GPIO
    from Adafruit_PureIO import spi

    spi.ioctl = _ioctl
    spi.os = SimpleNamespace(
        path=SimpleNamespace(exists=lambda path: present and path == "/dev/spidev0.0"),
        open=lambda path, flags: os.open(os.devnull, flags),
        O_RDWR=os.O_RDWR,
        environ=os.environ,
    )
    time.sleep = lambda seconds: wire.sleep_us(round(seconds * 1e6))
    from pixelwire.transports.spi import linux

    linux._KERNEL_LIMIT = "bufsiz"  # in the test's own folder, if it writes one


def claimed():
    return len(os.listdir("/dev/fd"))
