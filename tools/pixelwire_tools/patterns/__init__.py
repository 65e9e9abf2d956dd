"""Compiles patterns for a board, with the board's own compiler, so that it need not load that.

ahead    compiles one function for any view of the board's LEDs, and `module` writes the result
player   adds the code that plays it
loading  runs a user's file, which a `child` process does
boards   makes the files for a board, with their `machine_code`
"""
