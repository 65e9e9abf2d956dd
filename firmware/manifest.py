# Freezes pixelwire into your own MicroPython firmware. In your board's manifest.py:
#
#     include("path/to/pixelwire/firmware/manifest.py", rp2=True)     # RP2040, or RP2350 on Arm
#     include("path/to/pixelwire/firmware/manifest.py", thumb=False)  # ESP32, or RP2350 on RISC-V
#
# rp2=True leaves out other chips' transports, and web=False the light's server. docs/deploy.md
# says how to start a frozen light, and how large a Pico W's firmware may be.
#
# ruff: noqa: F821
from pathlib import Path

options.defaults(thumb=True, rp2=False, web=True)

# This file runs in its own folder: firmware/ of a checkout, or pixelwire_tools/data/firmware.
base = "../lib" if Path("../lib/pixelwire").is_dir() else "../../.."
unusable = {"ulab", "arrays", "circuitpython", "cpython", "blinka", "linux", "_adafruit", "radio"}
if not options.thumb:
    unusable.add("thumb")
if options.rp2:
    unusable.add("esp32")
if not options.web:
    unusable.add("web")
library = Path(base, "pixelwire")
files = [
    path.relative_to(library).as_posix()
    for path in sorted(library.rglob("*.py"))
    if unusable.isdisjoint(path.relative_to(library).with_suffix("").parts)
]
# Line numbers would take the room that the server needs in a Pico W's firmware.
package("pixelwire", files=files, base_path=base, opt=3 if options.web else None)
