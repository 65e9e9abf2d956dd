"""Effects paint the picture for a time. Showing it is the caller's job."""

from .rainbow import Rainbow

__all__ = ("Rainbow",)
