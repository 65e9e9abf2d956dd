"""Kernels for CircuitPython, as whole-array steps in C.

One that keeps scratch space or views of its user's buffers is a class: see `kernels.own`.
"""
