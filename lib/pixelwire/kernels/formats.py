"""The arrays through which kernels take more numbers than fit in their arguments."""

# A *plan* is an `array("i")` that says where each byte goes. It starts with these:
COUNT = 0  # LEDs in a lane
SOURCE_STEP = 1  # bytes from one LED to the next
FRAME_STEP = 2
RUNS = 3  # how many follow
FIRST_RUN = 4
# A run carries one channel of one lane:
SOURCE_AT = 0
FRAME_AT = 1
CHANNEL = 2  # which gain or table it goes through
RUN = 3  # a run's length

# The *light* is an `array("H")`. It starts with a gain for each of four channels, and goes on:
OFFSET = 4  # added before rounding down, in 256ths of a step
OFFSET_STEP = 5  # how much that changes from one byte to the next
CURVE = 8  # the gamma curve's 256 entries, of which 65280 is full

# A dual-wire lamp's *state* is a byte:
DIMMED = 0x1F  # 31 less its dimming
TOLD_TO_SLEEP = 0x20
ASLEEP = 0x40  # on the wire
