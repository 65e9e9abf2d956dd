"""Writes the checkout's package.json for mip: `python -m pixelwire_tools.package_json`."""

import json

from pixelwire import __version__
from pixelwire_tools import resources
from pixelwire_tools.deploy import payload


def content() -> str:
    # mip cannot choose by processor, so it gets the source of all that any MicroPython can use.
    rows = [json.dumps([name, f"lib/{name}"]) for name in payload.for_any_micropython()]
    urls = ",\n".join(f"    {row}" for row in rows)
    return f'{{\n  "version": "{__version__}",\n  "urls": [\n{urls}\n  ]\n}}\n'


if __name__ == "__main__":
    (resources.LIBRARY.parents[1] / "package.json").write_text(content())
