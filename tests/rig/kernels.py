"""Runs tests/kernels/cases.py on a runtime, and on CPython with the portable kernels to compare."""

import random

from rig import LIB, ROOT

CASES = (ROOT / "tests/kernels/cases.py").read_text()
POOL = random.Random(6812).randbytes(1200)
JOBS = ("core", "light", "power", "lanes", "sleep")


def compare(value, flavour, rounds, most_lanes=16):
    """`value(code)` runs code on the runtime and returns what it printed last."""
    flavour = flavour.lstrip("_")
    jobs = [job for job in JOBS if (LIB / f"pixelwire/kernels/{flavour}/{job}.py").exists()]
    names = {}
    exec(CASES, names)
    expected = list(
        names["cases"](names["flavour"]("portable", jobs), POOL, 0x00, rounds, most_lanes)
    )
    call = f"cases(flavour({flavour!r}, {jobs}), POOL, 0xE7, {rounds}, {most_lanes})"
    found = value(f"{CASES}\nPOOL = bytes.fromhex({POOL.hex()!r})\nprint(list({call}))")
    assert len(expected) > rounds
    assert found == expected
