"""A proportional font: seven rows, and an eighth for tails."""

HEIGHT = 8

# Bytes, because a board looks up each piece of a string among its names, which is slow.
# From the space to the tilde, then the degree sign. Two hex digits are a column, with bit 0 on top.
_GLYPHS = (
    b"0000 5f 030003 147f147f14 242a7f2a12 2313086462 3649562050 03 3e41 413e 0a040a 081c08 8060 "
    b"080808 40 601c03 3e41413e 00427f40 62514946 41494936 0f08087f 27454539 3e494930 01710907 "
    b"36494936 0649493e 24 8064 081422 141414 221408 02510906 3e415d551e 7e09097e 7f494936 "
    b"3e414141 7f41413e 7f494941 7f090901 3e414979 7f08087f 417f41 2040403f 7f081463 7f404040 "
    b"7f020c027f 7f06187f 3e4141413e 7f090906 3e4151215e 7f091966 46494931 01017f0101 3f40403f "
    b"0f3040300f 7f2018207f 6314081463 0304780403 71494543 7f41 031c60 417f 020102 40404040 0102 "
    b"20545478 7f444438 384444 3844447f 38545458 087e09 18a4a47c 7f040478 7d 807d 7f102844 3f40 "
    b"7c047c0478 7c040478 38444438 fc242418 182424fc 7c0804 48545424 043f44 3c40407c 0c3040300c "
    b"3c4030403c 4428102844 1ca0a07c 6454544c 083641 7f 413608 08040804 020502 "
)


def to_columns(text: str, scale: int) -> bytes:
    """The text as one byte per column of LEDs. What the font lacks becomes a question mark."""
    glyphs = _GLYPHS.split()
    found = bytearray()
    for letter in text:
        code = ord(letter)
        code = 127 if code == 176 else 32 if code < 32 else code if code < 127 else ord("?")
        glyph = glyphs[code - 32] + b"00"
        for i in range(0, len(glyph), 2):
            column = int(glyph[i : i + 2], 16)
            for _ in range(scale):
                found.append(column)
    return bytes(found)


def to_rows(height: int, scale: int) -> bytes:
    """The bits of a column that each row of LEDs shows. Under seven rows, they share."""
    masks = bytearray(height)
    if height < HEIGHT:
        for bit in range(7):
            masks[(2 * bit + 1) * height // 14] |= 1 << bit
    else:
        top = (height - HEIGHT * scale + 1) // 2
        for y in range(HEIGHT * scale):
            masks[top + y] = 1 << y // scale
    return bytes(masks)
