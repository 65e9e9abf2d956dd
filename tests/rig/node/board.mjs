// A chip on a board: the loop that runs it, and the record of what its pins did.
import { GPIOPinState } from 'rp2350js/gpio-pin.js';
import { CHIPS } from './chips.mjs';
import { PioClock } from './pio.mjs';
import { UsbHost } from './usb.mjs';

// While the cores sleep, DMA gets a turn this often: sooner than any FIFO can drain.
const PIO_STRIDE = 32;
const LONGEST_SLEEP_NS = 1e6;
const SP = 13;
const HURRIED_READ_NS = 20_000;

export class Board {
  usb = new UsbHost();
  watched = new Set();
  edges = []; // pin, time in ns and level, over and over
  spiSent = [[], []];
  boots = 0;
  onEdge = () => {}; // pin, time in ns and level, watched or not
  #name;
  #hurry;
  #flashSize;
  #stackFloor;
  #poweredAt = 0;
  #resetDue = false;
  #pio;
  #pioAhead = 0;
  #fittings = [];
  #due = [];

  constructor(name, flash, hurry, stackFloor) {
    this.#stackFloor = stackFloor;
    this.#hurry = hurry;
    this.#name = name;
    this.#flashSize = flash.length;
    this.#powerUp(flash);
  }

  get nanos() {
    return this.#poweredAt + this.mcu.clock.nanos;
  }

  get ms() {
    return this.nanos / 1e6;
  }

  after(ms, callback) {
    const at = this.ms + ms;
    const place = this.#due.findIndex((other) => other.at > at);
    this.#due.splice(place < 0 ? this.#due.length : place, 0, { at, callback });
  }

  // Wires something to the chip: now, and again after each reset.
  fit(attach) {
    this.#fittings.push(attach);
    attach(this.mcu);
  }

  cutPower() {
    this.#poweredAt = this.nanos;
    this.#powerUp(this.mcu.flash.subarray(0, this.#flashSize));
  }

  #powerUp(flash) {
    this.boots++;
    const chip = CHIPS[this.#name];
    const mcu = (this.mcu = chip.create(flash));
    this.#pio = new PioClock(mcu.pio);
    this.usb.plugInto(mcu.usbCtrl);
    mcu.peripherals[chip.watchdog].onWatchdogTrigger = () => (this.#resetDue = true);
    if (this.#hurry) this.#hurryUntilConnected(mcu.peripherals[chip.timer]);
    mcu.gpio.forEach((pin, number) =>
      pin.addListener((state, before) => {
        const high = state === GPIOPinState.High;
        if (high === (before === GPIOPinState.High)) return;
        const cycles = this.#pioAhead - this.#pio.cyclesEarly;
        const ns = this.nanos + (cycles * 1e9) / mcu.clkSys;
        if (this.watched.has(number)) this.edges.push(number, ns, +high);
        this.onEdge(number, ns, high);
      }),
    );
    mcu.spi.forEach((bus, number) => {
      // A byte that took no time would let DMA overrun the receive FIFO.
      const sent = mcu.clock.createAlarm(() => bus.completeTransmit(0));
      bus.onTransmit = (byte) => {
        this.spiSent[number].push(byte);
        sent.schedule((bus.dataBits * 1e9) / bus.clockFrequency);
      };
    });
    for (const attach of this.#fittings) attach(mcu);
  }

  // CircuitPython polls the timer for two seconds before it starts USB. Let each poll take longer.
  #hurryUntilConnected(timer) {
    const read = timer.readUint32.bind(timer);
    timer.readUint32 = (offset) => {
      if (!this.usb.connected && !this.#pio.running.length) this.mcu.clock.tick(HURRIED_READ_NS);
      return read(offset);
    };
  }

  // Runs for `nanos`, or until the board has said something.
  run(nanos) {
    const end = this.nanos + nanos;
    while (this.nanos < end && !this.usb.received.length) {
      this.#runUntil(Math.min(end, this.nanos + 100_000) - this.#poweredAt);
      if (this.#resetDue) {
        this.#resetDue = false;
        const { reason } = this.mcu.peripherals[CHIPS[this.#name].watchdog];
        this.cutPower();
        this.mcu.peripherals[CHIPS[this.#name].watchdog].reason = reason; // which outlasts its reset
      }
      while (this.#due[0]?.at <= this.ms) this.#due.shift().callback();
    }
  }

  #runUntil(end) {
    const { mcu } = this;
    const { clock, core: [first, second] } = mcu;
    const { interruptDue } = CHIPS[this.#name];
    const pio = this.#pio;
    const stackFloor = this.#stackFloor;
    const cycleNs = 1e9 / mcu.clkSys;
    do {
      if (first.waiting && interruptDue(first)) first.waiting = false;
      if (second.waiting && second.interruptsUpdated) {
        second.waiting = !interruptDue(second);
        second.interruptsUpdated = !second.waiting;
      }
      let cycles;
      if (first.waiting && second.waiting) {
        const idle = Math.min(clock.nextAlarm ? clock.nanosToNextAlarm : LONGEST_SLEEP_NS, end - clock.nanos);
        cycles = Math.max(1, Math.ceil(idle / cycleNs));
        if (pio.running.length) cycles = Math.min(cycles, PIO_STRIDE);
        first.cycles += cycles;
      } else {
        cycles = first.executeInstruction();
        if (stackFloor && first.registers[SP] < stackFloor) throw new Error('the stack has overflowed into the heap');
      }
      if (second.waiting) {
        second.cycles = first.cycles;
      } else {
        mcu.currentCore = 1;
        while (second.cycles < first.cycles) second.executeInstruction();
        mcu.currentCore = 0;
      }
      if (pio.running.length) {
        this.#pioAhead = cycles;
        pio.advance(cycles);
        this.#pioAhead = 0;
      }
      clock.tick(cycles * cycleNs);
    } while (clock.nanos < end);
  }
}
