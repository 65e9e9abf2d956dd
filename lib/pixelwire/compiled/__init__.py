"""Plays a compiled pattern. It needs neither the compiler nor the words of `pixelwire.pattern`.

program  runs a frame's Python, and then the `loops` of machine code over the LEDs
values   has what that Python calls
course   is what a pattern carries from frame to frame, and `scale` says what its tuples mean
"""
