// Each chip with what rp2350js leaves out: its flash, its clocks and the reset of core 1.
import { RP2040, RP2350 } from 'rp2350js/index.js';
import { RP2350PLL } from 'rp2350js/peripherals/pll_rp2350.js';
import { addQmiFlash, addSsiFlash } from './flash.mjs';

const FLASH_START = 0x10000000;
const silent = { debug() {}, info() {}, warn() {}, error() {} };

// A peripheral is named by its page: its address without the last three digits.
export const CHIPS = {
  rp2040: {
    timer: 0x40054,
    watchdog: 0x40058,
    create(flash) {
      const mcu = withFlash(new RP2040(), flash);
      addSsiFlash(mcu, flash.length);
      addPll(mcu, 0x40028, [mcu.ppb.systickTimer]);
      followPeripheralClock(mcu, 0x40008);
      addCoreReset(mcu, 0x40010, 1 << 16, (core) => {
        Object.assign(core, { VTOR: 0, IPSR: 0, currentMode: 0, PM: false, enabledInterrupts: 0 });
      });
      mcu.core[0].PC = FLASH_START; // the boot ROM would look for the flash in vain
      return mcu;
    },
    interruptDue: (core) =>
      (core.pendingInterrupts & core.enabledInterrupts) !== 0 || core.pendingSystick || core.pendingPendSV,
  },
  rp2350: {
    timer: 0x400b0,
    watchdog: 0x400d8,
    create(flash) {
      const mcu = withFlash(new RP2350({ coreArch: 'arm' }), flash);
      addQmiFlash(mcu, flash.length);
      addPll(mcu, 0x40050, mcu.ppb.coreState.map((state) => state.systickTimer));
      followPeripheralClock(mcu, 0x40010);
      addCoreReset(mcu, 0x40018, 1 << 24, (core) => {
        core.ppb().vtor = 0;
        core.ppb().nvicEnabled.fill(0);
      });
      return mcu;
    },
    interruptDue(core) {
      const { nvicPending: pending, nvicEnabled: enabled, pendingSystick, pendingPendSV } = core.ppb();
      return ((pending[0] & enabled[0]) | (pending[1] & enabled[1])) !== 0 || pendingSystick || pendingPendSV;
    },
  },
};

function withFlash(mcu, flash) {
  mcu.logger = silent;
  mcu.flash.set(flash);
  return mcu;
}

// Both chips have the same PLL. The post divider is the last thing that the SDK sets.
function addPll(mcu, page, sysTicks) {
  const POST_DIVIDER = 0x0c;
  const pll = (mcu.peripherals[page] = new RP2350PLL(mcu, 'PLL_SYS'));
  const write = pll.writeUint32.bind(pll);
  pll.writeUint32 = (offset, value) => {
    write(offset, value);
    if (offset !== POST_DIVIDER) return;
    mcu.clkSys = pll.foutpostdiv;
    for (const timer of sysTicks) timer.frequency = mcu.clkSys;
  };
}

// SPI's rate comes from this clock, which MicroPython takes from the USB PLL.
function followPeripheralClock(mcu, page) {
  const [CONTROL, USB_PLL, USB_HZ] = [0x48, 2, 48e6];
  const clocks = mcu.peripherals[page];
  const [read, write] = [clocks.readUint32.bind(clocks), clocks.writeUint32.bind(clocks)];
  let control = 0;
  clocks.readUint32 = (offset) => (offset === CONTROL ? control : read(offset));
  clocks.writeUint32 = (offset, value) => {
    if (offset !== CONTROL) return write(offset, value);
    control = value;
    mcu.clkPeri = ((value >> 5) & 7) === USB_PLL ? USB_HZ : mcu.clkSys;
  };
}

// A soft reset and _thread restart core 1 through the power-on state machine, and wait for it.
function addCoreReset(mcu, page, coreBit, forget) {
  const FORCE_OFF = 4;
  const psm = mcu.peripherals[page];
  const read = psm.readUint32.bind(psm);
  const [first, second] = mcu.core;
  let off = 0;
  psm.readUint32 = (offset) => (offset === FORCE_OFF ? off : read(offset));
  psm.writeUint32 = (offset, value) => {
    if (offset !== FORCE_OFF) return;
    if (value & coreBit) {
      forget(second);
      second.waiting = true;
    } else if (off & coreBit) {
      second.reset();
      second.waiting = false;
      second.cycles = first.cycles;
    }
    off = value;
  };
}
