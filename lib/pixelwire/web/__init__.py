"""The finished light: its state and presets, and the server of its page and of WLED's API.

A request comes through `server` and `routes` to `Light.write` (light.py), which checks it into new
`segments` and has each strip's `stage` draw them. docs/web.md is the manual.
"""

import sys

# What deploy adds to the library: the catalogue, the page, Microdot and the user's patterns.
SITE = "lib/pixelwire/site"
PAGE = SITE + "/page.html.gz"
FXDATA = SITE + "/fxdata.json"


def open_site() -> None:
    """Let its modules be imported, ahead of any other version on the board."""
    if SITE not in sys.path:
        sys.path.insert(0, SITE)
