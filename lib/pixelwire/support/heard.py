"""What the microphone last heard, from 0 to 255."""

LEVEL, BEAT, LISTENING = 0, 1, 2  # in `meters`
bands, meters = bytearray(16), bytearray(3)


def fill(bars: bytearray) -> int:
    """Set a bar to the level, or several to the bands."""
    count = min(len(bars), len(bands))
    for bar in range(count):
        bars[bar] = 0
    for band in range(len(bands)):
        bar = band * count // len(bands)
        bars[bar] = max(bars[bar], bands[band] if count > 1 else meters[LEVEL])
    return count
