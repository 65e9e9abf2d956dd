"""CircuitPython's Wi-Fi, as `wifi.py` needs it."""


class Radio:
    def __init__(self, hostname: "str | None") -> None:
        import wifi

        self._radio = wifi.radio
        self.connect = wifi.radio.connect
        self._mdns: object = None
        if hostname:
            wifi.radio.hostname = self._hostname = hostname

    def address(self) -> "str | None":
        return str(self._radio.ipv4_address) if self._radio.connected else None

    def mac(self) -> bytes:
        return bytes(self._radio.mac_address)  # type: ignore[arg-type]

    def rssi(self) -> int:
        joined = self._radio.ap_info
        return joined.rssi if joined else 0

    def announce(self, port: int, mac: str) -> None:
        import mdns

        if not self._mdns:
            self._mdns = server = mdns.Server(self._radio)  # kept, or it would be collected
            server.hostname = server.instance_name = self._hostname
            server.advertise_service(service_type="_http", protocol="_tcp", port=port)
            server.advertise_service(
                service_type="_wled", protocol="_tcp", port=port, txt_records=["mac=" + mac]
            )
