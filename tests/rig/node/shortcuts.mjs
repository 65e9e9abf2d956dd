// Edits that make rp2350js faster, and change nothing that firmware can see.

// Both cores find an instruction by trying some 80 conditions in turn. This moves each branch into
// a function of its own, and looks it up in a table by the instruction's first halfword.
function tabulate(source, { indent, parameters, locals, call }) {
  const start = source.indexOf(`\n${indent}if (opcode >> 6 === 0b0100000101) {`);
  const last = source.indexOf(`\n${indent}else {`, start);
  const end = source.indexOf(`\n${indent}}`, last) + indent.length + 2;
  const branch = new RegExp(`^${indent}(?:else )?(?:if \\((.*)\\) )?\\{.*\\n([^]*?)^${indent}\\}`, 'gm');
  const rows = [...source.slice(start, end).matchAll(branch)].map(
    ([, condition = 'true', body]) => `[
      (opcode, opcode2) => ${condition},
      (${parameters}) => {
        var _a, _b, _c; let deltaCycles = 1; ${locals}
        ${body.replaceAll(/\bthis\b/g, 'core')}
        return deltaCycles;
      }]`,
  );
  return `${source.slice(0, start)}\n${call}${source.slice(end)}
    const BRANCHES = [${rows}];
    const TABLE = new Array(0x10000).fill(null);
    function decode(opcode, opcode2) {
      const [, execute] = BRANCHES.find(([matches]) => matches(opcode, opcode2));
      if (opcode < 0xe800) TABLE[opcode] = execute;
      return execute;
    }`;
}

const RAM_WRITE = `writeUint32(address, value) {
  if (address >>> 18 === RAM_START_ADDRESS >>> 18 && !(address & 3))
    return this.sramView.setUint32(address & 0x3ffff, value, true);
  if (address & 3) throw Error('write to unaligned address ' + address.toString(16));`;
const FLASH_READ = `readUint32(address) {
  if (address >>> 24 === FLASH_START_ADDRESS >>> 24 && !(address & 3))
    return this.flash32[(address & 0xffffff) >>> 2];`;

export const SHORTCUTS = [
  {
    file: 'cortex-m0-core.js',
    rewrite: (source) =>
      tabulate(source, {
        indent: ' '.repeat(8),
        parameters: 'core, opcodePC, opcode, opcode2',
        locals: '',
        call: 'deltaCycles = (TABLE[opcode] ?? decode(opcode, opcode2))(this, opcodePC, opcode, opcode2);',
      }),
  },
  {
    file: 'cortex-m33/execute-thumb16.js',
    rewrite: (source) =>
      tabulate(source, {
        indent: ' '.repeat(4),
        parameters: 'core, opcodePC, opcode, inItBlock',
        locals: 'const { regs } = core;',
        call: 'deltaCycles = (TABLE[opcode] ?? decode(opcode))(core, opcodePC, opcode, inItBlock);',
      }),
  },
  // BL is the one 32-bit instruction that a Cortex-M0+ meets often.
  {
    file: 'cortex-m0-core.js',
    from: 'function decode(opcode, opcode2) {',
    to: `const [isCall, call] = BRANCHES.find(([matches]) => matches(0xf000, 0xf800));
      $& if (isCall(opcode, opcode2)) return call;`,
  },
  // These accesses would first be looked for among the peripherals.
  { file: 'rp2040.js', from: 'writeUint32(address, value) {', to: RAM_WRITE },
  { file: 'rp2350.js', from: 'readUint32(address) {', to: FLASH_READ },
];
