"""Writes the checkout's lists for mip: `python -m pixelwire_tools.package_json`."""

import json
from collections.abc import Iterable

from pixelwire import __version__
from pixelwire_tools import resources
from pixelwire_tools.deploy import payload, subsets

# An RP2 has native code and transports of its own. Other chips have the flash for these.
_FOR_OTHER_CHIPS = (
    "pixelwire/transports/esp32/",
    "pixelwire/kernels/portable/",
    "pixelwire/support/idf_heap",
)
_FOR_SOUND = "pixelwire/kernels/portable/spectrum.py"  # which comes only by deploy


def lists() -> dict[str, dict[str, str]]:
    """{file name: {path under the board's lib: path in the checkout}}."""
    # mip cannot choose by processor, so it gets the source of all that any MicroPython can use.
    usable = set(payload.for_any_micropython())
    for_rp2 = {name for name in usable if not name.startswith(_FOR_OTHER_CHIPS)}
    driver = subsets.driver(for_rp2)
    added = subsets.additions(for_rp2)
    added["esp32"] = subsets.driver(usable) | usable - for_rp2 - {_FOR_SOUND}
    stand_ins = dict.fromkeys(subsets.stand_ins("transports/esp32"), f"firmware/{subsets.STAND_IN}")
    return {
        "package.json": _in_lib(driver.union(*added.values())),
        "package-driver.json": _in_lib(driver) | stand_ins,
        **{f"package-{name}.json": _in_lib(files - driver) for name, files in added.items()},
        # The whole list leaves this one out, since a Pico would not hold it too.
        "package-indicators.json": _in_lib(subsets.indicators(for_rp2) - driver),
    }


def content(files: dict[str, str]) -> str:
    urls = ",\n".join(f"    {json.dumps(row)}" for row in files.items())
    return f'{{\n  "version": "{__version__}",\n  "urls": [\n{urls}\n  ]\n}}\n'


def _in_lib(names: Iterable[str]) -> dict[str, str]:
    return {name: f"lib/{name}" for name in sorted(names)}


if __name__ == "__main__":
    for file, listed in lists().items():
        (resources.LIBRARY.parents[1] / file).write_bytes(content(listed).encode())
