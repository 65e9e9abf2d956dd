"""The library's real PIO programs on an emulated PIO block, in virtual time."""

from pixelwire_tools.sim.simulator import Simulator

__all__ = ["Simulator"]
