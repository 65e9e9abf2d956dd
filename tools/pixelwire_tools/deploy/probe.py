"""Asks a board what it has, before anything is written to it."""

from pixelwire_tools.deploy.link import Link
from pixelwire_tools.settings.hardware import Hardware

# An ESP32's heap grows into several regions, of which `mem_free` counts only the largest.
# CircuitPython has no call that adds them up.
_HARDWARE = """
def _hardware():
  import gc, sys
  heap = gc.mem_free() + gc.mem_alloc()
  if sys.platform == "esp32":
    import esp32
    heap += sum(region[1] for region in esp32.idf_heap_info(esp32.HEAP_DATA))
  try:
    if sys.implementation.name == "circuitpython":
      from wifi import radio
    else:
      from network import WLAN
    wifi = True
  except ImportError:
    wifi = False
  return None if sys.platform == "Espressif" else heap, wifi
"""


def hardware(link: Link) -> Hardware:
    link.run(_HARDWARE)
    return Hardware(*link.value("_hardware()"))


def drive_is_the_hosts(link: Link) -> bool:
    """CircuitPython lets either a USB host write its files, or its own programs."""
    link.run("import storage")
    return bool(link.value("storage.getmount('/').readonly"))
