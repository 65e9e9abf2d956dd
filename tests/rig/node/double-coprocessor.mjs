// The RP2350's double-precision coprocessor (datasheet, 3.6.2), which CircuitPython needs for `**`.
// Only results are modelled: a sequence writes its operands, and its last read names the operation.
import { tiesEven } from './fpu.mjs';

const RESULTS = [
  ({ x, y }) => x + y,
  ({ x, y }) => x - y,
  ({ x, y }) => x * y,
  ({ x, y }) => x / y,
  ({ x }) => Math.sqrt(x),
  ({ x }) => x,
];
const [ZERO, CARRY, OVERFLOW] = [1 << 30, 1 << 29, 1 << 28];
const words = new Uint32Array(2);
const [doubles, singles] = [new Float64Array(words.buffer), new Float32Array(words.buffer)];

export function executeDouble(core, hw0, hw1) {
  const { regs } = core;
  // Each exception has operands of its own, so the unit never has to say that it is engaged.
  const state = ((core.doubleStates ??= [])[regs.ipsr] ??= { x: 0, y: 0, round: Math.trunc });
  const [first, second, crm, reads] = [hw1 >>> 12, hw0 & 15, hw1 & 15, hw0 & 0x10];
  if ((hw0 & 0x0fe0) === 0x0c40) {
    const opcode = (hw1 >>> 4) & 15;
    if (!reads) {
      words.set([regs.r[first], regs.r[second]]);
      writeOperands(state, opcode, crm);
    } else {
      doubles[0] = crm === 0 ? RESULTS[opcode >> 1](state) : 0;
      [regs.r[first], regs.r[second]] = words;
    }
  } else if (hw1 & 0x10) {
    const word = readWord(state, (hw1 >>> 5) & 7, crm);
    if (first === 15) regs.xpsr = (regs.xpsr & 0x0fffffff) | word;
    else regs.r[first] = word;
  } else if (((hw0 >>> 4) & 15) === 8) {
    state.round = ((hw1 >>> 5) & 7) === 3 ? tiesEven : Math.trunc; // NRDC, or NTDC
  }
  return 1;
}

function writeOperands(state, opcode, crm) {
  if (opcode === 1 && crm === 2) [state.x, state.y] = singles;
  else if (opcode === 1) state[crm ? 'y' : 'x'] = doubles[0];
  else if (opcode >= 6 && opcode <= 9) {
    // A conversion: from unsigned, from signed, from a double, from a float.
    state.x = [words[0], words[0] | 0, doubles[0], singles[0]][opcode - 6];
    state.y = 0;
  }
}

function readWord(state, opcode, crm) {
  const { x, y, round } = state;
  if (crm === 2) {
    singles[0] = RESULTS[opcode](state);
    return words[0];
  }
  if (crm === 3) {
    const lowest = opcode ? 0 : -(2 ** 31);
    return Math.min(Math.max(round(x), lowest), lowest + 2 ** 32 - 1);
  }
  if (opcode !== 1) throw Error('the classifying of a double is not modelled');
  if (x === y) return ZERO | CARRY;
  return x > y ? CARRY : x < y ? 0 : OVERFLOW;
}
