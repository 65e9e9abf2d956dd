"""The [microphone] table."""

from pixelwire.support.checks import whole
from pixelwire_tools import toml_file
from pixelwire_tools.boards import Board
from pixelwire_tools.errors import UsageError
from pixelwire_tools.settings import strips, wiring
from pixelwire_tools.toml_file import Table

_PIN = ((int, str), "a GPIO number")
_SCHEMA: toml_file.Schema = dict.fromkeys(wiring.MICROPHONE, _PIN) | {
    "gate": (int, "a whole number")
}


def tidy(table: Table) -> Table:
    """An empty table takes the microphone away."""
    with strips.as_usage_error("[microphone] "):
        toml_file.check(table, _SCHEMA)
        pins = {key: wiring.one_pin(table[key]) for key in wiring.MICROPHONE if key in table}
        if table and pins.keys() not in ({"pin"}, {"sck", "ws", "sd"}):
            raise UsageError("give pin for an ADC, or for I2S all of sck, ws and sd")
        whole("gate", table.get("gate", 1), 1, 32_767)
    return table | pins


def check(settings: Table, board: Board | None, runtime: str) -> None:
    table, on_rp2 = tidy(settings["microphone"]), not board or bool(board.chip.uf2_families)
    with strips.as_usage_error("[microphone] "):
        if runtime == "circuitpython":
            raise UsageError("needs MicroPython")
        if "pin" in table and not on_rp2:
            raise UsageError("an ADC pin needs an RP2040 or RP2350: use a microphone for I2S")
        if "pin" in table and any(isinstance(k["pin"], int) for k in settings.get("knob", ())):
            raise UsageError("takes the whole ADC, so a knob must be an encoder")
        if "ws" in table and on_rp2 and table["ws"] != table["sck"] + 1:
            raise UsageError(f"on an RP2, ws is the pin after sck: {table['sck'] + 1}")


def describe(table: Table) -> str:
    return ", ".join(f"{key} {value}" for key, value in table.items())
