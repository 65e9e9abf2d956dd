"""A MicroPython board's file system, over its raw REPL."""

import base64
import errno
import re
from collections.abc import Callable
from typing import Any

from pixelwire_tools.deploy.install import Step
from pixelwire_tools.deploy.link import BoardError, Link

# One round trip per batch of files, where mpremote's own calls take several per file.
_HELPERS = """
import os, binascii
_b = memoryview(bytearray(1024))
def _scan(p, out):
  try:
    mode = os.stat(p)[0]
  except OSError:
    return out
  if mode & 0x4000:
    out[p] = ""
    for name in os.listdir(p):
      _scan(p + "/" + name, out)
  else:
    size = crc = 0
    with open(p, "rb") as f:
      while n := f.readinto(_b):
        size += n
        crc = binascii.crc32(_b[:n], crc)
    out[p] = "%x-%x" % (size, crc)
  return out
def _put(p, mode, data):
  with open(p, mode) as f:
    f.write(binascii.a2b_base64(data))
def _mkdirs(paths):
  for p in paths:
    try:
      os.stat(p)
    except OSError:
      os.mkdir(p)
def _apply(steps):
  for p, to in steps:
    if to:
      os.rename(p, to)
    elif os.stat(p)[0] & 0x4000:
      os.rmdir(p)
    else:
      os.remove(p)
"""
# A flash block: appending to a part-filled one would make littlefs copy it.
_CHUNK = 4096
_STEPS_AT_ONCE = 24


class SerialFiles:
    def __init__(self, link: Link) -> None:
        self._link = link
        link.run(_HELPERS)

    def names(self) -> list[str]:
        return list(self._value("os.listdir()"))

    def scan(self, paths: list[str]) -> dict[str, str]:
        found = self._value(f"[_scan(p, {{}}) for p in {paths!r}]")
        return {path: mark for marks in found for path, mark in sorted(marks.items())}

    def read(self, path: str) -> bytes:
        return bytes(self._value(f"open({path!r}, 'rb').read()"))

    def write(self, path: str, content: bytes, sent: Callable[[int], None]) -> None:
        for start in range(0, len(content) or 1, _CHUNK):
            chunk = content[start : start + _CHUNK]
            self._value(f"_put({path!r}, {'ab' if start else 'wb'!r}, {base64.b64encode(chunk)!r})")
            sent(len(chunk))

    def make_folders(self, paths: list[str]) -> None:
        self._value(f"_mkdirs({paths!r})")

    def apply(self, steps: list[Step]) -> None:
        for start in range(0, len(steps), _STEPS_AT_ONCE):
            self._value(f"_apply({steps[start : start + _STEPS_AT_ONCE]!r})")

    def _value(self, expression: str) -> Any:
        try:
            return self._link.value(expression)
        except BoardError as error:
            if re.match(r"OSError: (\[Errno )?28\b", error.last_line):
                raise OSError(errno.ENOSPC, "the flash is full") from None
            raise
