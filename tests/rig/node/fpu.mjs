// The floating-point instructions that rp2350js lacks or gets wrong. Without them a cancelled
// machine.Timer is never freed, and 65536 // 8.0 is 1.0.
const DOUBLE = 11;
const clamp = (x, low, high) => Math.min(Math.max(x, low), high);
const tiesAway = (x) => Math.sign(x) * Math.round(Math.abs(x));
export const tiesEven = (x) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : tiesAway(x));
const ROUNDINGS = [tiesAway, tiesEven, Math.ceil, Math.floor];

// Returns the cycles taken, or 0 for an instruction that is left to the emulator.
export function executeFloat(core, hw0, hw1) {
  const { regs, chip } = core;
  const bits = (regs.bits ??= new Uint32Array(regs.s.buffer));
  const double = ((hw1 >>> 8) & 15) === DOUBLE;
  const toCore = hw0 & 0x10;
  const rn = hw0 & 15;
  const rt = hw1 >>> 12;
  const sd = (rt << 1) | ((hw0 >>> 6) & 1);
  const sn = (rn << 1) | ((hw1 >>> 7) & 1);
  const sm = ((hw1 & 15) << 1) | ((hw1 >>> 5) & 1);
  const move = (r, s) => (toCore ? (regs.r[r] = bits[s]) : (bits[s] = regs.r[r]));

  if ((hw0 & 0xfe00) === 0xec00 && hw0 & 0x180) {
    // VLDR, VSTR, VLDM, VSTM, VPUSH and VPOP
    const one = (hw0 & 0x120) === 0x100;
    const first = double ? 2 * rt : sd;
    const words = one ? 1 + double : hw1 & (double ? 254 : 255);
    const base = rn === 15 ? regs.pc & ~3 : regs.r[rn];
    const moved = base + (hw0 & 0x80 ? 4 : -4) * (hw1 & 255);
    const start = one ? moved : Math.min(base, moved);
    for (let i = 0; i < words; i++) {
      if (toCore) bits[first + i] = chip.readUint32(start + 4 * i);
      else chip.writeUint32(start + 4 * i, bits[first + i]);
    }
    if (hw0 & 0x20) regs.r[rn] = moved;
    return 1 + words;
  }
  if ((hw0 & 0xffe0) === 0xec40) {
    // VMOV with two core registers
    const first = double ? 2 * (hw1 & 15) : sm;
    move(rt, first);
    move(rn, first + 1);
    return 2;
  }
  if ((hw0 & 0xffe0) === 0xee00 && !double && hw1 & 0x10) {
    // VMOV with one
    move(rt, sn);
    return 1;
  }
  if ((hw0 & 0xffbf) === 0xeeb6 && (hw1 & 0xd0) === 0xc0) {
    // VRINTZ
    regs.s[sd] = Math.trunc(regs.s[sm]);
    return 1;
  }
  if ((hw0 & 0xffbe) === 0xeeb6 && (hw1 & 0xd0) === 0x40) {
    // VRINTR and VRINTX, in the rounding mode that the firmware never changes
    regs.s[sd] = tiesEven(regs.s[sm]);
    return 1;
  }
  if ((hw0 & 0xffb8) === 0xfeb8) {
    // VRINT and VCVT, each with A, N, P or M
    const rounded = ROUNDINGS[hw0 & 3](regs.s[sm]);
    if (!(hw0 & 4)) regs.s[sd] = rounded;
    else if (hw1 & 0x80) bits[sd] = clamp(rounded, -(2 ** 31), 2 ** 31 - 1);
    else bits[sd] = clamp(rounded, 0, 2 ** 32 - 1);
    return 1;
  }
  if ((hw0 & 0xffba) === 0xeeba && (hw1 & 0x50) === 0x40) {
    // VCVT to and from fixed point
    const size = hw1 & 0x80 ? 32 : 16;
    const scale = 2 ** (size - sm);
    const [unsigned, spare] = [hw0 & 1, 32 - size];
    const lowest = unsigned ? 0 : -(2 ** (size - 1));
    if (hw0 & 4) bits[sd] = clamp(Math.trunc(regs.s[sd] * scale), lowest, lowest + 2 ** size - 1);
    else regs.s[sd] = (unsigned ? (bits[sd] << spare) >>> spare : (bits[sd] << spare) >> spare) / scale;
    return 1;
  }
  if ((hw0 & 0xffa0) === 0xee00 && !(hw1 & 0x10)) {
    // VMLA, VMLS, VNMLA and VNMLS
    const product = Math.fround(regs.s[sn] * regs.s[sm]);
    regs.s[sd] = (hw0 & 0x10 ? -regs.s[sd] : regs.s[sd]) + (hw1 & 0x40 ? -product : product);
    return 3;
  }
  if ((hw0 & 0xffb0) === 0xfe80) {
    // VMINNM and VMAXNM
    regs.s[sd] = (hw1 & 0x40 ? Math.min : Math.max)(regs.s[sn], regs.s[sm]);
    return 1;
  }
  return 0;
}
