"""What tests and benchmarks run board code on: an emulated Pico and the MicroPython unix port."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LIB = ROOT / "lib"
