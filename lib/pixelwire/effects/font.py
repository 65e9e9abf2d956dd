"""Two proportional fonts in eight rows: one of seven with tails, and a small one of five."""

from binascii import unhexlify

HEIGHT = 8
_SMALL_ROWS = range(2, 7)  # accents go above them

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
# Capitals only, so it leaves out from a to z.
_SMALL = (
    b"00 5c 0c000c 7c287c 487c24 64104c 285468 0c 3844 4438 140814 103810 4020 101010 40 60100c "
    b"7c447c 487c40 74545c 44547c 1c107c 5c5474 7c5474 04641c 7c547c 5c547c 28 4028 102844 282828 "
    b"442810 045408 38445418 781478 7c5428 384444 7c4438 7c5444 7c1404 384474 7c107c 447c44 20403c "
    b"7c106c 7c4040 7c0810087c 7c08107c 384438 7c1408 386458 7c1468 485424 047c04 7c407c 3c403c "
    b"7c2010207c 6c106c 0c700c 64544c 7c44 0c1060 447c 080408 404040 0408 106c44 7c 446c10 "
    b"10081008 0c0c "
)
# The rest of Latin-1 is in small capitals in both fonts, but for small letters with an accent.
_SIGNS = "ÆÐØÞß×÷¡¿£µ±·«»"
_SIGN_GLYPHS = (
    b"78147c5454 107c5438 78745c3c 7c2810 785428 281028 105410 74 205440 507c54 782038 485c48 10 "
    b"10281028 28102810 "
)
# From À on, each letter and its accent's number. The small letters come 32 later, and ÿ is theirs.
_ACCENTED = "A0A1A2A3A4A5--C6E0E1E2E4I0I1I2I4--N3O0O1O2O3O4----U0U1U2U4Y1--Y4"
_ACCENTS = ((1, 2, 0), (0, 2, 1), (2, 1, 2), (1, 1, 1), (1, 0, 1), (0, 1, 0), (0, 128, 0))
_DOTLESS_I = b"007c00"
_FIRST_ACCENTED, _TO_SMALL, _DEGREE, _NO_BREAK = 192, 32, 176, 160


def to_columns(text: str, scale: int, small: bool = False) -> bytes:
    """The text as one byte per column of LEDs. What the font lacks becomes a question mark."""
    glyphs = (_SMALL if small else _GLYPHS).split()
    found = bytearray()
    for letter in text:
        columns = _glyph(ord(letter), glyphs, small)
        columns.append(0)
        for column in columns:
            for _ in range(scale):
                found.append(column)
    return bytes(found)


def to_rows(height: int, scale: int, small: bool = False) -> bytes:
    """The bits of a column that each row of LEDs shows. Where there are too few, they share."""
    masks = bytearray(height)
    if height < HEIGHT:
        bits = _SMALL_ROWS if small and height < HEIGHT - 1 else range(HEIGHT - 1)
        for place, bit in enumerate(bits):
            masks[(2 * place + 1) * min(height, len(bits)) // (2 * len(bits))] |= 1 << bit
    else:
        top = (height - HEIGHT * scale + 1) // 2
        for y in range(HEIGHT * scale):
            masks[top + y] = 1 << y // scale
    return bytes(masks)


def _glyph(code: int, glyphs: "list[bytes]", small: bool) -> "list[int]":
    if code > ord("~") and code not in (_DEGREE, _NO_BREAK):
        return _latin(code, glyphs, small)
    code = ord("~") + 1 if code == _DEGREE else ord(" ") if code == _NO_BREAK else code
    if small and code >= ord("a"):
        code -= _TO_SMALL if code <= ord("z") else ord("z") - ord("`")
    return _numbers(glyphs[max(code - ord(" "), 0)])


def _latin(code: int, glyphs: "list[bytes]", small: bool) -> "list[int]":
    lower = _FIRST_ACCENTED + _TO_SMALL <= code < 256 and chr(code) != "÷"
    capital = code - _TO_SMALL * lower
    if chr(capital) in _SIGNS and code != ord("ÿ"):
        return _numbers(_SIGN_GLYPHS.split()[_SIGNS.index(chr(capital))])
    if not _FIRST_ACCENTED <= code < 256:
        return _glyph(ord("?"), glyphs, small)
    at = 2 * (capital - _FIRST_ACCENTED)
    letter, accent = _ACCENTED[at], _ACCENTED[at + 1]
    if small or not lower:
        columns = _glyph(ord(letter), _SMALL.split(), small=True)
    elif letter == "I":
        columns = _numbers(_DOTLESS_I)
    else:
        columns = _glyph(ord(letter) + _TO_SMALL, glyphs, small)
    for place, bits in enumerate(_ACCENTS[int(accent)], (len(columns) - 2) // 2):
        columns[place] |= bits
    return columns


def _numbers(glyph: bytes) -> "list[int]":
    return list(unhexlify(glyph))
