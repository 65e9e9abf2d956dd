"""A board's file system, over its raw REPL."""

import base64
import errno
import re
import zlib
from collections.abc import Callable
from typing import Any

from pixelwire_tools.deploy.link import BoardError, Link
from pixelwire_tools.deploy.plan import Step

# One round trip per batch of files, where mpremote's own calls take several per file.
# CircuitPython has no `ilistdir`, and holds writes back in a cache.
_HELPERS = """
import os, binascii
_b = memoryview(bytearray(1024))
def _mark(p):
  size = crc = 0
  with open(p, "rb") as f:
    while n := f.readinto(_b):
      size += n
      crc = binascii.crc32(_b[:n], crc)
  return "%x-%x" % (size, crc)
def _scan(p, out, mode=0):
  try:
    mode = mode or os.stat(p)[0]
  except OSError:
    return out
  out[p] = "" if mode & 0x4000 else _mark(p)
  for entry in () if out[p] else _entries(p):
    _scan(p + "/" + entry[0], out, entry[1])
  return out
def _entries(p):
  if hasattr(os, "ilistdir"):
    return list(os.ilistdir(p))
  return [(name, 0) for name in os.listdir(p)]
def _get(p):
  with open(p, "rb") as f:
    return f.read()
def _put(p, mode, data):
  data = binascii.a2b_base64(data)
  with open(p, mode) as f:
    f.write(data)
  return binascii.crc32(data)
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
  if not hasattr(os, "ilistdir"):
    os.sync()
"""
# After a power cut in mid-rename, littlefs hides the next entry of that folder until a call that
# writes has tidied up. One that fails will do. Without it, we could overwrite a file unseen.
_TIDY_UP = """
try:
  os.remove(".pixelwire-absent")
except OSError:
  pass
"""
# A flash block: appending to a part-filled one would make littlefs copy it.
_CHUNK = 4096
_STEPS_AT_ONCE = 24


class SerialFiles:
    def __init__(self, link: Link) -> None:
        self._link = link
        link.run(_HELPERS + _TIDY_UP)

    def names(self) -> list[str]:
        return list(self._value("os.listdir()"))

    def scan(self, paths: list[str]) -> dict[str, str]:
        found = self._value(f"[_scan(p, {{}}) for p in {paths!r}]")
        return {path: mark for marks in found for path, mark in sorted(marks.items())}

    def read(self, path: str) -> bytes:
        return bytes(self._value(f"_get({path!r})"))

    def write(self, path: str, content: bytes, sent: Callable[[int], None]) -> bool:
        for start in range(0, len(content) or 1, _CHUNK):
            chunk = content[start : start + _CHUNK]
            call = f"_put({path!r}, {'ab' if start else 'wb'!r}, {base64.b64encode(chunk)!r})"
            if self._value(call) != zlib.crc32(chunk):
                return False
            sent(len(chunk))
        return True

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
