"""Where packets go: to UDP addresses, or down a serial port."""

import socket
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import serial

from pixelwire_tools.errors import Failure, UsageError

Outlet = Callable[[bytes], object]


@contextmanager
def udp(hosts: list[str], port: int) -> Iterator[Outlet]:
    """Each packet goes to every host before the next, so that they all get a push together."""
    addresses = [_address(host, port) for host in hosts]
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as link:
        if all(host.startswith("127.") for host, _ in addresses):
            link.bind(("127.0.0.1", 0))

        def send(packet: bytes) -> None:
            for address in addresses:
                try:
                    link.sendto(packet, address)
                except OSError as error:
                    raise Failure(f"cannot send to {address[0]}: {error.strerror}") from None

        yield send


@contextmanager
def serial_port(name: str, baud: int) -> Iterator[Outlet]:
    try:
        with serial.serial_for_url(name, baud, write_timeout=60, exclusive=True) as link:
            yield link.write
            link.flush()
    except (OSError, ValueError) as error:
        raise Failure(f"cannot send to {name}: {error}") from None


def _address(text: str, port: int) -> tuple[str, int]:
    host, colon, number = text.strip().partition(":")
    if not host or (colon and not (number.isdecimal() and 0 < int(number) < 65536)):
        raise UsageError(f"--to takes HOST or HOST:PORT, with a port up to 65535, not {text!r}")
    try:
        return socket.gethostbyname(host), int(number) if colon else port
    except (OSError, UnicodeError):
        raise Failure(f"cannot find the host {host}") from None
