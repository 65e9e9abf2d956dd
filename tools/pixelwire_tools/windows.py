"""What Windows does differently: its ports, drives, consoles and pipes."""

import ctypes
import errno
import re
import string
import sys

IS_HOST = sys.platform == "win32"
_DRIVE_REMOTE = 4


def com_port(text: str) -> str | None:
    r"""COM12, from any of com12, COM12: and \\.\COM12."""
    match = re.fullmatch(r"(?i)(?:\\\\\.\\)?(COM\d+):?", text)
    return match[1].upper() if match and IS_HOST else None


def drive_root(text: str) -> str | None:
    r"""E:\ from e:, which by itself is the folder that was last current on that drive."""
    match = re.fullmatch(r'(?i)([A-Z]):[\\/"]?', text)  # "E:\" in quotes arrives as E:"
    return f"{match[1].upper()}:\\" if match and IS_HOST else None


def local_drives() -> list[str]:
    """No network drives, since one that is out of reach holds up any look at it."""
    roots = [f"{letter}:\\" for letter in string.ascii_uppercase]
    return [root for root in roots if _drive_type(root) != _DRIVE_REMOTE]


def port_errno(error: OSError) -> int | None:
    """Here pyserial gives no number: only the cause's class, and words in the user's language."""
    causes = {"PermissionError(": errno.EBUSY, "FileNotFoundError(": errno.ENOENT}
    return next((number for name, number in causes.items() if name in str(error)), None)


def is_closed_pipe(error: OSError) -> bool:
    """A write to a pipe whose reader has left is an invalid argument."""
    unnamed = error.errno == errno.EINVAL and error.filename is None
    return IS_HOST and unnamed and not sys.stdout.isatty()


def enable_colours() -> None:
    """A console starts with escape codes off, in which case rich draws in 16 colours."""
    if IS_HOST and sys.stdout.isatty():
        from mpremote.console import ConsoleWindows

        ConsoleWindows.enable_vt_mode()


def _drive_type(root: str) -> int:
    if sys.platform == "win32":
        return int(ctypes.windll.kernel32.GetDriveTypeW(root))
    raise NotImplementedError("only Windows has drive letters")
