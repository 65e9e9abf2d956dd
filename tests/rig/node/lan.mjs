// An access point and one computer on it, in memory and in emulated time: DHCP, ARP, UDP and TCP.
// It opens no socket. The join's events follow what cyw43-driver expects, not a capture of a real chip.
import { be, checksum, join, octets } from './bytes.mjs';
import { Cyw43, MAC } from './cyw43.mjs';
import { Tcp } from './tcp.mjs';

const OURS = Buffer.from('020000000001', 'hex');
const ALL = Buffer.alloc(6, 255);

export class Lan {
  ssid = 'home'; password = 'correct horse'; up = true; neighbours = []; hosted = null;
  address = '192.0.2.1'; lease = '192.0.2.50'; leaseS = 86400;
  joinMs = 300; dhcpMs = 5; dhcpOn = true; oneWayMs = 1.5; mbit = 20; ackMs = 0;
  joined = false; itf = 0; joins = 0; flows = new Map(); heard = []; nextPort = 40000;
  #attempt = 0; #airFree = 0;

  // `clock` has `ms` and `after(ms, callback)`.
  // With a `chip`, this is a phone on that board's own network.
  constructor(clock, chip) {
    this.clock = clock;
    this.chip = chip ?? new Cyw43(this);
    if (chip) Object.assign(this, { itf: 1, address: '192.168.4.16', lease: '192.168.4.1', nextPort: 52000 });
    else this.phone = new Lan(clock, this.chip);
  }

  join(ssid, key) {
    const { chip } = this, attempt = ++this.#attempt;
    this.joins++;
    if (this.joined) chip.event(16);
    this.joined = false;
    this.clock.after(this.joinMs, () => {
      if (attempt !== this.#attempt) return;
      if (!this.up || ssid !== this.ssid) return chip.event(0, { status: 3 });
      chip.event(3), chip.event(16, { flags: 1 }), chip.event(0);
      if (key !== this.password) return chip.event(46, { status: 8, reason: 14 }), chip.event(6, { reason: 2 });
      this.joined = true;
      chip.event(46, { status: 6 });
    });
  }
  leave() { this.joined = false; this.#attempt++; }
  // The board as the access point.
  host(up, ssid, key) {
    if (up || this.hosted) this.clock.after(10, () => this.chip.wide && this.chip.event(16, { flags: +up, itf: 1 }));
    [this.phone.joined, this.hosted] = [up, up ? { ssid, key } : null];
  }
  scan() {
    const inReach = [...this.neighbours, ...(this.up ? [{ ssid: this.ssid, rssi: -55, open: !this.password }] : [])];
    inReach.forEach((network, number) => this.clock.after(5 * number, () => this.chip.found(number, network)));
    this.clock.after(5 * inReach.length + 100, () => this.chip.event(69));
  }
  vanish(noticedMs = 4000) {
    this.up = this.joined = false;
    this.clock.after(noticedMs, () => this.joined || this.chip.event(16, { reason: 1 }));
  }

  toBoard(frame) {
    const { ms } = this.clock;
    this.#airFree = Math.max(this.#airFree, ms) + 0.1 + (frame.length * 8) / (this.mbit * 1000);
    this.clock.after(this.#airFree - ms + this.oneWayMs, () => this.joined && this.chip.deliver(frame, this.itf));
  }
  frame(frame, itf) {
    if (itf !== this.itf) return this.phone.frame(frame, itf);
    if (this.joined) this.clock.after(this.oneWayMs, () => this.fromBoard(frame));
  }

  ip(protocol, body, sumAt, to = this.lease, sender = this.address) {
    const [source, target] = [octets(sender), octets(to)];
    body.writeUInt16BE(checksum(join(source, target, [0, protocol], be(2, body.length), body)) || 0xffff, sumAt);
    const head = join([0x45, 0], be(2, 20 + body.length), [0, 0, 0x40, 0, 255, protocol, 0, 0], source, target);
    head.writeUInt16BE(checksum(head), 10);
    const mac = target[3] === 255 ? ALL : target[0] >= 224 ? [1, 0, 0x5e, target[1] & 127, target[2], target[3]] : MAC;
    this.toBoard(join(mac, OURS, [8, 0], head, body));
  }
  udp(port, data, { from = 50000, to, sender } = {}) {
    this.ip(17, join(be(2, from), be(2, port), be(2, 8 + data.length), [0, 0], data), 6, to, sender);
  }

  fromBoard(frame) {
    const type = frame.readUInt16BE(12), packet = frame.subarray(14);
    if (type === 0x806 && packet[7] === 1 && packet.subarray(24, 28).equals(octets(this.address)))
      this.toBoard(join(MAC, OURS, [8, 6, 0, 1, 8, 0, 6, 4, 0, 2], OURS, octets(this.address), packet.subarray(8, 18)));
    if (type !== 0x800) return;
    const body = packet.subarray((packet[0] & 15) * 4, packet.readUInt16BE(2));
    if (packet[9] === 6) return (this.flows.get(body.readUInt16BE(2)) ?? new Tcp(this, body.readUInt16BE(0), body.readUInt16BE(2))).take(body);
    if (packet[9] !== 17) return;
    if (body.readUInt16BE(2) === 67) return this.#dhcp(body.subarray(8));
    this.heard.push({ ms: this.clock.ms, from: body.readUInt16BE(0), port: body.readUInt16BE(2), to: packet.subarray(16, 20).join('.'), data: body.subarray(8) });
  }

  #dhcp(asked) {
    const options = {};
    for (let i = 240; asked[i] < 255; i += 2 + asked[i + 1]) options[asked[i]] = asked.subarray(i + 2, i + 2 + asked[i + 1]);
    const wanted = (options[50] ?? asked.subarray(12, 16)).join('.');
    const kind = { 1: 2, 3: wanted === this.lease ? 5 : 6 }[options[53][0]]; // offer, yes or no
    if (!kind || !this.dhcpOn) return;
    const head = Buffer.from(asked.subarray(0, 240)), us = octets(this.address);
    head[0] = 2;
    octets(this.lease).copy(head, 16);
    const reply = join(head, [53, 1, kind, 54, 4], us, [51, 4], be(4, this.leaseS), [1, 4, 255, 255, 255, 0, 3, 4], us, [6, 4], us, [255]);
    this.clock.after(this.dhcpMs, () => this.udp(68, reply, { from: 67, to: '255.255.255.255' }));
  }

  connect(port = 80) {
    const flow = new Tcp(this, port, this.nextPort++);
    this.flows.set(flow.ours, flow);
    return flow.open();
  }
}
