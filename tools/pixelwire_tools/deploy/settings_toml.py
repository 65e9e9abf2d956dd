"""What the light needs of CircuitPython's own settings.toml, which is the user's file."""

import codecs
import re

from pixelwire_tools.deploy.plan import Files, read_small, size_of
from pixelwire_tools.toml_file import Table

FILE = "settings.toml"
_STACK, _STACK_BYTES = "CIRCUITPY_PYSTACK_SIZE", 4096


def for_settings(files: Files, settings: Table) -> dict[str, bytes]:
    """The file as it should be, or nothing where it can stay as it is."""
    if not settings.keys() & {"web", "button", "knob"}:
        return {}
    mark = files.scan([FILE]).get(FILE)
    text = read_small(files, FILE, mark) if mark else b""
    body = text.removeprefix(codecs.BOM_UTF8)
    if "web" in settings and re.search(rb"(?m)^\s*CIRCUITPY_WEB_API_PASSWORD\s*=", body):
        print(
            f"Warning: CIRCUITPY_WEB_API_PASSWORD in {FILE} starts CircuitPython's web "
            "workflow, which takes port 80 and the .local name from the light. Remove that line."
        )
    given = re.search(rf"(?m)^\s*{_STACK}\s*=\s*([0-9]*)".encode(), body)
    line = f"{_STACK} = {_STACK_BYTES}"
    if given and int(given[1] or 0) >= _STACK_BYTES:
        return {}
    if given or b"\0" in text or mark and size_of(mark) != len(text):
        print(f"Warning: a change of effect may find too little stack. Put `{line}` in {FILE}.")
        return {}
    print(f"Adding `{line}` to {FILE}: a change of effect needs that much stack.")
    return {FILE: text[: len(text) - len(body)] + f"{line}\n".encode() + body}
