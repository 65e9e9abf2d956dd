// What rig/radio.py drives: a Wi-Fi network around the board, and a camera on one single-wire pin.
// A long run has too many edges to pass on, so frames are read here, by their pulses' widths.
import { Lan } from './lan.mjs';

const RESET_NS = 60_000;
const LONGEST_ZERO_NS = 500;
const bytes = (text) => Buffer.from(text, 'base64');

export class Surroundings {
  #frames = [];
  #bits = [];
  #rose = 0;
  #fell = 0;
  #told = new Map(); // each connection's last state

  constructor(board, filmed) {
    this.board = board;
    this.lan = new Lan(board);
    board.fit((mcu) => this.lan.chip.attach(mcu));
    board.onEdge = (pin, ns, high) => pin === filmed && this.#edge(ns, high);
  }

  #edge(ns, high) {
    if (high) {
      this.#latch(ns);
      this.#rose = ns;
    } else {
      this.#bits.push(+(ns - this.#rose > LONGEST_ZERO_NS));
      this.#fell = ns;
    }
  }

  #latch(ns) {
    if (!this.#bits.length || this.#rose > this.#fell || ns - this.#fell < RESET_NS) return;
    const frame = Buffer.alloc(this.#bits.length >> 3);
    this.#bits.forEach((bit, i) => (frame[i >> 3] |= bit << (7 - (i & 7))));
    this.#frames.push([this.#fell / 1e6, frame.toString('base64')]);
    this.#bits = [];
  }

  news() {
    this.#latch(this.board.nanos);
    const flows = [];
    for (const [port, flow] of this.lan.flows) {
      if (!flow.data.length && this.#told.get(port) === flow.state) continue;
      flows.push([port, flow.state, flow.data.toString('base64')]);
      this.#told.set(port, flow.state);
      flow.data = Buffer.alloc(0);
    }
    const heard = this.lan.heard.splice(0).map(({ port, to, data }) => [port, to, data.toString('base64')]);
    return { frames: this.#frames.splice(0), flows, heard, boots: this.board.boots };
  }

  // The actions.
  set(fields) { Object.assign(this.lan, fields); }
  vanish(noticedMs) { this.lan.vanish(noticedMs); }
  cutPower() { this.board.cutPower(); }
  slowDown(times) { this.board.mcu.clkSys /= times; }
  udp(port, data, options) { this.lan.udp(port, bytes(data), options); }
  connect(port) { return this.lan.connect(port).ours; }
  write(port, data) { this.lan.flows.get(port).write(bytes(data)); }
  close(port) { this.lan.flows.get(port).close(); }
  abort(port) { this.lan.flows.get(port).abort(); }
  setRoom(port, room) { this.lan.flows.get(port).setRoom(room); }
  deafen(port) { this.lan.flows.get(port).deaf = true; }
}
