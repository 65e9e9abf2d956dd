// A serial flash chip, which rp2350js lacks, behind each chip's controller. It writes at once.
const [PROGRAM, READ, STATUS_2, UNIQUE_ID, JEDEC_ID] = [0x02, 0x03, 0x35, 0x4b, 0x9f];
const ERASE_SIZES = { 0x20: 4096, 0x52: 32768, 0xd8: 65536 };
const WINBOND = [0xef, 0x40];
const QUAD_ENABLED = 2;

class FlashChip {
  #command = [];

  constructor(memory) {
    this.memory = memory;
  }

  get #address() {
    const [, high, middle, low] = this.#command;
    return ((high << 16) | (middle << 8) | low) % this.memory.length;
  }

  exchange(byte) {
    const index = this.#command.push(byte) - 1;
    switch (this.#command[0]) {
      case JEDEC_ID:
        return [0, ...WINBOND, Math.log2(this.memory.length)][index] ?? 0;
      case READ:
        return index > 3 ? this.memory[this.#address + index - 4] : 0;
      case STATUS_2:
        return QUAD_ENABLED;
      case UNIQUE_ID:
        return index;
      default:
        return 0;
    }
  }

  deselect() {
    const [kind] = this.#command;
    const address = this.#address;
    const size = ERASE_SIZES[kind];
    if (size && this.#command.length === 4) this.memory.fill(0xff, address & -size, (address & -size) + size);
    if (kind === PROGRAM) this.#command.slice(4).forEach((byte, i) => (this.memory[address + i] &= byte));
    this.#command = [];
  }
}

// IO_QSPI would read as all ones, which the boot ROM takes for "abort this flash operation".
function addPinControls(io, written = () => {}) {
  const controls = new Map();
  io.readUint32 = (offset) => (offset & 4 ? (controls.get(offset) ?? 0) : 0xffffffff);
  io.writeUint32 = (offset, value) => {
    controls.set(offset, value);
    written(offset, value);
  };
}

// The RP2040's SSI. Software selects the chip by forcing its pin low.
export function addSsiFlash(mcu, size) {
  const [ENABLE, TX_LEVEL, RX_LEVEL, STATUS, DATA] = [0x08, 0x20, 0x24, 0x28, 0x60];
  const [TX_IDLE, RX_READY, SELECT_CONTROL, FORCED_LOW] = [0b110, 0b1000, 0x0c, 2];
  const chip = new FlashChip(mcu.flash.subarray(0, size));
  const ssi = mcu.peripherals[0x18000];
  const replies = [];
  let selected = false;
  addPinControls(mcu.peripherals[0x40018], (offset, value) => {
    if (offset !== SELECT_CONTROL) return;
    selected = ((value >> 8) & 3) === FORCED_LOW;
    if (!selected) chip.deselect();
  });
  ssi.readUint32 = (offset) => {
    if (offset === DATA) return replies.shift() ?? 0;
    if (offset === STATUS) return TX_IDLE | (replies.length ? RX_READY : 0);
    return { [TX_LEVEL]: 0, [RX_LEVEL]: replies.length }[offset] ?? 0;
  };
  ssi.writeUint32 = (offset, value) => {
    if (offset === DATA) replies.push(selected ? chip.exchange(value & 255) : 0);
    if (offset === ENABLE && !value) replies.length = 0;
  };
}

// The RP2350's QMI, in direct mode.
export function addQmiFlash(mcu, size) {
  const [CONTROL, TX, RX] = [0, 4, 8];
  const [ENABLED, SELECTED, TX_EMPTY, RX_EMPTY, WRITABLE] = [1, 4, 1 << 11, 1 << 16, 0xffc000cd];
  const [TWO_BYTES, NO_REPLY] = [1 << 18, 1 << 20];
  const chip = new FlashChip(mcu.flash.subarray(0, size));
  const qmi = mcu.peripherals[0x400d0];
  const [queued, replies, others] = [[], [], new Map()];
  let control = 0;
  const exchange = (byte) => (control & SELECTED ? chip.exchange(byte & 255) : 0);
  addPinControls(mcu.peripherals[0x40030]);
  qmi.readUint32 = (offset) => {
    if (offset === RX) return replies.shift() ?? 0;
    if (offset !== CONTROL) return others.get(offset) ?? 0;
    return (control | TX_EMPTY | (replies.length ? Math.min(replies.length, 4) << 18 : RX_EMPTY)) >>> 0;
  };
  qmi.writeUint32 = (offset, value) => {
    if (offset === CONTROL) {
      if (control & SELECTED && !(value & SELECTED)) chip.deselect();
      control = value & WRITABLE;
    } else if (offset === TX) queued.push(value);
    else others.set(offset, value);
    while (control & ENABLED && queued.length) {
      const word = queued.shift();
      const reply = exchange(word) | (word & TWO_BYTES ? exchange(word >> 8) << 8 : 0);
      if (!(word & NO_REPLY)) replies.push(reply);
    }
  };
}
