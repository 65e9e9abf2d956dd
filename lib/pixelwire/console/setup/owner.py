"""What the owner has entered: the network, and a name, an LED count and a colour order."""

import json

from ...light import fields
from ...support import const, json_file, whole_file
from ...support.checks import whole
from .. import settings
from . import LIMITS, LONGEST_SSID

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ...support.json_file import Table

FORMAT = 1
_LONGEST_HOSTNAME = const(32)
_SHORTEST_PASSWORD = const(8)
_RAW_KEY = const(64)  # hexadecimal digits


def lay_over(stored: "Table") -> None:
    """What no longer suits the settings is named, and left out."""
    try:
        entered = json_file.read(settings.OWNER_FILE, FORMAT) or {}
    except ValueError as error:
        print("What was entered in set-up is not used: %s" % error)
        return
    limits = load_limits()
    for keys in (("ssid", "password"), ("name", "hostname"), ("leds",), ("order",)):
        try:
            kept = checked({key: entered[key] for key in keys if key in entered}, limits)
        except (TypeError, ValueError) as error:
            print("The %s from set-up is not used: %s" % (keys[0], error))
            continue
        if "ssid" in kept:
            stored.setdefault("wifi", kept)
        else:
            (stored["web"] if "name" in kept else stored["strips"][0]).update(kept)


def load_limits() -> "Table":
    """The settings' own `name`, `leds` and `order`, and `most_leds`, or 0 if the count is fixed."""
    limits = json_file.read(LIMITS, FORMAT)
    if not limits:
        raise ValueError("there is no set-up page: run `pixelwire deploy`")
    return limits


def checked(given: "Table", limits: "Table") -> "Table":
    """Only these can ever come from a phone. What is as in the settings is left to those."""
    for key in given:
        if key not in ("ssid", "password", "name", "hostname", "leds", "order"):
            raise ValueError("set-up cannot change %r" % key)
    kept = _login(given) if "ssid" in given else {}
    name = fields.text("the name", given.get("name", "")).strip()
    if name and name != limits["name"]:
        host = fields.text("the hostname", given.get("hostname", name), 2 * _LONGEST_HOSTNAME)
        kept.update(name=name, hostname=settings.hostname({"name": host[:_LONGEST_HOSTNAME]}))
    if given.get("leds", limits["leds"]) != limits["leds"]:
        if not limits["most_leds"]:
            raise ValueError("this light's number of LEDs is fixed")
        kept["leds"] = whole("the number of LEDs", given["leds"], 1, limits["most_leds"])
    order = fields.text("the colour order", given.get("order", limits["order"]))
    if sorted(order) != sorted(limits["order"]):
        raise ValueError("the colour order has each letter of %s once" % limits["order"])
    return kept if order == limits["order"] else dict(kept, order=order)


def save(kept: "Table") -> None:
    try:
        json_file.read(settings.OWNER_FILE, FORMAT)
    except json_file.NewerFormat:
        raise
    except ValueError:
        pass  # a damaged one must not keep the light from being set up
    whole_file.write(settings.OWNER_FILE, lambda: [json.dumps(dict(kept, format=FORMAT)).encode()])


def _login(given: "Table") -> "Table":
    """No error here quotes the password."""
    ssid = fields.text("the network's name", given["ssid"])
    password = fields.text("the password", given.get("password", ""), _RAW_KEY)
    if not 0 < len(ssid.encode()) <= LONGEST_SSID:
        raise ValueError("a network's name has 1 to %d letters" % LONGEST_SSID)
    size = len(password.encode())
    is_key = size == _RAW_KEY and not password.lower().strip("0123456789abcdef")
    if size and not (_SHORTEST_PASSWORD <= size < _RAW_KEY or is_key):
        raise ValueError("a Wi-Fi password has 8 to 63 characters")
    return {"ssid": ssid, "password": password}
