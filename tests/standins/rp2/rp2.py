"""`rp2` on RP2040 and RP2350, after the port's rp2_pio.c and rp2_dma.c.

It runs no opcodes. It logs each machine's registers, what DMA reads, and what the program waited
for; `standins.pio` replays that on the cycle-stepped PIO. What would go wrong on the chip without
a word fails an assertion here.
"""

import sys

import machine
import wire

_PULL = 0x80A0
_PIO, _DMA = 0x50200000, 0x50000000
registers = {}  # by address: a function of the value written, or of None to read
strays = {}  # the FIFO that each channel still writes to, after a soft reset in mid-frame
_disabled = set()


def boot(chip, version, gpios, hz):
    global _rp2350, _version, _blocks, _machines, channels, wifi
    _rp2350, _version, wifi = chip != "RP2040", version, ()
    wire.become("rp2", version=version + (0, ""), _machine="Board with " + chip)
    machine.gpios, machine._hz = gpios, hz
    sys.modules["uctypes"] = __import__("register_views")  # a built-in module outranks a file
    for pin in range(gpios):
        control = (0x40028004 if _rp2350 else 0x40014004) + 8 * pin
        registers[control] = lambda _, pin=pin: machine.functions[pin]
    kind = _MovableBlock if gpios > 32 else _Block
    _blocks = [kind(i) for i in range(3 if _rp2350 else 2)]
    _machines = [_Machine(i) for i in range(4 * len(_blocks))]
    channels = [None] * (16 if _rp2350 else 12)
    for channel in range(len(channels)):
        base = _DMA + 0x40 * channel
        registers[base + 4] = lambda _, i=channel: strays.get(i) or getattr(channels[i], "to", 0)
        registers[base + 0x10] = lambda value, i=channel: 0 if value is None else _disabled.add(i)
    registers[_DMA + (0x464 if _rp2350 else 0x444)] = _abort


def _abort(mask):
    for channel in list(strays):
        if mask >> channel & 1:
            assert channel in _disabled, "an enabled channel may restart (RP2350-E5)"
            del strays[channel]


def start_wifi():
    """The radio takes a machine and 6 slots in the highest block, and two channels."""
    global wifi
    _blocks[-1].used |= 63 << 26
    wifi = (4 * len(_blocks) - 4, DMA(), DMA())


def claimed():
    slots = [block.used for block in _blocks]
    return slots, [m.id for m in _machines if m.running], sum(map(bool, channels))


class _Block:
    def __init__(self, id):
        self.id, self.used, self.base = id, 0, 0
        self.memory = [0] * 32

    def add_program(self, program):
        # Before 1.26 there is no offset for the third block, which overwrites the next item.
        assert _version >= (1, 26) or self.id < 2, "the third block is broken before 1.26"
        if len(program) != (9 if _version >= (1, 26) else 8):
            raise ValueError("requested length does not match")
        code = program[0]
        mask = (1 << len(code)) - 1
        for offset in range(32 - len(code), -1, -1):
            if not self.used & mask << offset:
                self.used |= mask << offset
                for i, opcode in enumerate(code):
                    self.memory[offset + i] = opcode if opcode >> 13 else opcode + offset
                program[1 + self.id] = offset
                return
        raise OSError(12)

    def remove_program(self, program):
        offset = program[1 + self.id]
        assert offset >= 0, "removed twice"
        assert not any(m.running and m.block is self and m.offset == offset for m in _machines)
        self.used &= ~((1 << len(program[0])) - 1 << offset)
        program[1 + self.id] = -1


class _MovableBlock(_Block):
    def gpio_base(self, pin=None):
        if pin is not None:
            if pin.id not in (0, 16):
                raise ValueError("invalid GPIO base")
            if self.used:
                raise OSError(22)
            self.base = pin.id
        return machine.Pin(self.base)


def PIO(id):
    if not 0 <= id < len(_blocks):
        raise ValueError("invalid PIO")
    return _blocks[id]


