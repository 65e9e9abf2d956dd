"""Joins the Wi-Fi network of the settings. Nothing here prints or raises the credentials."""

import sys

from ..light.scheduler import Service
from ..support import const
from ..support.clock import ticks_ms, ticks_since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .beacon import Beacon
    from .radio import Radio

_JOINED_MS = const(500)  # between looks
_JOINING_MS = const(100)
_NO_ADDRESS = const(2)  # a Pico W's status once it has joined, until DHCP answers
_SENT_AWAY = const(0)  # and one into which its driver may turn that of a wrong password
# What may be wrong, and how long after an attempt that is said and another is made.
_TROUBLES = {
    "absent": ("the network is not in reach. Check ssid in [wifi], and that it has 2.4 GHz", 2000),
    "password": ("the network refuses the password in [wifi]", 4000),
    "address": ("the network gives no address. Check the router's DHCP", 8000),
    "unknown": ("it does not say why. Check the [wifi] settings", 15_000),
    "dropped": ("the network has gone", 1000),
}


class Wifi(Service):
    """With a `hostname`, the board answers to that name with ".local" after it."""

    name = "Wi-Fi"

    def __init__(self, settings: "dict[str, str] | None", hostname: "str | None") -> None:
        if not (isinstance(settings, dict) and settings.get("ssid")):
            raise ValueError("it needs [wifi] settings")
        self._login = (settings["ssid"], settings.get("password", ""))
        self.address: "str | None" = None  # while it is joined
        self.trouble = ""  # the last that it has named
        self.beacon: "Beacon | None" = None
        try:
            if sys.implementation.name == "circuitpython":
                from . import radio

                self._radio: "Radio | _Wlan" = radio.Radio(hostname)
            else:
                self._radio = _Wlan(hostname)
        except (ImportError, AttributeError):
            raise ValueError("this board has no Wi-Fi")
        self._join()

    def poll(self) -> int:
        address = self._radio.address()
        if address != self.address:  # or ever new copies would lie all over the heap
            self.address = address
        if address:
            self.trouble, self._tried, self._was_joined = "", ticks_ms(), True
            if self.beacon:
                self.beacon.poll()
            return _JOINED_MS
        # A Pico W that has lost its network says that it is joining, though it is not.
        trouble = "dropped" if self._was_joined else self._radio.trouble()
        cause, patience_ms = _TROUBLES[trouble]
        if ticks_since(self._tried, ticks_ms()) >= max(patience_ms, self._radio.least_ms):
            if trouble != self.trouble:
                print("Wi-Fi is not joined: %s. It keeps trying." % cause)
            self.trouble = trouble
            self._join()
        return _JOINING_MS

    def mac(self) -> str:
        return "".join(["%02x" % byte for byte in self._radio.mac()])

    def rssi(self) -> int:
        """The signal's strength in dBm, or 0 where that is not known."""
        try:
            return self._radio.rssi()
        except (AttributeError, NotImplementedError, OSError, ValueError):
            return 0

    def name_server(self) -> str:
        return self._radio.name_server()

    def announce(self, port: int) -> None:
        """Offer WLED's service by mDNS, at the present address."""
        if not isinstance(self._radio, _Wlan):
            self._radio.announce(port, self.mac())
        elif self.beacon and self.address:
            self.beacon.start(self.address)

    def _join(self) -> None:
        try:
            self._radio.connect(*self._login)
        except Exception:
            pass  # its text may quote them
        self._tried, self._was_joined = ticks_ms(), False


class _Wlan:
    """MicroPython's."""

    least_ms = 0  # between attempts, which do not block

    def __init__(self, hostname: "str | None") -> None:
        import network

        if hostname:
            network.hostname(hostname)
        self._wlan = wlan = network.WLAN(network.STA_IF)
        self.connect = wlan.connect
        self._troubles = {
            network.STAT_NO_AP_FOUND: "absent",
            network.STAT_WRONG_PASSWORD: "password",
            # As an ESP32 reports most wrong passwords.
            getattr(network, "STAT_HANDSHAKE_TIMEOUT", network.STAT_WRONG_PASSWORD): "password",
            network.STAT_CONNECTING: "unknown",
        }
        if sys.platform == "rp2":
            self._troubles.update({_NO_ADDRESS: "address", _SENT_AWAY: "password"})
        wlan.active(True)
        if hasattr(wlan, "PM_NONE"):
            wlan.config(pm=wlan.PM_NONE)  # dozing holds packets back

    def address(self) -> "str | None":
        return self._wlan.ifconfig()[0] if self._wlan.isconnected() else None

    def trouble(self) -> str:
        return self._troubles.get(self._wlan.status(), "dropped")

    def name_server(self) -> str:
        return self._wlan.ifconfig()[-1]

    def mac(self) -> bytes:
        return self._wlan.config("mac")

    def rssi(self) -> int:
        return self._wlan.status("rssi")
