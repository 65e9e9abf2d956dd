"""Which version of pixelwire a deploy replaces."""

import re

from pixelwire import __version__
from pixelwire_tools.deploy.plan import PACKAGE, Files, Plan, read_small

# In source it ends with a quote, and in a .mpy file with a zero.
_VERSION = re.compile(rb"(\d+\.\d+\.\d+[\w.+-]*)[\0\"']")


def other_version(files: Files, plan: Plan) -> str | None:
    """Read from the file, since a drive runs no code, and a damaged package cannot be imported."""
    for path in (f"{PACKAGE}/__init__.py", f"{PACKAGE}/__init__.mpy"):  # as `import` tries them
        if path in plan.outgoing or path in plan.saved:
            content = read_small(files, path, plan.found[path])
            if b"__version__" in content and (match := _VERSION.search(content)):
                version = match[1].decode()
                return None if version == __version__ else version
    return None
