"""Kernels for MicroPython's viper compiler, on any processor.

In each, the first three locals are pointers. Only they get registers, and MicroPython 1.26 and
1.27 corrupt a `ptr16` or `ptr32` index that is held in one. A constant from another module would
be a slow object here, so those of `kernels.formats` are repeated where they are used.
"""
