"""`rp2.asm_pio`, for the instructions that an LED driver has a use for."""

from collections.abc import Callable
from dataclasses import dataclass, field
from types import FunctionType
from typing import Self

from pixelwire_tools.sim.standins.absent import absent

_JMP, _IN, _OUT, _PULL, _MOV, _SET = 0, 0x4000, 0x6000, 0x8080, 0xA000, 0xE000
_INVERT, _REVERSE, _BLOCK, _NO_BLOCK, _IF_EMPTY = 8, 16, 0x20, 0x100, 0x40
_SPARE_BITS = 5  # shared by an instruction's side-set and its delay
_MOST_INSTRUCTIONS = 32
_OPERANDS = {
    **{name: code for code, name in enumerate("pins x y null pindirs pc isr osr".split())},
    **{name: code for code, name in enumerate("not_x x_dec not_y y_dec x_not_y".split(), 1)},
    **{"not_osre": 7, "block": _BLOCK, "noblock": _NO_BLOCK, "ifempty": _IF_EMPTY},
}


@dataclass
class _Instruction:
    opcode: int
    target: object = None  # a label
    side_value: int | None = None
    cycles: int = 0

    def side(self, value: int) -> Self:
        self.side_value = value
        return self

    def delay(self, cycles: int) -> Self:
        self.cycles = cycles
        return self

    __getitem__ = delay


@dataclass
class Assembled:
    """`settings` are the keywords of `asm_pio`."""

    settings: dict[str, int]
    code: list[int] = field(default_factory=list)
    wrap_target: int = 0
    wrap: int = -1
    side_is_optional: bool = False

    @property
    def waits_for_data(self) -> bool:
        pulls = [opcode & 0xE0A0 == _PULL | _BLOCK for opcode in self.code]
        return bool(self.settings.get("autopull") or any(pulls))


class _Assembler:
    """Its public methods are the names that a program's function calls."""

    def __init__(self, settings: dict[str, int]) -> None:
        self._program = Assembled(settings)
        self._instructions: list[_Instruction] = []
        self._labels: dict[object, int] = {}

    def label(self, name: object) -> None:
        self._labels[name] = len(self._instructions)

    def wrap_target(self) -> None:
        self._program.wrap_target = len(self._instructions)

    def wrap(self) -> None:
        self._program.wrap = len(self._instructions) - 1

    def jmp(self, condition: int, label: object = None) -> _Instruction:
        if label is None:
            return self._add(_JMP, condition)
        return self._add(_JMP | condition << 5, label)

    def in_(self, source: int, bits: int) -> _Instruction:
        return self._add(_IN | source << 5 | bits % 32)

    def out(self, destination: int, bits: int) -> _Instruction:
        return self._add(_OUT | destination << 5 | bits % 32)

    def pull(self, first: int = 0, second: int = 0) -> _Instruction:
        flags = first | second
        return self._add(_PULL | flags & _IF_EMPTY | (0 if flags & _NO_BLOCK else _BLOCK))

    def mov(self, destination: int, source: int) -> _Instruction:
        return self._add(_MOV | destination << 5 | source)

    def set(self, destination: int, value: int) -> _Instruction:
        return self._add(_SET | destination << 5 | value & 31)

    def nop(self) -> _Instruction:
        return self.mov(_OPERANDS["y"], _OPERANDS["y"])

    def invert(self, source: int) -> int:
        return source | _INVERT

    def reverse(self, source: int) -> int:
        return source | _REVERSE

    def _add(self, opcode: int, target: object = None) -> _Instruction:
        self._instructions.append(_Instruction(opcode, target))
        return self._instructions[-1]

    def _assemble(self, function: Callable[[], object]) -> Assembled:
        names = {name: getattr(self, name) for name in vars(_Assembler) if name[0] != "_"}
        names |= {name: absent(f"PIO's {name}()") for name in ("wait", "irq", "push", "word")}
        assert isinstance(function, FunctionType)
        scope = function.__globals__ | _OPERANDS | names
        FunctionType(function.__code__, scope, closure=function.__closure__)()
        program, instructions = self._program, self._instructions
        if not 0 < len(instructions) <= _MOST_INSTRUCTIONS:
            raise ValueError(f"a PIO program has 1 to 32 instructions, not {len(instructions)}")
        program.wrap %= len(instructions)
        has_side = "sideset_init" in program.settings
        program.side_is_optional = has_side and any(i.side_value is None for i in instructions)
        delay_bits = _SPARE_BITS - has_side - program.side_is_optional
        program.code = [self._encode(instruction, delay_bits) for instruction in instructions]
        return program

    def _encode(self, instruction: _Instruction, delay_bits: int) -> int:
        spare = instruction.cycles
        if not 0 <= spare < 1 << delay_bits:
            raise ValueError(f"a delay here runs up to {(1 << delay_bits) - 1}, not {spare}")
        if instruction.side_value is not None:
            if delay_bits == _SPARE_BITS:
                raise ValueError("side() needs asm_pio's sideset_init")
            spare |= (self._program.side_is_optional << 1 | instruction.side_value) << delay_bits
        if instruction.target is not None and instruction.target not in self._labels:
            raise ValueError(f"there is no label {instruction.target!r}")
        return instruction.opcode | spare << 8 | self._labels.get(instruction.target, 0)


def asm_pio(**settings: int) -> Callable[[Callable[[], object]], Assembled]:
    return _Assembler(settings)._assemble
