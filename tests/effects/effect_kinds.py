"""Which effects are pattern functions, and which are classes."""

from importlib import import_module

from pixelwire.effects import NAMES

FUNCTIONS = {
    name: getattr(import_module(f"pixelwire.effects.{name}"), name, None) for name in NAMES
}
PATTERNS = [name for name in NAMES if FUNCTIONS[name]]
CLASSES = [name for name in NAMES if not FUNCTIONS[name]]
