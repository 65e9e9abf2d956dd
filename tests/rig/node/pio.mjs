// Clocks the state machines, exact to the cycle, and spends no time on those that wait for data.
import { WaitType } from 'rp2350js/peripherals/pio.js';

const ONE = 256; // a clock divider has 8 fractional bits
const FDEBUG = 0x008;
const TX_STALL = 1 << 24;

const starved = ({ waiting, waitType }) =>
  waiting && (waitType === WaitType.txFIFO || waitType === WaitType.Out);

export class PioClock {
  running = [];
  // How many cycles before the end of the current `advance` a machine is acting.
  cyclesEarly = 0;
  #machines;

  constructor(blocks) {
    this.#machines = blocks.flatMap((block) => block.machines);
    for (const block of blocks) {
      const write = block.writeUint32.bind(block);
      block.writeUint32 = (offset, value) => {
        write(offset, value);
        // The chip sets this flag for as long as the stall lasts, and not only at its start.
        if (offset === FDEBUG) {
          for (const machine of block.machines)
            if (machine.enabled && starved(machine)) block.fdebug |= TX_STALL << machine.index;
        }
        block.checkChangedPins();
        this.#findRunning();
      };
    }
  }

  #findRunning() {
    this.running = this.#machines.filter((machine) => machine.enabled && !starved(machine));
  }

  advance(cycles) {
    const { running } = this;
    for (let i = 0; i < running.length; i++) {
      const machine = running[i];
      const divider = machine.clockDiv || ONE << 16;
      let phase = machine.curClockPhase + ONE * cycles;
      while (phase >= divider) {
        phase -= divider;
        if (machine.remainingDelay > 0) {
          machine.remainingDelay--;
          continue;
        }
        this.cyclesEarly = phase >> 8;
        machine.curClockPhase = divider - ONE;
        machine.step();
        machine.pio.checkChangedPins();
        if (starved(machine)) {
          phase = 0;
          this.#findRunning();
        }
      }
      machine.curClockPhase = phase;
    }
    this.cyclesEarly = 0;
  }
}