class _Machine:
    def __init__(self, id):
        self.id, self.block, self.running, self.offset = id, _blocks[id >> 2], False, -1
        self.sending = 0
        base = _PIO + 0x100000 * (id >> 2)
        self.fifo, self.dreq = base + 0x10 + 4 * (id & 3), 8 * (id >> 2) + (id & 3)
        self.execctrl = 0
        registers[base + 0xCC + 0x18 * (id & 3)] = lambda _: self.execctrl
        registers[base + 0xD4 + 0x18 * (id & 3)] = self._address

    def init(self, program, freq, out_base, sideset_base):
        block = self.block
        if program[1 + block.id] < 0:
            block.add_program(program)
        self.offset = offset = program[1 + block.id]
        self.rest = offset + list(program[0]).index(_PULL)
        div = machine.freq() * 256 // freq
        if not 256 <= div <= 1 << 24:
            raise ValueError("freq out of range")
        execctrl, shiftctrl, outs, _, side = program[-5:]
        pins = [out_base.id + i for i in range(len(outs))]
        clock = sideset_base.id if sideset_base and side is not None else None
        for pin in pins + ([] if clock is None else [clock]):
            assert block.base <= pin < block.base + 32, "the block does not reach this pin"
            machine.functions[pin] = 6 + block.id
        assert _version >= (1, 27) or not block.base, "sets up the wrong pins before 1.27"
        assert set(outs) == {2} and side in (None, 2), "the pins must start as low outputs"
        self.execctrl = execctrl = execctrl + (offset << 12 | offset << 7)
        self._log("init", list(block.memory), offset, div, execctrl, shiftctrl, pins, clock)

    def exec(self, opcode):
        self._log("exec", opcode)

    def active(self, on=None):
        if on is not None and bool(on) != self.running:
            self.running = bool(on)
            self._log("active", self.running)
        return self.running

    def tx_fifo(self):
        return 0  # the last item may already be in the OSR

    def _address(self, _):
        if self.sending:
            self.sending -= 1
            return self.offset + 2
        self._log("rest", self.rest)
        return self.rest

    def _log(self, kind, a=None, b=None, c=None, d=None, e=None, f=None, g=None):
        if wire.events is not None:
            wire.log(kind, self.id, *[x for x in (a, b, c, d, e, f, g) if x is not None])


def StateMachine(id, program=None, freq=-1, *, out_base=None, sideset_base=None):
    if not 0 <= id < len(_machines):
        raise ValueError("invalid StateMachine")
    if id in wifi:
        raise ValueError("StateMachine claimed by external resource")
    if program:
        assert not _machines[id].running, "taken from its owner"
        _machines[id].init(program, freq, out_base, sideset_base)
    return _machines[id]


def _fields():
    """Each field's place and width in the control word."""
    names = ("inc_write", "ring_size", "ring_sel", "chain_to", "treq_sel")
    places = (6, 8, 12, 13, 17) if _rp2350 else (5, 6, 10, 11, 15)
    fields = dict(zip(names, zip(places, (1, 4, 1, 4, 6))))
    fields["size"] = (2, 2)
    return fields


class DMA:
    def __init__(self):
        if all(channels):
            raise OSError(16)
        self.channel = channels.index(None)
        channels[self.channel] = self
        self.read = self._reading = self._event = None
        self._polls = self.to = 0

    def pack_ctrl(self, **options):
        fields = _fields()
        # Before 1.26, the default chain_to goes where RP2040 has it.
        chain_to = fields["chain_to"][0] if _version >= (1, 26) else 11
        word = 0x19 | 1 << fields["inc_write"][0] | self.channel << chain_to
        for name, value in options.items():
            place, width = fields[name]
            word = word & ~((1 << width) - 1 << place) | int(value) << place
        return word

    def config(self, *, write, count, ctrl):
        got = {name: ctrl >> at & (1 << bits) - 1 for name, (at, bits) in _fields().items()}
        (self._machine,) = [m for m in _machines if m.fifo == write]
        assert got["treq_sel"] == self._machine.dreq, "paced by another peripheral"
        assert got["chain_to"] == self.channel, "chained to another channel"
        assert not (got["inc_write"] or got["ring_size"]), "the addresses go astray"
        self.to, self._count, self._width = write, count, 1 << got["size"]

    def active(self, on=None):
        if self.channel is None:
            raise ValueError("channel closed")
        if on:
            assert not self._polls, "restarted in mid-frame"
            assert len(self.read) == self._count * self._width
            self._reading, self._polls, self._machine.sending = self.read, 2, 2
            if wire.events is not None:
                self._event = ["dma", self._machine.id, self._width, self.read.hex()]
                wire.events.append(self._event)
        elif on is not None:
            self._polls = 0
        elif self._polls:
            self._polls -= 1
            if not self._polls and wire.events is not None:
                self._event[3] = self._reading.hex()  # read as late as it could be
                self._machine._log("read")
        return bool(self._polls)

    @property
    def count(self):
        return int(self.active())

    def close(self):
        assert _version >= (1, 27) or not self._polls, "freed, but still running"
        channels[self.channel] = None
        self.channel = None
