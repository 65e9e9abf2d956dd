// A sound that plays round and round at 16 kHz, into an ADC channel or from an I2S microphone.
import { GPIOPinState } from 'rp2350js/gpio-pin.js';

const RATE = 16_000;

export function plugIn(board, sound, { channel, sck, ws, sd }) {
  const { mcu } = board;
  const now = () => sound[Math.round((board.nanos * RATE) / 1e9) % sound.length];
  if (channel !== undefined) {
    Object.defineProperty(mcu.adc.channelValues, channel, { get: () => 2048 + (now() >> 4) });
    return;
  }
  // A word's first bit comes one clock after `ws` has fallen, and each at the clock's falling edge.
  let bit = 32, sample = 0, wasLeft = false;
  mcu.gpio[sck].addListener((state) => {
    if (state === GPIOPinState.High) {
      const left = mcu.gpio[ws].value !== GPIOPinState.High;
      if (left && !wasLeft) [bit, sample] = [0, now()];
      wasLeft = left;
    } else {
      mcu.gpio[sd].setInputValue(bit < 16 && Boolean((sample >> (15 - bit++)) & 1));
    }
  });
}
