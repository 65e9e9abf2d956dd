"""Firmware that has the package frozen in. A board imports that copy before any in `lib/`."""

import json
from dataclasses import dataclass

from pixelwire import __version__
from pixelwire.effects import NAMES
from pixelwire_tools.deploy.link import Link
from pixelwire_tools.errors import Failure

FOLDER = ".frozen"
# A boot.py may have imported another copy already. What this imports, it forgets again.
_ASK = """
def _frozen(folder):
  import sys
  path, before, found = sys.path[:], list(sys.modules), []
  try:
    sys.path[:] = [folder]
    import pixelwire
    if folder in path and pixelwire.__path__.startswith(folder):
      found.append(pixelwire.__version__)
      found.append(__import__("pixelwire.effects").effects.NAMES)
      for name in ("light", "web"):
        __import__("pixelwire." + name)
        found.append(name)
  except (ImportError, AttributeError):
    pass
  finally:
    sys.path[:] = path
    for name in [name for name in sys.modules if name not in before]:
      del sys.modules[name]
  return found
"""
_REMEDY = "Build the firmware again, or run `pixelwire flash` for one without pixelwire"


@dataclass(frozen=True)
class Frozen:
    has_server: bool

    def check(self, settings_file: bytes) -> None:
        if "web" in json.loads(settings_file) and not self.has_server:
            raise Failure(f"[web] needs the server, which is not frozen in (web=False). {_REMEDY}")


def find(link: Link) -> Frozen | None:
    """Refuses a copy that would misread this version's list of effects."""
    link.run(_ASK)
    found = link.value(f"_frozen({FOLDER!r})")
    if found and found[:3] != [__version__, NAMES, "light"]:
        raise Failure(
            f"the firmware has pixelwire {found[0]} frozen in, and its effects or its light differ "
            f"from those of this {__version__}. {_REMEDY}"
        )
    return Frozen("web" in found) if found else None
