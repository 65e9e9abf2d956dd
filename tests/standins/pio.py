"""Replays the rp2 stand-in's log on the cycle-stepped PIO, register for register."""

from types import SimpleNamespace

from rp2040py.peripherals import pio_registers as reg

from pixelwire_tools.sim.state_machine import CLOCK_BIT, FedMachine


class Replay:
    def __init__(self, system_hz, edges):
        self.edges = edges
        self.hz, self.cycle = system_hz, 0
        self.origin = (0, 0.0)  # the cycle and the ns at which the clock last changed
        self.machines, self.pins, self.running = {}, {}, set()

    def finish(self):
        for number in self.running:
            self._until(number, lambda machine: not machine.busy)

    def on_freq(self, hz):
        self.origin, self.hz = (self.cycle, self._ns(self.cycle)), hz

    def on_gpio(self, pin, level):
        self.edges[pin].append((self._ns(self.cycle), level))

    def on_init(self, number, memory, offset, div, execctrl, shiftctrl, pins, clock=None):
        program = SimpleNamespace(code=memory, div=div, bits=8, init=(), width=1, rest=-1)
        machine = FedMachine(program, len(pins), clock is not None, self.cycle)
        self.machines[number] = machine
        self.pins[number] = dict(enumerate(pins)) | ({} if clock is None else {CLOCK_BIT: clock})
        machine._block.write_uint32(reg.SM0_EXECCTRL, execctrl)
        machine._block.write_uint32(reg.SM0_SHIFTCTRL, shiftctrl)
        self.on_exec(number, offset)  # jmp

    def on_exec(self, number, opcode):
        self.machines[number]._block.write_uint32(reg.SM0_INSTR, opcode)

    def on_active(self, number, on):
        (self.running.add if on else self.running.discard)(number)

    def on_dma(self, number, width, data):
        self.machines[number]._program.width = width
        self.machines[number].start(bytearray.fromhex(data))

    def on_read(self, number):
        self._until(number, lambda machine: not machine.reading)

    def on_rest(self, number, address):
        self._until(number, lambda machine: not machine.busy)
        assert self.machines[number]._machine.pc == address

    def on_pause(self, us):
        self._run_to(self.cycle + -(-us * self.hz // 10**6))

    def _until(self, number, condition):
        assert number in self.running
        while not condition(self.machines[number]):
            self._run_to(max(self.machines[number].next_check, self.cycle + 1))

    def _run_to(self, cycle):
        self.cycle = cycle
        for number in self.running:
            machine = self.machines[number]
            machine.run(cycle)
            for at, levels in zip(machine.changes[::2], machine.changes[1::2]):
                for bit, pin in self.pins[number].items():
                    self.edges[pin].append((self._ns(at), levels >> bit & 1))
            machine.changes.clear()

    def _ns(self, cycle):
        return self.origin[1] + (cycle - self.origin[0]) * 1e9 / self.hz
