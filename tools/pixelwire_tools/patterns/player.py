"""The code that plays a compiled pattern, to go in its module."""

import ast
import re

from pixelwire_tools import resources
from pixelwire_tools.deploy.terse import names_in, only, terse


def with_player(text: str) -> str:
    """Put before a module's `text` the player, and what the two use of `pixelwire.compiled`."""
    text = re.sub(r"\bcompiled\.(?=\w+\(|ONE)", "", text)
    player = terse((resources.folder("firmware") / "precompiled.py").read_bytes()).decode()
    player = player.replace("from pixelwire.compiled import Course", "")
    wanted = names_in(ast.parse(text), ast.parse(player))
    runtime = only((resources.LIBRARY / "compiled.py").read_bytes(), wanted).decode()
    return "\n".join([runtime.replace("from .", "from pixelwire."), player, text])
