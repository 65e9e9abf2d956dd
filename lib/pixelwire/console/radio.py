"""CircuitPython's Wi-Fi, as `wifi.py` needs it."""

import sys

_JOIN_S = 8
_BRIEFLY_S = 0.01  # a Pico W goes on joining after `connect` has given up
_LEAST_MS, _LONGEST_MS = 10_000, 120_000  # between attempts
_WORDS = {"Authentication": "password", "ssid": "absent"}  # in its errors


class Radio:
    """An attempt blocks, and the LEDs with it, so each that fails doubles the wait, up to a limit.

    A Pico W waits only for its first, to learn what is wrong.
    """

    least_ms = _LEAST_MS

    def __init__(self, hostname: "str | None") -> None:
        import wifi

        self._radio, self._trouble = wifi.radio, "dropped"
        self._waits = True
        self._mdns: object = None
        if hostname:
            wifi.radio.hostname = self._hostname = hostname
        if hasattr(wifi, "PowerManagement"):
            wifi.radio.power_management = wifi.PowerManagement.NONE  # dozing holds packets back

    def connect(self, ssid: str, password: str) -> None:
        waits, self._waits = self._waits, not sys.platform.startswith("RP2")
        if waits:
            self.least_ms = min(2 * self.least_ms, _LONGEST_MS)
        try:
            self._radio.connect(ssid, password, timeout=_JOIN_S if waits else _BRIEFLY_S)
        except ConnectionError as error:
            found = [trouble for word, trouble in _WORDS.items() if word in str(error)]
            if found or waits:
                self._trouble = found[0] if found else "unknown"

    def address(self) -> "str | None":
        if not self._radio.connected:
            return None
        self._trouble, self.least_ms = "dropped", _LEAST_MS
        return str(self._radio.ipv4_address)

    def trouble(self) -> str:
        return self._trouble

    def name_server(self) -> str:
        return str(self._radio.ipv4_dns)

    def mac(self) -> bytes:
        return bytes(self._radio.mac_address)  # type: ignore[arg-type]

    def rssi(self) -> int:
        joined = self._radio.ap_info
        return joined.rssi if joined else 0

    def announce(self, port: int, mac: str) -> None:
        try:
            if not self._mdns:
                self._advertise(port, mac)
        except (ImportError, RuntimeError) as error:
            print("The light is not announced (%s): give apps its address." % error)

    def _advertise(self, port: int, mac: str) -> None:
        import mdns

        self._mdns = server = mdns.Server(self._radio)  # kept, or it would be collected
        server.hostname = server.instance_name = self._hostname
        server.advertise_service(service_type="_http", protocol="_tcp", port=port)
        try:
            server.advertise_service(
                service_type="_wled", protocol="_tcp", port=port, txt_records=["mac=" + mac]
            )
        except NotImplementedError:  # on an ESP32; clients do without the record
            server.advertise_service(service_type="_wled", protocol="_tcp", port=port)
