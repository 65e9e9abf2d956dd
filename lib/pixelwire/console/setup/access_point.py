"""The light's own network, and the others that it can see."""

import sys

import network

from ...light import fields
from ...support import const
from . import setup_network

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ...support.json_file import Table

_MOST_LISTED = const(20)


class AccessPoint:
    """The server's network during set-up. The firmware's DHCP names the board as DNS."""

    def __init__(self, name: str, password: str) -> None:
        self._station = network.WLAN(network.STA_IF)
        self._station.active(True)  # first, so that the phone's network goes before a like one
        self.networks = self.scan()
        self._own = own = network.WLAN(network.AP_IF)
        if sys.platform == "esp32":
            own.active(True)  # it takes no settings before that
        if password:
            own.config(ssid=setup_network(name), security=own.SEC_WPA_WPA2, key=password)
        else:
            own.config(ssid=setup_network(name), security=own.SEC_OPEN)
        own.active(True)
        self.address: str = own.ifconfig()[0]

    def scan(self) -> "list[Table]":
        """The strongest first, and each name once. It takes a few seconds."""
        found: "list[Table]" = []
        for ssid, _, _, rssi, security, _ in sorted(self._station.scan(), key=lambda one: -one[3]):
            try:
                name = fields.text("", ssid.decode())
            except (TypeError, ValueError):
                continue
            if name and len(found) < _MOST_LISTED and name not in [one["ssid"] for one in found]:
                found.append({"ssid": name, "rssi": rssi, "open": not security})
        return found

    def leave_other(self) -> None:
        self._station.disconnect()

    def close(self) -> None:
        self._own.active(False)

    def mac(self) -> str:
        return "".join(["%02x" % byte for byte in self._station.config("mac")])

    def rssi(self) -> int:
        return 0

    def name_server(self) -> str:
        return self.address

    def announce(self, port: int) -> None:
        pass
