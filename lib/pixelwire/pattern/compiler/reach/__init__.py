"""Finds all that a function can read or change, since one traced call has to speak for every LED's.

No number of trial calls would do: a count may first show after a million.

watch      tells whether any of it has changed, between frames or in a call
walk       follows names, closures and defaults from the function, and refuses state
objects    is the part of it for classes, modules and `contents`; both add to one `trail`
cpython    looks inside a function on a computer
bytecode   does so on a board, which tells nothing of a function, by reading its `memory`
"""

# What a function's code can do that matters here. A deed is one of these, and a name or "".
READS_GLOBAL, READS_ATTRIBUTE, READS_ITEM = "global", "attribute", "item"
SETS_GLOBAL, SETS_ATTRIBUTE, SETS_ITEM = "global =", "attribute =", "item ="
SETS_OWN_ATTRIBUTE = "self.attribute ="
WORKS_IN_PLACE = "+="
SETS_NONLOCAL, IMPORTS, TRIES, COMPARES_IDENTITY = "nonlocal", "import", "try", "is"

CHANGES = "it changes %s: do that outside, between frames, and only read it in the pattern"
