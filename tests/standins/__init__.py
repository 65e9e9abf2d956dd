"""Stand-ins for the hardware calls of platforms that have no emulator.

The folders hold what the board's side imports. `platforms` runs code on them, and `lines` and
`pio` turn their logs into edges.
"""
