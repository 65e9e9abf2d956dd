// The computer's end of one TCP connection to the board.
import { be, join } from './bytes.mjs';

const [FIN, SYN, RST, PSH, ACK] = [1, 2, 4, 8, 16];
// A small client. It resends as Linux does, after 1 s for a SYN and 0.2 s for data, doubling, 6 times.
export class Tcp {
  data = Buffer.alloc(0); state = 'closed'; resent = 0; room = 65535; deaf = false;
  #out = Buffer.alloc(0); #acked = 1000; #next = 1000; #expected = 0; #window = 0; #mss = 536;
  #timer = 0; #closing = false; #finSent = false; #owed = 0; #early = new Map();

  constructor(lan, theirs, ours) { Object.assign(this, { lan, theirs, ours }); }
  open() { this.state = 'opening'; this.#pump(); return this; }
  write(data) { this.#out = join(this.#out, data); this.#pump(); }
  close() { this.#closing = true; this.#pump(); }
  abort() { this.#segment(RST | ACK); this.state = 'closed'; }
  setRoom(room) { this.room = room; this.#segment(ACK); }

  #segment(flags, data = [], seq = this.#next) {
    const options = flags & SYN ? [2, 4, 5, 180] : [];
    this.#owed = 0;
    this.lan.ip(6, join(be(2, this.ours), be(2, this.theirs), be(4, seq), be(4, this.#expected),
      [(5 + options.length / 4) << 4, flags], be(2, this.room), [0, 0, 0, 0], options, data), 16);
  }

  #pump(tries = 0) {
    const before = this.#next;
    if (this.state === 'opening' && this.#next === this.#acked) this.#segment(SYN), this.#next++;
    while ((this.state === 'open' || this.state === 'ended') && !this.#finSent) {
      const from = this.#next - this.#acked;
      const piece = this.#out.subarray(from, Math.min(from + this.#mss, this.#window));
      if (piece.length) this.#segment(PSH | ACK, piece), (this.#next += piece.length);
      else if (this.#closing && from === this.#out.length) this.#segment(FIN | ACK), this.#next++, (this.#finSent = true);
      else break;
    }
    if (this.#next === before) return;
    const timer = ++this.#timer;
    this.lan.clock.after((this.state === 'opening' ? 1000 : 200) * 2 ** tries, () => {
      if (timer !== this.#timer || this.#next === this.#acked || ['closed', 'reset'].includes(this.state)) return;
      if (tries === 6) return (this.state = 'timed out');
      this.resent++, (this.#next = this.#acked), (this.#finSent = false), this.#pump(tries + 1);
    });
  }

  take(segment) {
    if (this.deaf) return;
    const [seq, ack, flags] = [segment.readUInt32BE(4), segment.readUInt32BE(8), segment[13]];
    if (flags & RST) return void (this.state = this.state === 'ended' ? 'ended' : 'reset');
    if (this.state === 'closed') return this.#segment(RST, [], ack);
    this.#window = segment.readUInt16BE(14);
    if (flags & SYN) {
      if (this.state === 'opening') [this.state, this.#acked, this.#expected, this.#mss] = ['open', ack, seq + 1, segment.readUInt16BE(22)];
      this.openedMs ??= this.lan.clock.ms;
      this.#segment(ACK);
      return this.#pump();
    }
    if (this.state === 'opening') return this.#segment(RST, [], ack);
    if (ack > this.#acked) [this.#out, this.#acked, this.#next] = [this.#out.subarray(ack - this.#acked), ack, Math.max(ack, this.#next)];
    const data = segment.subarray((segment[12] >> 4) * 4);
    if (data.length || flags & FIN) {
      const inOrder = seq === this.#expected && data.length <= this.room;
      if (seq > this.#expected || inOrder) this.#early.set(seq, [data, flags & FIN]);
      for (let found; (found = this.#early.get(this.#expected)); ) {
        this.#early.delete(this.#expected);
        this.#expected += found[0].length + found[1];
        this.data = join(this.data, found[0]);
        if (found[1]) this.state = 'ended';
      }
      if (!inOrder || flags & FIN || !this.lan.ackMs || ++this.#owed > 1) this.#segment(ACK);
      else this.lan.clock.after(this.lan.ackMs, () => this.#owed && !this.deaf && this.#segment(ACK));
    }
    this.#pump();
  }
}
