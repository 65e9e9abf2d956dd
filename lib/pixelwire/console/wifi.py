"""Joins the Wi-Fi network of the settings. Nothing here prints or raises the credentials."""

import sys

from ..support.clock import ticks_diff, ticks_ms

_RETRY_MS = 20_000


class Wifi:
    def __init__(self, settings: "dict[str, str] | None") -> None:
        if not (isinstance(settings, dict) and settings.get("ssid")):
            raise ValueError("it needs [wifi] settings")
        self._login = (settings["ssid"], settings.get("password", ""))
        self._tried: "int | None" = None
        try:
            self._radio = _Radio() if sys.implementation.name == "circuitpython" else _Wlan()
        except (ImportError, AttributeError):
            raise ValueError("this board has no Wi-Fi")

    def address(self) -> "str | None":
        """The board's address, or None while it is still trying to join."""
        address = self._radio.address()
        if not address and (self._tried is None or ticks_diff(ticks_ms(), self._tried) > _RETRY_MS):
            if self._tried is not None:
                print("Wi-Fi is not joined; trying again. Check the [wifi] settings.")
            try:
                self._radio.connect(*self._login)
            except Exception:
                pass  # its text may quote them
            self._tried = ticks_ms()
        return address


class _Wlan:
    """MicroPython's."""

    def __init__(self) -> None:
        import network

        self._wlan = wlan = network.WLAN(network.STA_IF)
        self.connect = wlan.connect
        wlan.active(True)
        if hasattr(wlan, "PM_NONE"):
            wlan.config(pm=wlan.PM_NONE)  # dozing holds packets back

    def address(self) -> "str | None":
        return self._wlan.ifconfig()[0] if self._wlan.isconnected() else None


class _Radio:
    """CircuitPython's."""

    def __init__(self) -> None:
        import wifi

        self._radio = wifi.radio
        self.connect = wifi.radio.connect

    def address(self) -> "str | None":
        return str(self._radio.ipv4_address) if self._radio.connected else None
