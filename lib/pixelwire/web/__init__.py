"""The server of the light's page and of WLED's API. docs/web.md is the manual.

`server` steps each `connection`. A whole request comes from `http`, passes the `guard`, and is
answered by `routes`, or becomes a `websocket`. Both reach the light through `device`.
"""

from ..support import SITE

# What deploy has worked out, so that the board has only to send it.
PAGE = SITE + "/page.html.gz"
LISTS = SITE + "/%s.json"  # of effects, palettes and fxdata
