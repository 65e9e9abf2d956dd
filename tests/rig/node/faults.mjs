// Where rp2350js 2.0.1 differs from the chips, and the edit that mends it. `$&` is the old text.
const importing = (file, name, module) => ({
  file,
  from: /^/,
  to: `import { ${name} } from '${new URL(module, import.meta.url)}';`,
});
const WAKE_BY_ENTERING = /if \(this\.waiting && this\.checkForInterrupts\(\)\) \{[^}]*\}/;

export const FAULTS = [
  // ADR.W rounds the PC down to a word. Otherwise open(name, "w") jumps into nowhere.
  {
    file: 'cortex-m33/execute-thumb32.js',
    from: /const base = rn === 15 \? regs\.pc : regs\.r\[rn\];/g,
    to: 'const base = rn === 15 ? regs.pc & ~3 : regs.r[rn];',
  },
  // ADD Rd, PC reads the PC 4 ahead. Otherwise a viper function with a try block crashes.
  {
    file: 'cortex-m33/execute-thumb16.js',
    from: 'const rightValue = regs.r[Rm];',
    to: 'const rightValue = Rm === pcRegister ? regs.pc + 2 : regs.r[Rm];',
  },
  {
    file: 'cortex-m0-core.js',
    from: 'const rightValue = this.registers[Rm];',
    to: 'const rightValue = Rm === pcRegister ? this.PC + 2 : this.registers[Rm];',
  },
  // An address wraps when its offset is negative. Otherwise STRH writes a whole word, as it does to
  // a peripheral, and a long integer's left shift goes wrong.
  {
    file: 'cortex-m0-core.js',
    from: /(const addr\w* = )(this\.registers\[Rm\] \+ this\.registers\[Rn\]);/g,
    to: '$1($2) >>> 0;',
  },
  ...['cortex-m0-core.js', 'cortex-m33/core.js'].flatMap((file) => [
    // SEV sets the sender's event too: the SDK clears it with SEV, WFE.
    { file, from: 'fireSEV() {', to: '$& this.eventRegistered = true;' },
    // A masked interrupt wakes a core without being taken. board.mjs does the waking.
    { file, from: WAKE_BY_ENTERING, to: '' },
  ]),
  // The NVIC's priority registers sit 0x100 too high, so that BASEPRI masks nothing. CircuitPython
  // then misses the end of a short DMA transfer.
  { file: 'peripherals/ppb_rp2350.js', from: 'NVIC_IPR0 = 0x400', to: 'NVIC_IPR0 = 0x300' },
  { file: 'peripherals/ppb_rp2350.js', from: 'NVIC_IPR_LAST = 0x43f', to: 'NVIC_IPR_LAST = 0x33f' },
  {
    file: 'cortex-m33/execute-fpu.js',
    from: '// Three-register data processing: hw0[7:4]',
    to: 'const cycles = executeFloat(core, hw0, hw1); if (cycles) return cycles; $&',
  },
  importing('cortex-m33/execute-fpu.js', 'executeFloat', 'fpu.mjs'),
  { file: 'cortex-m33/coprocessor.js', from: 'return cp0Gpioc(', to: 'return executeGpio(' },
  importing('cortex-m33/coprocessor.js', 'executeGpio', 'gpio-coprocessor.mjs'),
  { file: 'cortex-m33/coprocessor.js', from: 'return cp45Dcp(', to: 'return executeDouble(' },
  importing('cortex-m33/coprocessor.js', 'executeDouble', 'double-coprocessor.mjs'),
  // SMLAL and UMLAL add in a double, which loses the low 11 bits.
  ...['SMLAL: signed', 'UMLAL: unsigned'].map((comment, unsigned) => ({
    file: 'cortex-m33/execute-thumb32.js',
    from: `// ${comment}`,
    to: `{ const [high, low] = ${unsigned ? 'mul64' : 'mul64Signed'}(regs.r[rn], regs.r[rm]);
      const sum = regs.r[rdLo] + low;
      regs.r[rdHi] += high + (sum > 0xffffffff);
      regs.r[rdLo] = sum;
      return 2; } $&`,
  })),
  // DMA's byte swap is bit 24 on the RP2350, and the mask drops it. The radio's driver uses it.
  {
    file: 'peripherals/dma_rp2350.js',
    from: /(CHn_CTRL_TRIG_WRITE_MASK = )0xffffff;/,
    to: '$10x3ffffff;',
  },
  // The RP2350's registers for pin interrupts are decoded wrongly.
  ...[
    ['PROC0_INTS5 = 0x280', 'PROC0_INTS5 = 0x28c'],
    [/% 0x18\) \* 8;/g, '% 0x18) * 2;'],
    [/\(offset % 0x18\) \* 0x18/g, 'offset - ((offset - INTR0) % 0x18)'],
  ].map(([from, to]) => ({ file: 'peripherals/io_rp2350.js', from, to })),
  // A Cortex-M0+ faults on an unaligned word, so a kernel that reads one must not pass.
  {
    file: 'rp2040.js',
    from: /this\.logger\.error\(LOG_NAME, (`read from address .* aligned`)\)/,
    to: 'throw Error($1)',
  },
];
