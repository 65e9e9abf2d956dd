"""The RP2040 of rp2040py, which needs no Node. It is slower, and has one core."""

from rp2040py.boards import BOARDS, resolve_firmware
from rp2040py.device import MicroPythonDevice
from rp2040py.execute_batch import execute_batch
from rp2040py.gpio_pin import GPIOPinState
from rp2040py.memory_map import FLASH_START_ADDRESS

# Full-speed USB carries at most 19 bulk packets of 64 bytes in each 1 ms frame.
USB_PACKET_US = 1000 / 19


class Rp2040py:
    def __init__(self, firmware, flash):
        board = resolve_firmware(BOARDS["pico"], firmware.python, str(firmware.path))
        self._device = MicroPythonDevice(board=board)
        self._mcu = self._device.mcu
        self._mcu.flash[: len(flash)] = flash
        self.spi = self._mcu.spi
        self.connected = False
        self.received = bytearray()
        self._to_send, self._armed = bytearray(), None
        self._control_read = self._mcu.usb_ctrl.on_endpoint_read
        self._mcu.usb_ctrl.on_endpoint_read = self._arm
        self._device.cdc.on_serial_data = self.received.extend
        self._device.cdc.on_device_connected = lambda: setattr(self, "connected", True)
        self._stopper = self._mcu.clock.create_alarm(self._stop)
        self._jump = 0
        self._pacer = self._mcu.clock.create_alarm(self._pace)
        self._pace()
        self._mcu.core.pc = FLASH_START_ADDRESS

    @property
    def nanos(self):
        return self._mcu.clock.nanos

    def write(self, data):
        self._to_send.extend(data)
        self._deliver()

    def run(self, nanos):
        # A batch ends by the host's clock, so an alarm must stop it at the same moment on any host.
        simulator = self._device.simulator
        simulator.stopped = False
        self._stopper.schedule(nanos)
        while not simulator.stopped:
            execute_batch(simulator, 1)

    def listen(self, pins, changed):
        def listener(pin):
            return lambda state, _before: changed(pin, self.nanos, int(state == GPIOPinState.HIGH))

        removers = [self._mcu.gpio[pin].add_listener(listener(pin)) for pin in pins]
        return lambda: [remove() for remove in removers]

    def read_word(self, address):
        return self._mcu.read_uint32(address)

    def read_flash(self, start, size):
        return bytes(self._mcu.flash[start : start + size])

    def _stop(self):
        self._device.simulator.stopped = True

    def _pace(self):
        # A sleeping CPU jumps to the next alarm and PIO takes one step per jump, which would
        # stretch the pulses. An alarm for each step keeps a running state machine on time.
        first, second = self._mcu.pio
        due = min(first.next_due_fp - first.cycle_fp, second.next_due_fp - second.cycle_fp)
        # `due` is in 256ths of 8 ns, and may not yet count the jump that rang this alarm.
        self._jump = max(32, min(due // 256 * 8 - self._jump, 8000))
        self._pacer.schedule(self._jump)

    def _arm(self, endpoint, size):
        # The emulator's own host answers at once with an empty packet. A real one waits for data.
        if endpoint != self._device.cdc._out_endpoint:
            self._control_read(endpoint, size)
        else:
            self._armed = endpoint, size
            self._deliver()

    def _deliver(self):
        if self._armed and self._to_send:
            (endpoint, size), self._armed = self._armed, None
            self._mcu.usb_ctrl.endpoint_read_done(endpoint, self._to_send[:size], USB_PACKET_US)
            del self._to_send[:size]
