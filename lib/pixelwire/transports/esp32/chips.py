"""Which chip of the ESP32 family this is."""

import os
import sys

_ON_ESP32 = sys.platform == "esp32"


def chip_name() -> str:
    """Such as "ESP32" or "ESP32-S3", and empty on other ports."""
    if not _ON_ESP32:
        return ""
    import esp32

    if hasattr(esp32, "raw_temperature"):  # only the original has it
        return "ESP32"
    # Boards spell it in their own ways: "... with ESP32S3", "... with ESP32-C3FH4".
    model = os.uname().machine.split("ESP32")[-1].lstrip("-")
    return "ESP32-" + model[: 3 if model[2:3].isdigit() else 2]


def rmt_is_pooled() -> bool:
    """From MicroPython 1.27, channels have no fixed numbers, and `bitstream` takes any free one."""
    import esp32

    return hasattr(esp32.RMT, "bitstream_rmt")
