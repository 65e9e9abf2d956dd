"""Kernels in assembly, for Cortex-M0+ and up. `kernels.formats` explains the offsets.

The compiler replaces each `const` by its value, so the name needs no import.
"""
