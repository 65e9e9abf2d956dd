"""Finds boards among the host's serial ports and mounted drives, without writing to any."""

import argparse
import glob
import os
from pathlib import Path

from serial.tools import list_ports

from pixelwire_tools import windows
from pixelwire_tools.errors import Failure

BOOT_MARKER = "INFO_UF2.TXT"
_RASPBERRY_PI = 0x2E8A
# Besides it: MicroPython, Adafruit, Espressif, and the usual USB-to-serial bridges.
_VENDORS = {_RASPBERRY_PI, 0xF055, 0x239A, 0x303A, 0x10C4, 0x1A86, 0x0403}
_DEBUG_PROBES = {(_RASPBERRY_PI, 0x0004), (_RASPBERRY_PI, 0x000C)}
_MOUNTS = ("/media/*", "/media/*/*", "/run/media/*/*", "/Volumes/*", "/mnt/*")


def add_flags(parser: argparse.ArgumentParser, port_help: str) -> None:
    parser.add_argument(
        "--port", type=_port, help=f"{port_help} (default: the one board that is plugged in)"
    )
    parser.add_argument(
        "--timeout", type=_seconds, default=20, help="seconds to wait for a prompt (default: 20)"
    )


def ports() -> dict[str, str]:
    """{device: description} of the serial ports that look like boards."""
    return {
        port.device: port.description
        for port in sorted(list_ports.comports())
        if port.vid in _VENDORS and (port.vid, port.pid) not in _DEBUG_PROBES
    }


def is_rp2(device: str) -> bool:
    return any(
        port.device == device and port.vid == _RASPBERRY_PI for port in list_ports.comports()
    )


def is_drive(port: str) -> bool:
    """Windows would open a COM port to tell, which can fail, or reset the board."""
    return not windows.com_port(port) and os.path.isdir(port)


def drives(marker: str) -> list[Path]:
    """The mounted drives that have the file `marker` in their root."""
    if windows.IS_HOST:
        roots = windows.local_drives()
    else:
        roots = sorted(root for pattern in _MOUNTS for root in glob.glob(pattern))
    return [Path(root) for root in roots if os.path.isfile(os.path.join(root, marker))]


def only(found: dict[str, str]) -> str:
    """The one key of {port or drive: description}, or a Failure that says what to do."""
    if len(found) > 1:
        listed = "".join(f"\n  {name}  {description}" for name, description in found.items())
        raise Failure(f"several boards are plugged in. Choose one with --port (PORT=):{listed}")
    if found:
        return next(iter(found))
    if drives(BOOT_MARKER):
        raise Failure(
            "the board is in its boot loader, with no MicroPython running. "
            "Run `pixelwire flash` (make flash) first"
        )
    raise Failure(
        "no board found. Plug one in with a cable that carries data, or name its port with "
        "--port (PORT=). A bare board needs `pixelwire flash` (make flash) first"
    )


def _port(text: str) -> str:
    return windows.com_port(text) or windows.drive_root(text) or text


def _seconds(text: str) -> float:
    if not 0 < float(text) < 1e6:
        raise argparse.ArgumentTypeError(f"a number of seconds above 0, not {text}")
    return float(text)
