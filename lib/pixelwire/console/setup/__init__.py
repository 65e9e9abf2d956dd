"""Set-up from a phone, for a light whose settings have no [wifi]. docs/setup.md is the manual.

owner      lays what was entered over the settings
opening    decides at each start whether set-up opens
reopening  watches for the physical act that opens set-up again, with a `probation`
portal     is the set-up itself, on the light's `access_point`, with `captive_dns`
"""

from ...support import SITE

PAGE = SITE + "/setup.html.gz"
LIMITS = SITE + "/setup.json"  # what deploy allows a phone to change
LONGEST_SSID = 32  # bytes
_ENDING = " set-up"


def setup_network(name: str) -> str:
    while len((name + _ENDING).encode()) > LONGEST_SSID:
        name = name[:-1]
    return name.rstrip() + _ENDING
