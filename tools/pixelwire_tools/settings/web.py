"""The [web] table."""

import re
import unicodedata

from pixelwire.console.settings import NAME, PORT, hostname
from pixelwire.console.setup import setup_network
from pixelwire.light import fields
from pixelwire.stream import PORTS
from pixelwire.support import MOST_LEDS
from pixelwire.support.checks import whole
from pixelwire.web.allowed import network
from pixelwire_tools import toml_file
from pixelwire_tools.boards import Board
from pixelwire_tools.errors import UsageError
from pixelwire_tools.settings import strips
from pixelwire_tools.settings.hardware import Hardware
from pixelwire_tools.toml_file import Table

_LONGEST_HOSTNAME = 32  # that MicroPython takes
_SCHEMA: toml_file.Schema = {
    "enabled": (bool, "true or false"),
    "name": (str, "a name in quotes"),
    "hostname": (str, "a name in quotes"),
    "port": (int, "a whole number"),
    "allow": ((list, str), "a list of addresses in quotes"),
    "setup_password": (str, "text in quotes"),
    "most_leds": (int, "a whole number"),
    "hosts": ((list, str), "a list of names in quotes"),
}


def tidy(table: Table) -> Table:
    """The keys as a board stores them. An empty result turns the server off."""
    with strips.as_usage_error("[web] "):
        password = table.get("setup_password", "")
        if not (isinstance(password, str) and re.fullmatch(rb"|.{8,63}", password.encode())):
            raise UsageError("setup_password is 8 to 63 characters in quotes")
        toml_file.check(table, _SCHEMA)
        if not table.get("enabled", True):
            return {}
        tidied: Table = {"name": fields.text("name", table.get("name", "").strip()) or NAME}
        if (host := _host(table, tidied["name"])) != hostname(tidied):
            tidied["hostname"] = host
        if "port" in table:
            tidied["port"] = whole("port", table["port"], 1, 65535)
        if password:
            tidied["setup_password"] = password
        if "most_leds" in table:
            tidied["most_leds"] = whole("most_leds", table["most_leds"], 1, MOST_LEDS)
        for key in ("allow", "hosts"):
            if key in table:
                listed = table[key] if isinstance(table[key], list) else [table[key]]
                if not listed or not all(isinstance(one, str) for one in listed):
                    raise UsageError(
                        f"{key} is {_SCHEMA[key][1]}, with at least one; or leave it out"
                    )
                tidied[key] = [one.strip().lower() for one in listed]
        for address in tidied.get("allow", ()):
            network(address)
        for name in tidied.get("hosts", ()):
            if not re.fullmatch(r"[a-z0-9_-]+(\.[a-z0-9_-]+)*", name):
                raise UsageError(f"each of hosts is a name such as lamp.lan, not {name!r}")
    return tidied


def _host(table: Table, name: str) -> str:
    """A board cannot take the accents off a name, so that is done here."""
    if "hostname" not in table:
        letters = unicodedata.normalize("NFKD", name.casefold())
        bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
        return hostname({"name": bare[:_LONGEST_HOSTNAME]})
    host = str(table["hostname"]).strip().lower().removesuffix(".local")
    if host != hostname({"name": host}) or len(host) > _LONGEST_HOSTNAME:
        raise UsageError(
            f"hostname is up to {_LONGEST_HOSTNAME} of a to z, digits and hyphens, "
            f"as in desk-lamp, not {table['hostname']!r}"
        )
    return host


def complete(settings: Table, board: Board | None, has: Hardware) -> Table:
    """Check the table against the Wi-Fi and the stream that it will run with."""
    if not isinstance(settings["web"], dict):
        raise UsageError("the board's [web] settings are damaged: give a [web] table")
    if board and board.wifi is False:
        raise UsageError(
            f"[web] needs Wi-Fi, and the {board.name} has none. Name a --board that has"
        )
    if has.wifi is False:
        raise UsageError(
            "[web] needs Wi-Fi, and this firmware has none. Use that of a board that has"
        )
    table, stream = tidy(settings["web"]), settings.get("stream", {})
    if "allow" in table and stream.get("protocol") in PORTS and "sender" not in stream:
        raise UsageError("[web] allow does not cover the [stream] table: give that a sender")
    return table


def describe(table: Table, from_a_phone: bool = False) -> str:
    port = table.get("port", PORT)
    who = f"only {', '.join(table['allow'])}" if "allow" in table else "anyone on the network"
    where = f"http://{hostname(table)}.local{'' if port == PORT else f':{port}'}/, open to {who}"
    if not from_a_phone:
        return where
    lock = "with its password" if "setup_password" in table else "which has no password"
    return f'{where}. To set it up, join "{setup_network(table["name"])}", {lock}'
