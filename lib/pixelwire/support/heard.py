"""What the microphone last heard, from 0 to 255. It is all 0 where there is none."""

LEVEL, BEAT, LISTENING = 0, 1, 2  # in `meters`
bands, meters = bytearray(16), bytearray(3)
