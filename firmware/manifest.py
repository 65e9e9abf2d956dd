# Freezes pixelwire into your own MicroPython firmware. In your board's manifest.py:
#
#     include("path/to/pixelwire/firmware/manifest.py")               # RP2040, or RP2350 on Arm
#     include("path/to/pixelwire/firmware/manifest.py", thumb=False)  # ESP32, or RP2350 on RISC-V
#
# ruff: noqa: F821
from pathlib import Path

options.defaults(thumb=True)

# This file runs in its own folder: firmware/ of a checkout, or pixelwire_tools/data/firmware.
base = "../lib" if Path("../lib/pixelwire").is_dir() else "../../.."
unusable = {"ulab", "arrays", "circuitpython", "cpython", "blinka", "web"}
if not options.thumb:
    unusable.add("thumb")
library = Path(base, "pixelwire")
files = [
    path.relative_to(library).as_posix()
    for path in sorted(library.rglob("*.py"))
    if unusable.isdisjoint(path.relative_to(library).with_suffix("").parts)
]
package("pixelwire", files=files, base_path=base)
