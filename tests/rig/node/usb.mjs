// The host's end of the USB serial port. It is silent until it has data, as a real host is.
import { USBCDC } from 'rp2350js/usb/cdc.js';

// Full-speed USB carries at most 19 bulk packets of 64 bytes in each 1 ms frame.
const PACKET_US = 1000 / 19;

export class UsbHost {
  connected = false;
  received = [];
  #unsent = Buffer.alloc(0);
  #room = 0;
  #cdc;

  plugInto(controller) {
    const cdc = (this.#cdc = new USBCDC(controller));
    this.connected = false;
    this.#room = 0;
    cdc.onDeviceConnected = () => (this.connected = true);
    cdc.onSerialData = (bytes) => this.received.push(...bytes);
    controller.onEndpointRead = (endpoint, size) => {
      if (endpoint !== cdc.outEndpoint) return;
      this.#room = size;
      this.#deliver();
    };
    keepPacketsInOrder(controller);
  }

  send(bytes) {
    if (bytes.length) this.#unsent = Buffer.concat([this.#unsent, bytes]);
    this.#deliver();
  }

  #deliver() {
    if (!this.#room || !this.#unsent.length) return;
    const packet = this.#unsent.subarray(0, this.#room);
    this.#unsent = this.#unsent.subarray(this.#room);
    this.#room = 0;
    this.#cdc.usb.endpointReadDone(this.#cdc.outEndpoint, packet, PACKET_US);
  }
}

// Of two packets that a double-buffered endpoint offers at once, rp2350js queues the second first.
function keepPacketsInOrder(controller) {
  const update = controller.DPRAMUpdated.bind(controller);
  controller.DPRAMUpdated = (offset, value) => {
    const queue = controller.endpointWriteAlarms[(offset - 0x80) >> 3]?.buffers ?? [];
    const before = queue.length;
    update(offset, value);
    if (queue.length === before + 2) queue.push(...queue.splice(before).reverse());
  };
}
