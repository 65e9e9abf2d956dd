"""No pattern file, however odd, gets a traceback from deploy."""

import json

import pytest

from pixelwire.light import catalogue
from pixelwire_tools.web import effects, site

SOUND = b"def sound(x, y, t):\n    return x\n"
DEEP = "too long or too deeply nested"
HUGE = "9" * 400


def pattern(body="x", options=""):
    return f"def odd(x, y, t, {options}):\n    return {body}\n"


REFUSED = {
    "sum": (pattern("+".join("x" * 30_000)), DEEP),
    "signs": (pattern("-" * 30_000 + "x"), DEEP),
    "calls": (pattern("x" + ".real()" * 30_000), DEEP),
    "choices": (pattern("x if y else " * 30_000 + "t"), DEEP),
    "default": (pattern(options="size=" + "/".join("1" * 1500)), DEEP),
    "brackets": (pattern("(" * 500 + "x" + ")" * 500), "line 2: too many nested"),
    "digits": (pattern("9" * 5000), "line 2: "),
    "coding": ("# coding: hex\n" + pattern(), "hex is not an encoding of text"),
    "no coding": ("# coding: none\n" + pattern(), "skipped: unknown encoding"),
}


@pytest.mark.parametrize("kind", REFUSED)
def test_it_is_named_and_skipped_and_the_others_stay(capsys, kind):
    source, cause = REFUSED[kind]
    entries, usable = effects.patterns({"odd.py": source.encode(), "sound.py": SOUND})
    assert [entry["name"] for entry in entries] == ["sound"] and list(usable) == ["sound.py"]
    (said,) = capsys.readouterr().out.splitlines()
    assert "the pattern odd.py is skipped" in said and cause in said


@pytest.mark.parametrize(
    "option",
    [f"a={HUGE} / 1", f"a={HUGE} + 1j", "a=1e999", "a: (0, 1e999) = 1.0", f"a: (0, {HUGE}) = 1"],
    ids=lambda option: option[:20],
)
def test_a_number_that_no_board_holds_stays_out_of_the_catalogue(option):
    files = site.files({"odd.py": pattern(options=option).encode()}, web=False)
    entry = json.loads(files[catalogue.FILE].splitlines()[-1])
    assert entry["name"] == "odd" and all(one["high"] <= 4 for one in entry["options"])
