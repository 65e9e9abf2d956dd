// A CYW43439 on the pins of a Pico W or Pico 2 W, for board.mjs. It opens no socket.
// It speaks gSPI bit by bit, so the firmware's own PIO program, DMA, driver and lwIP all run.
// `air` (lan.mjs) gets join(), leave(), scan(), host() and frame(), and answers by event() and deliver().
const [POWER, DATA, SELECT, CLOCK] = [23, 24, 25, 29];
const HIGH = 1;
const [CONTROL, EVENT, ETHERNET] = [0, 1, 2];
const [SET_SSID, DISASSOC, GET_RSSI, GET_VAR, SET_VAR, SET_KEY] = [26, 52, 127, 262, 263, 268];
const CREDIT = 8;
export const MAC = Buffer.from('28cdc1000001', 'hex');

export class Cyw43 {
  constructor(air) {
    this.air = air;
    this.#reset();
  }

  #reset() {
    Object.assign(this, { wide: false, queue: [], window: 0, memory: new Map(), f1: new Map(), key: '' });
    Object.assign(this, { sent: 0, told: 1, groups: Buffer.alloc(4), selected: false, hosting: false });
    for (const core of [0x18103800, 0x18104800]) this.memory.set(core, 1); // both start in reset
  }

  // Call it again for the new chip after each hard reset.
  attach({ gpio }) {
    const line = (this.line = gpio[DATA]);
    const wire = Buffer.alloc(2100);
    let bits = 0, reply = null, at = 0;
    const off = () => (this.#reset(), this.air.leave(), this.air.host(false));
    // In the 16-bit mode of power-on, each pair of bytes is swapped.
    const order = (bytes) => (this.wide ? bytes : bytes.swap16());
    const command = () => order(Buffer.from(wire.subarray(0, 4))).readUInt32LE();
    const fields = (word) => [(word >> 28) & 3, (word >> 11) & 0x1ffff, word & 0x7ff];
    off();
    gpio[POWER].addListener((now, before) => before === HIGH && off());
    gpio[SELECT].addListener((now) => {
      if (this.selected && bits > 32 && command() >>> 31) {
        const [fn, address, size] = fields(command());
        this.#write(fn, address, order(Buffer.from(wire.subarray(4, 4 + ((size + 3) & ~3)))).subarray(0, size));
      }
      [this.selected, bits, reply, at] = [now === 0, 0, null, 0];
      this.#interrupt();
    });
    gpio[CLOCK].addListener((now, before) => {
      if (!this.selected) return;
      if (now === HIGH && !reply) {
        wire[bits >> 3] = (wire[bits >> 3] << 1) | (line.value === HIGH);
        if (++bits !== 32 || command() >>> 31) return;
        const [fn, address, size] = fields(command());
        const pad = fn === 1 ? 16 : 0;
        reply = Buffer.alloc(pad + ((size + 3) & ~3));
        this.#read(fn, address).copy(reply, pad);
        order(reply);
      } else if (before === HIGH && reply) {
        line.rawInputValue = !!((reply[at >> 3] << (at++ & 7)) & 0x80);
      }
    });
  }

  #interrupt() {
    if (!this.selected) this.line.setInputValue(this.queue.length > 0);
  }

  #read(fn, address) {
    const [next] = this.queue;
    if (fn === 2) {
      this.queue.shift();
      next[9] = this.told = (this.sent + CREDIT) & 255;
      return next;
    }
    if (fn === 0) {
      const status = 0x20 | (next ? 0x100 | (next.length << 9) : 0);
      return word({ 0x04: next ? 0x20 : 0, 0x08: status, 0x14: 0xfeedbead }[address] ?? 0);
    }
    if (address < 0x10000) return word(this.memory.get(this.window | (address & 0x7fff)) ?? 0);
    const value = this.f1.get(address) ?? 0;
    if (address === 0x1000e) return word(value | 0xc0); // both clocks are ready
    return word(address === 0x1001f && value & 1 ? 3 : value); // awake when asked to be
  }

  #write(fn, address, bytes) {
    if (fn === 0 && address === 0) this.wide = !!(bytes[0] & 1);
    if (fn === 1 && address >= 0x10000) {
      this.f1.set(address, bytes[0]);
      this.window = [0x1000a, 0x1000b, 0x1000c].reduce((sum, a, i) => sum | (this.f1.get(a) << (8 + 8 * i)), 0);
    } else if (fn === 1 && bytes.length <= 4) {
      this.memory.set(this.window | (address & 0x7fff), bytes.readUIntLE(0, bytes.length));
    } else if (fn === 2) {
      this.sent = (bytes[4] + 1) & 255;
      const body = bytes.subarray(bytes[7], bytes.readUInt16LE());
      if ((bytes[5] & 15) === CONTROL) return this.#ioctl(body);
      if (((this.told - this.sent) & 255) < 2 && !this.queue.length) this.#send(CONTROL); // credit alone
      this.air.frame(body.subarray(4 + 4 * body[3]), body[2]);
    }
  }

  #ioctl(body) {
    const [code, data] = [body.readUInt32LE(), body.subarray(16)];
    const name = code === GET_VAR || code === SET_VAR ? data.toString('latin1', 0, data.indexOf(0)) : '';
    const value = data.subarray(name.length + 1);
    const answer = Buffer.alloc(data.length);
    if (code === GET_RSSI) answer.writeInt32LE(-55);
    if (code === GET_VAR) ({ cur_etheraddr: MAC, mcast_list: this.groups, bss: word(+this.hosting) })[name]?.copy(answer);
    this.#send(CONTROL, body.subarray(0, 12), word(0), answer);
    if (code === SET_KEY) this.key = data.toString('utf8', 4, 4 + data.readUInt16LE());
    if (code === SET_SSID) this.air.join(data.toString('utf8', 4, 4 + data.readUInt32LE()), this.key);
    if (code === DISASSOC) this.air.leave(), this.event(11), this.event(16);
    if (code !== SET_VAR) return;
    if (name === 'mcast_list') this.groups = Buffer.from(value);
    if (name === 'bsscfg:ssid') this.ownSsid = value.toString('utf8', 8, 8 + value.readUInt32LE(4));
    if (name === 'bsscfg:wsec') this.ownIsOpen = !value.readUInt32LE(4);
    if (name === 'bss') this.air.host((this.hosting = !!value[4]), this.ownSsid, this.ownIsOpen ? null : this.key);
    if (name === 'escan') this.air.scan();
  }

  // One network that a scan has found.
  found(number, { ssid, rssi, open }) {
    const result = Buffer.alloc(12 + 128), network = result.subarray(12);
    network.writeUInt32LE(network.length, 4);
    network[8] = number; // in its address
    network[16] = open ? 0 : 0x10;
    network[18] = Buffer.from(ssid).copy(network, 19);
    network.writeInt16LE(rssi, 78);
    this.event(69, { status: 8, data: result });
  }

  #send(channel, ...pieces) {
    const packet = Buffer.concat([Buffer.alloc(12), ...pieces]);
    packet.writeUInt16LE(packet.length);
    packet.writeUInt16LE(~packet.length & 0xffff, 2);
    packet[5] = channel;
    packet[7] = channel === CONTROL ? 12 : 14; // the driver counts on this alignment
    this.queue.push(packet);
    this.#interrupt();
  }

  event(type, { status = 0, reason = 0, flags = 0, itf = 0, data = Buffer.alloc(0) } = {}) {
    const frame = Buffer.alloc(24 + 48);
    frame.writeUInt16BE(0x886c, 12);
    frame.set([0x00, 0x10, 0x18], 19);
    frame.writeUInt16BE(flags, 26);
    [type, status, reason].forEach((number, i) => frame.writeUInt32BE(number, 28 + 4 * i));
    frame[24 + 46] = itf;
    this.#send(EVENT, Buffer.from([0, 0, 0x20, 0, itf, 0]), frame, data);
  }

  // Like the chip, it passes only the multicast groups that the driver has asked for.
  deliver(frame, itf = 0) {
    const to = frame.subarray(0, 6);
    const asked = this.groups.subarray(4, 4 + 6 * this.groups.readUInt32LE());
    if (to[0] & 1 && to[0] !== 255 && !asked.includes(to)) return;
    this.#send(ETHERNET, Buffer.from([0, 0, 0x20, 0, itf, 0]), frame);
  }
}

function word(value) {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(value >>> 0);
  return bytes;
}
