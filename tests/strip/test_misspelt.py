"""A misspelt option is an error, and a program's own attributes are not."""

from rig import unix

PROGRAM = """
from pixelwire import Strip, transports

strip, refused = Strip("sk6812", 1, transport=lambda *_: transports.Transport()), {}
for name in ("max_mA", "autowrite", "brigthness", "brightnes", "Gamma", "hue", "orders", "_gamma"):
    try:
        setattr(strip, name, 1)
        assert getattr(strip, name) == 1
    except AttributeError as error:
        refused[name] = str(error).split()[-1]
print(refused)
"""
REFUSED = {"max_mA": "max_ma?", "autowrite": "auto_write?", "Gamma": "gamma?"}
REFUSED |= dict.fromkeys(("brigthness", "brightnes"), "brightness?")


def test_on_cpython():
    names = {}
    exec(PROGRAM, names)
    assert names["refused"] == REFUSED


def test_on_micropython():
    assert unix.value(PROGRAM) == REFUSED
