"""The [stream] table. Its values are judged by building the real receiver."""

import re

from pixelwire import stream
from pixelwire.stream.udp import octets
from pixelwire.support.checks import whole
from pixelwire_tools import toml_file
from pixelwire_tools.errors import UsageError
from pixelwire_tools.settings import strips
from pixelwire_tools.toml_file import Table

_WHOLE = (int, "a whole number")
_SERIAL = ("protocol", "offset", "timeout_ms")
_UDP = (*_SERIAL, "port", "sender")
_DMX = (*_UDP, "universe", "universe_size", "channels")
_KEYS = {
    "adalight": _SERIAL,
    "ddp": (*_UDP, "channels"),
    "wled": _UDP,
    "artnet": _DMX,
    "e131": (*_DMX, "multicast"),
}
_ALIASES = {"sacn": "e131", "awa": "adalight"} | dict.fromkeys(
    ("warls", "drgb", "drgbw", "dnrgb", "dnrgbw", "wledudp"), "wled"
)
_SCHEMA: toml_file.Schema = dict.fromkeys(_DMX, _WHOLE) | {
    "protocol": (str, "a name in quotes"),
    "sender": (str, "an address in quotes"),
    "multicast": (bool, "true or false"),
}


def protocol_named(text: str, *others: str) -> str:
    """The protocol of that name, as people write it: Art-Net, E1.31, sACN, DRGB."""
    name = re.sub(r"[\s._-]", "", text.lower())
    if name not in others:
        name = _ALIASES.get(name, name)
    if name not in (*stream.PROTOCOLS, *others):
        raise UsageError(toml_file.unknown("protocol", name, [*stream.PROTOCOLS, *others]))
    return name


def tidy(table: Table) -> Table:
    """The keys as a board stores them. An empty result turns streaming off."""
    with strips.as_usage_error("[stream] "):
        toml_file.check(table, _SCHEMA, ["protocol"] if table else [])
        name = protocol_named(table.get("protocol", "none"), "none")
        if name == "none":
            return {}
        for key in table:
            if key not in _KEYS[name]:
                raise UsageError(f"{key} does not apply to {name}")
        table = table | {"protocol": name}
        if "sender" in table:
            table["sender"] = ".".join(map(str, octets("sender", table["sender"].strip())))
        whole("port", table.get("port", 1), 1, 65535)
    _build(table, [{"part": "sk6812", "leds": 1, "data": 0}])
    return table


def switch(table: object, protocol: str) -> Table:
    """Change the protocol, and keep the keys that still apply."""
    if protocol == "none":
        return {}
    before = table if isinstance(table, dict) else {}
    kept = {key: value for key, value in before.items() if key in _KEYS[protocol]}
    if before.get("protocol") != protocol:
        kept.pop("port", None)
    return kept | {"protocol": protocol}


def complete(settings: Table) -> Table:
    """Check the stream against the strips and the Wi-Fi that it will run with."""
    if not isinstance(settings["stream"], dict):
        raise UsageError("the board's [stream] settings are damaged: give --stream")
    table = tidy(settings["stream"])
    if table:
        _build(table, settings["strips"])
    if table.get("protocol") in stream.PORTS and not settings.keys() & {"wifi", "web"}:
        raise UsageError(f"{table['protocol']} needs a [wifi] table, with ssid and password")
    return table


def describe(table: Table) -> str:
    others = [f"{key} {value}" for key, value in table.items() if key != "protocol"]
    return ", ".join([table.get("protocol", "none"), *others])


def _build(table: Table, entries: list[Table]) -> None:
    options = {k: v for k, v in table.items() if k not in ("port", "sender", "multicast")}
    with strips.as_usage_error("[stream] "):
        stream.receiver([strips.unwired(entry) for entry in entries], **options)
