"""Saves a file whole or not at all."""

import os
from pathlib import Path


def save(path: Path, content: bytes) -> None:
    partial = Path(f"{path}.{os.getpid()}.part")
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        partial.write_bytes(content)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
