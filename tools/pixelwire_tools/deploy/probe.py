"""Asks a board what it has, before anything is written to it."""

from pixelwire_tools.deploy.link import Link
from pixelwire_tools.settings.hardware import Hardware

# On an ESP32, Python's heap grows into the IDF's regions, and `mem_free` counts the largest of
# those as well. CircuitPython has no call that adds them up.
_HARDWARE = """
def _heap():
  import gc, sys
  heap = gc.mem_free() + gc.mem_alloc()
  if sys.platform == "esp32":
    import esp32
    regions = esp32.idf_heap_info(esp32.HEAP_DATA)
    heap += sum(region[1] for region in regions) - max(region[2] for region in regions)
  return None if sys.platform == "Espressif" else heap

def _hardware():
  import sys
  try:
    if sys.implementation.name == "circuitpython":
      from wifi import radio
    else:
      from network import WLAN
    wifi = True
  except ImportError:
    wifi = False
  return _heap(), wifi, sys.platform
"""
_FOR_THE_NETWORK = 26_000  # as `pixelwire.support.idf_heap` keeps free


def hardware(link: Link) -> Hardware:
    link.run(_HARDWARE)
    heap, wifi, platform = link.value("_hardware()")

    def beside_wifi() -> int:
        """Asked only if it matters, since the driver keeps its RAM until the next hard reset."""
        link.run("import network; network.WLAN(network.STA_IF)")
        return int(link.value("_heap()")) - _FOR_THE_NETWORK

    return Hardware(heap, wifi, beside_wifi if wifi and platform == "esp32" else None)


def drive_is_the_hosts(link: Link) -> bool:
    """CircuitPython lets either a USB host write its files, or its own programs."""
    link.run("import storage")
    return bool(link.value("storage.getmount('/').readonly"))
