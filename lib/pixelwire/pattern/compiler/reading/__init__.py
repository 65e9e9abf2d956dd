"""Reads a function's bytecode, and gives the terms of one LED's colour. It never calls it.

Each instruction and each call is either understood or refused, so no picture can be wrong unseen.

code        decodes a function, which `memory` finds in a board's RAM or `cpython` makes anew
reader      follows the instructions, along all the `ways` through the branches at once
objects     says what attributes, items and operators mean, and `calls` what calls mean
prelude     has Python's own functions in plain Python, to be read like the user's
vocabulary  has a row for each operation on numbers and colours, from which `terms` are made
returns     makes a colour of whatever the function returns
"""
