"""Kernels in assembly, for Cortex-M0+ and up. `kernels.formats` explains the offsets."""
