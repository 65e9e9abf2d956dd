"""Joins the Wi-Fi network of the settings. Nothing here prints or raises the credentials."""

import sys

from ..support import const
from ..support.clock import ticks_diff, ticks_ms

_RETRY_MS = const(20_000)


class Wifi:
    """With a `hostname`, the board answers to that name with ".local" after it."""

    def __init__(self, settings: "dict[str, str] | None", hostname: "str | None" = None) -> None:
        if not (isinstance(settings, dict) and settings.get("ssid")):
            raise ValueError("it needs [wifi] settings")
        self._login = (settings["ssid"], settings.get("password", ""))
        self._tried: "int | None" = None
        try:
            if sys.implementation.name == "circuitpython":
                from .radio import Radio

                self._radio: "Radio | _Wlan" = Radio(hostname)
            else:
                self._radio = _Wlan(hostname)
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

    def mac(self) -> str:
        return "".join(["%02x" % byte for byte in self._radio.mac()])

    def rssi(self) -> int:
        """The signal's strength in dBm, or 0 where that is not known."""
        try:
            return self._radio.rssi()
        except (AttributeError, NotImplementedError, OSError, ValueError):
            return 0

    def announce(self, port: int) -> None:
        """Offer WLED's service by mDNS, where the runtime can."""
        if not isinstance(self._radio, _Wlan):
            try:
                self._radio.announce(port, self.mac())
            except (ImportError, RuntimeError) as error:
                print("The light is not announced (%s): give apps its address." % error)


class _Wlan:
    """MicroPython's."""

    def __init__(self, hostname: "str | None") -> None:
        import network

        if hostname:
            network.hostname(hostname)
        self._wlan = wlan = network.WLAN(network.STA_IF)
        self.connect = wlan.connect
        wlan.active(True)
        if hasattr(wlan, "PM_NONE"):
            wlan.config(pm=wlan.PM_NONE)  # dozing holds packets back

    def address(self) -> "str | None":
        return self._wlan.ifconfig()[0] if self._wlan.isconnected() else None

    def mac(self) -> bytes:
        return self._wlan.config("mac")

    def rssi(self) -> int:
        return self._wlan.status("rssi")
