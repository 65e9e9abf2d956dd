// Runs one board at a time for rig/rp2350js.py: a line of JSON in, a line of JSON out.
//   node serve.mjs FOLDER    where FOLDER holds the npm package
import { register } from 'node:module';
import { createInterface } from 'node:readline';
import { setFlagsFromString } from 'node:v8';

// More inlining than usual: the emulator reaches each register through several small functions.
setFlagsFromString('--max-inlined-bytecode-size=1500 --max-inlined-bytecode-size-cumulative=5000');
register('./loader.mjs', import.meta.url, { data: process.argv[2] });
const { Board } = await import('./board.mjs');
const { plugIn } = await import('./microphone.mjs');
const { Surroundings } = await import('./surroundings.mjs');

const bytes = (text) => Buffer.from(text, 'base64');
const text = (numbers) => Buffer.from(numbers).toString('base64');
let board, surroundings;

const commands = {
  boot({ chip, flash, hurry, filmed, floor }) {
    board = new Board(chip, bytes(flash), hurry, floor);
    surroundings = filmed === null ? null : new Surroundings(board, filmed);
    return {};
  },
  run({ send, watched, nanos }) {
    board.usb.send(bytes(send));
    board.watched = new Set(watched);
    board.run(nanos);
    return {
      nanos: board.nanos,
      connected: board.usb.connected,
      received: text(board.usb.received.splice(0)),
      edges: board.edges.splice(0),
      spi: board.spiSent.map((sent) => sent.splice(0)),
      news: surroundings?.news(),
    };
  },
  act: ({ action, values }) => ({ result: surroundings[action](...values) }),
  setPin: ({ pin, high }) => (board.mcu.gpio[pin].setInputValue(high), {}),
  setAdc: ({ channel, value }) => ((board.mcu.adc.channelValues[channel] = value), {}),
  plugIn: ({ sound, pins }) => (plugIn(board, sound, pins), {}),
  readWord: ({ address }) => ({ word: board.mcu.readUint32(address) >>> 0 }),
  readFlash: ({ start, size }) => ({ content: text(board.mcu.flash.subarray(start, start + size)) }),
};

for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line);
  let reply;
  try {
    reply = commands[request.command](request);
  } catch (error) {
    reply = { error: error.stack };
  }
  process.stdout.write(`${JSON.stringify(reply)}\n`);
}
