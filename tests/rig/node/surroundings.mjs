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
  #here; // the network that the computer is on
  #told = new Map(); // each connection's last state

  constructor(board, filmed) {
    this.board = board;
    this.lan = this.#here = new Lan(board);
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
    for (const [port, flow] of this.#flows()) {
      if (!flow.data.length && this.#told.get(port) === flow.state) continue;
      flows.push([port, flow.state, flow.data.toString('base64')]);
      this.#told.set(port, flow.state);
      flow.data = Buffer.alloc(0);
    }
    const heard = [this.lan, this.lan.phone].flatMap((lan) => lan.heard.splice(0))
      .map(({ ms, from, to, port, data }) => [ms, from, to, port, data.toString('base64')]);
    return { frames: this.#frames.splice(0), flows, heard, boots: this.board.boots, hosted: this.lan.hosted };
  }

  #flows() { return new Map([...this.lan.flows, ...this.lan.phone.flows]); }

  // The actions.
  set(fields) { Object.assign(this.lan, fields); }
  move(toTheBoards) { this.#here = toTheBoards ? this.lan.phone : this.lan; }
  vanish(noticedMs) { this.lan.vanish(noticedMs); }
  cutPower() { this.board.cutPower(); }
  slowDown(times) { this.board.mcu.clkSys /= times; }
  udp(port, data, options) { this.#here.udp(port, bytes(data), options); }
  connect(port) { return this.#here.connect(port).ours; }
  write(port, data) { this.#flows().get(port).write(bytes(data)); }
  close(port) { this.#flows().get(port).close(); }
  abort(port) { this.#flows().get(port).abort(); }
  setRoom(port, room) { this.#flows().get(port).setRoom(room); }
  deafen(port) { this.#flows().get(port).deaf = true; }
}
