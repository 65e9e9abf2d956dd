"""Plays a compiled pattern. It needs neither the compiler nor the words of `pixelwire.pattern`.

program  runs a frame's Python, and then loops of machine code over the LEDs
values   has what that Python calls, and `numbers` what it calls for colours and lists
course   is what a pattern carries from frame to frame
"""
