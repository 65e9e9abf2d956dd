"""Joins the Wi-Fi network of the settings. Nothing here prints or raises the credentials."""

import sys

from ..support.clock import ticks_diff, ticks_ms

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_RETRY_MS = 20_000


class Wifi:
    def __init__(self, settings: "Any") -> None:
        if not (isinstance(settings, dict) and settings.get("ssid")):
            raise ValueError("it needs [wifi] settings")
        self._login = (settings["ssid"], settings.get("password", ""))
        self._tried: "int | None" = None
        self._circuitpython = sys.implementation.name == "circuitpython"
        try:
            if self._circuitpython:
                self._radio = __import__("wifi").radio
            else:
                network = __import__("network")
                self._radio = network.WLAN(network.STA_IF)
        except (ImportError, AttributeError):
            raise ValueError("this board has no Wi-Fi")
        if not self._circuitpython:
            self._radio.active(True)
            if hasattr(self._radio, "PM_NONE"):
                self._radio.config(pm=self._radio.PM_NONE)  # dozing holds packets back

    def address(self) -> "str | None":
        """The board's address, or None while it is still trying to join."""
        radio = self._radio
        if radio.connected if self._circuitpython else radio.isconnected():
            return str(radio.ipv4_address) if self._circuitpython else radio.ifconfig()[0]
        if self._tried is None or ticks_diff(ticks_ms(), self._tried) > _RETRY_MS:
            if self._tried is not None:
                print("Wi-Fi is not joined; trying again. Check the [wifi] settings.")
            try:
                radio.connect(*self._login)
            except Exception:
                pass  # its text may quote them
            self._tried = ticks_ms()
        return None
