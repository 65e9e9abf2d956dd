"""The viper for the longer operations. `k`, `m`, `n`, `r` and `s` are scratch.

Every index is masked, so no value can read outside a table. There is no unary minus, which
overwrites its operand before MicroPython 1.29, and `x >> 31` is -1 just if x is negative.
"""


def between(table: str, point: int, steps: int = 256, fine: int = 14, result: str = "r") -> str:
    """Read a table at `s`, which has so many bits below its entry, of which `fine` count.

    It overwrites `k`, `r` and `s`.
    """
    part = "s >> %d" % (point - fine) if point > fine else "s"
    lines = "k = s >> %d & %d\nr = %s[k]\n" % (point, steps - 1, table)
    lines += "s = %s & %d\n" % (part, (1 << fine) - 1)
    rise = "(%s[k + 1] - r) * s >> %d" % (table, fine)
    return lines + "%s = (%s) + r\n" % (result, rise)


def indented(lines: str) -> str:
    return " " + lines.replace("\n", "\n ")[:-1]


# Shift a positive `s` up until bit 29 is its highest, and count the shifts in `n`.
_NORMALISE = """\
while not s >> 26:
 s <<= 4
 n += 4
while not s >> 29:
 s <<= 1
 n += 1
"""
# The result is `s` times 2 to the power of `n`, unless that overflows.
_RESCALE = """\
if n >> 31:
 {fault} = 0
 if n > -31: {v} = s >> 0 - n
elif n < 31 and not (s ^ s >> 31) >> 30 - n:
 {fault} = 0
 {v} = s << n
"""
DIVIDE = (
    "s = {b}\nm = s >> 31\ns = (s ^ m) - m\nn = {shift}\n{v} = 0\n{fault} = 1\nif s > {tiny}:\n"
) + indented(
    _NORMALISE
    + between("inverses", 21)
    + "s = ({a} ^ m) - m\n"
    + "s = (s >> 20) * r + ((s >> 10 & 1023) * r + ((s & 1023) * r >> 10) >> 10)\n"
    + _RESCALE
)
EXP2 = (
    "s = {part}\nn = {whole} + {shift}\n{v} = 0\n{fault} = 1\n"
    + between("powers", 14, result="s")
    + _RESCALE
)
LOG2 = (
    "s = {a}\nn = 0\nif s < 1: s = 1\n"
    + _NORMALISE
    + between("logs", 21)
    + "{v} = ({shift} - n << 20) + r\n"
)
SQRT = "s = {a}\n{v} = 0\nif s > 0:\n" + indented(
    "n = 0\nwhile not s >> 24:\n s <<= 6\n n += 3\nwhile not s >> 28:\n s <<= 2\n n += 1\n"
    + between("roots", 22)
    + "{v} = r << 9 >> n\n"
)
ANGLE = "s = {slope}\nif s >> 22: s = (s >> 31 ^ -1) & 4194303\n" + between(
    "angles", 14, result="{v}"
)
WAVE = "s = {phase}\n" + between("waves", 21, 512, result="{v}")
ROUGH_WAVE = "s = {phase}\n" + between("waves", 21, 512, 8, "{v}")
# The product of two numbers of 30 bits, less its lowest 30; and of 30 by 15, less its lowest 15.
LONG_PRODUCT = (
    "r = {a}\ns = {b}\nm = r >> 15\nn = s >> 15\n"
    "{v} = m * n + (m * (s & 32767) + n * (r & 32767) >> 15)\n"
)
HALF_LONG_PRODUCT = "r = {a}\ns = {b}\nm = (r & 32767) * s >> 15\n{v} = (r >> 15) * s + m\n"
# Red, green and blue with 14 bits after the point, by which third of the wheel the hue is in.
HUE = """\
s = ({phase} >> 10) * 6 >> 6
m = s & 32767
r = 16384
if m >> 14: r = 32768 - m; m = 16384
if s >> 16: {0} = m; {1} = 0; {2} = r
elif s >> 15: {0} = 0; {1} = r; {2} = m
else: {0} = r; {1} = m; {2} = 0
"""
RANDOM = """\
m = {a}
n = {b}
k = shuffle[shuffle[n >> 8 & 255] + n & 255]
r = shuffle[shuffle[shuffle[k + (m >> 8) & 255] + m & 255] + k & 255]
{v} = (r << 8) + shuffle[r + m & 255]
"""
EASE = "s = {a}\nr = 98304 - s - s\n{v} = (s * s >> 15) * r >> 15\n"  # 15 bits after the point
NOISE_LINE = """\
k = {row} + {cell}
r = shuffle[k & 255]
s = (shuffle[k + 1 & 255] - r) * {ease} >> 8
{v} = (r << 7) + s
"""
