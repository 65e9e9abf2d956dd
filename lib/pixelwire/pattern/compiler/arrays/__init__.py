"""Runs a graph as whole-array steps in C, through CircuitPython's ulab.

A garbage collection takes as long as a hundred steps, and a dozen new arrays bring one on. So
the common steps work in place, in arrays and views that are made once.

engine     runs the steps, for a batch of LEDs at a time
schedule   chooses them for each node, and `lookups` for those that read a table
workspace  holds them, with the arrays that they work in and the `numbers` that LEDs share
steps      is the arithmetic
"""
