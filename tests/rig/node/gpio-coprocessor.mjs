// The RP2350's GPIO coprocessor (datasheet, 3.6.1), through which the SDK drives a plain pin.
// Each instruction becomes an access to SIO, where the upper 32 pins lie one word higher.
const REGISTERS = { 0: 0x10, 4: 0x30, 8: 0x04 }; // by CRm: OUT, OE and IN
const [PUT, XOR, SET, CLEAR] = [0, 1, 2, 3];
const ALIASES = { [PUT]: 0, [SET]: 0x08, [CLEAR]: 0x10, [XOR]: 0x18 };

export function executeGpio({ regs: { r }, chip: { sio }, coreIndex }, hw0, hw1) {
  const register = REGISTERS[hw1 & 12];
  const read = (half) => sio.readUint32(register + 4 * half, coreIndex);
  const write = (how, half, mask) => sio.writeUint32(register + 4 * half + ALIASES[how], mask, coreIndex);
  const writePin = (how, pin) => write(how, pin >> 5, 1 << (pin & 31));
  const [first, second] = [hw1 >>> 12, hw0 & 15];
  const pair = (hw0 & 0x0fe0) === 0x0c40; // MCRR and MRRC
  const opcode = pair ? (hw1 >>> 4) & 15 : (hw0 >>> 5) & 7;
  const how = opcode & 3;

  if (hw0 & 0x10) {
    r[first] = read(pair ? 0 : hw1 & 1);
    if (pair) r[second] = read(1);
  } else if (!pair) {
    if (opcode < 4) write(how, hw1 & 1, r[first]);
    else writePin(how, r[first]);
  } else if (opcode < 4) {
    write(how, 0, r[first]);
    write(how, 1, r[second]);
  } else if (opcode < 8) {
    if (how === PUT) writePin(r[second] ? SET : CLEAR, r[first]);
    else if (r[second]) writePin(how, r[first]);
  } else {
    write(how, r[second], r[first]);
  }
  return 1;
}
