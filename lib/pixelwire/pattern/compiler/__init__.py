"""Turns a pattern's function into code that runs at the speed of the wire.

recorder   calls the function with stand-ins, once for each way through it. That gives a tape
reach      makes sure that one call may speak for every LED's, and sees when another is due
folding    makes the tape's ways into one expression, whose constants may change
lowering   spells that in the few operations of a `graph`, with `words` and rarer `formulas`
shared     works out, in `wide` arithmetic, whatever is the same for every LED
ranges     finds how large each value gets, and how much its errors matter
viper      runs the rest in fixed point. `source` writes its `lines`, with `arithmetic`, `curves`
           and `textures`, and `stages` wraps them in loops
arrays     runs the rest through ulab instead
program    is one tape, compiled, and `driver` keeps a program in step with the function
"""

import gc
import sys


def tidy() -> None:
    """Collect between steps, or what they keep lies all over a board's heap, and no buffer fits."""
    if sys.implementation.name != "cpython":
        gc.collect()


class Unfit(Exception):
    """Why a function cannot be compiled, and what to write instead."""
