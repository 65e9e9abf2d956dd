"""The [wifi] table. No message here quotes a value."""

import contextlib
import re
import subprocess
from pathlib import Path

from pixelwire_tools.errors import UsageError
from pixelwire_tools.toml_file import Table


def tidy(table: Table) -> Table:
    """An empty table takes the stored credentials away."""
    for key, value in table.items():
        if key not in ("ssid", "password"):
            raise UsageError("[wifi] has an unknown key; its keys are ssid and password")
        if not isinstance(value, str):
            raise UsageError(f"[wifi] {key} is text in quotes")
    if table and not 1 <= len(table.get("ssid", "").encode()) <= 32:
        raise UsageError("[wifi] ssid is the network's name, of 1 to 32 bytes")
    if not re.fullmatch(rb"|.{8,63}|[0-9a-fA-F]{64}", table.get("password", "").encode()):
        raise UsageError("[wifi] password has 8 to 63 characters; leave it out for an open network")
    return table


def warn_if_in_git(path: Path) -> None:
    with contextlib.suppress(OSError):  # no git
        command = ["git", "check-ignore", "--quiet", "--", path.name]
        # 0 is ignored, and 128 is outside any repository.
        if subprocess.run(command, cwd=path.parent, capture_output=True).returncode == 1:
            print(f"Warning: {path} holds Wi-Fi credentials, and git does not ignore it.")
