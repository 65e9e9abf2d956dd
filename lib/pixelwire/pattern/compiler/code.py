"""Decodes version 6 of the boards' bytecode. See py/bc.h."""

from ...support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..._types import Stored

GENERATOR, MORE_KEYWORDS, MORE_ARGUMENTS, KEYWORD_DEFAULTS = 1, 2, 4, 8
# Opcodes go by their operand: a name, a number, a jump, or none.
_NUMBERED = const(0x20)
_JUMPS = const(0x40)
_FORWARD_JUMPS = const(0x45)
_BARE = const(0x50)
_INTEGER = const(0x22)
_CONSTANT = const(0x23)
_UNWIND = const(0x40)
_JUMP = const(0x42)
_CLOSURES = b"\x20\x21"
_NO_NEXT = b"\x40\x42\x4a\x63\x64\x65\x66"  # jumps, returns and raises


class Code:
    """`opcodes` and `operands` go in step. Jumps lead to `landings`."""

    def __init__(self, stored: "Stored") -> None:
        self.stored, self._stream, self._at = stored, stored.stream(), 0
        byte = self._byte()
        self.slots, self.positional = byte >> 3 & 15, byte & 3
        self.flags = self.defaults = keywords = info = cells = place = 0
        while byte >> 7:  # the signature
            byte = self._byte()
            self.slots |= (byte & 0x30) << 2 * place
            self.flags |= (byte >> 6 & 1) << place
            self.positional |= (byte & 4) << place
            keywords |= (byte >> 3 & 1) << place
            self.defaults |= (byte & 1) << place
            place += 1
        byte, place = 128, 0
        while byte >> 7:
            byte = self._byte()
            info, cells = info | (byte >> 1 & 63) << 6 * place, cells | (byte & 1) << place
            place += 1
        end = self._at + info
        self._number()  # its own name
        self.arguments = [stored.name(self._number()) for _ in range(self.positional + keywords)]
        while self._at < end:
            self._byte()
        self.cells = [self._byte() for _ in range(cells)]
        self._decode()

    def _decode(self) -> None:
        """No length is stored: the code ends where nothing leads any further."""
        self.opcodes = bytearray()
        self.operands: "list[object]" = []
        starts, jumps, furthest = [], {}, self._at
        while self._at <= furthest:
            starts.append(self._at)
            opcode = self._byte()
            self.opcodes.append(opcode)
            self.operands.append(self._operand(opcode) if opcode < _JUMPS else None)
            if _JUMPS <= opcode < _BARE:
                target = jumps[len(starts) - 1] = self._target(opcode)
                furthest = max(furthest, target)
            if opcode not in _NO_NEXT:
                furthest = max(furthest, self._at)
        self.landings = set()
        loop_ends: "dict[int, int]" = {}
        for at in sorted(jumps, reverse=True):
            target = starts.index(jumps[at])
            # `continue` goes by the loop's end, so that all ways turn together.
            if target in loop_ends and target < at:
                target = loop_ends[target]
            elif self.opcodes[at] == _JUMP and target < at:
                loop_ends[target] = at
            self.operands[at] = target
            self.landings.add(target)

    def _operand(self, opcode: int) -> object:
        number = self._number(opcode == _INTEGER)
        if opcode < _NUMBERED:
            return self.stored.name(number)
        if opcode == _CONSTANT:
            return self.stored.constant(number)
        return (number, self._byte()) if opcode in _CLOSURES else number

    def _byte(self) -> int:
        self._at += 1
        return next(self._stream)

    def _number(self, signed: bool = False) -> int:
        byte = self._byte()
        number = byte & 127 | (-128 if signed and byte & 64 else 0)
        while byte >> 7:
            byte = self._byte()
            number = number << 7 | byte & 127
        return number

    def _target(self, opcode: int) -> int:
        distance, middle = self._byte(), 0x40
        if distance >> 7:
            distance, middle = distance & 127 | self._byte() << 7, 0x4000
        target = self._at + distance - middle * (opcode < _FORWARD_JUMPS)
        if opcode == _UNWIND:
            self._byte()
        return target
