// The pieces of a packet.
export const octets = (text) => Buffer.from(text.split('.').map(Number));
export const be = (size, value) => { const b = Buffer.alloc(size); b.writeUIntBE(value, 0, size); return b; };
export const join = (...pieces) => Buffer.concat(pieces.map((piece) => Buffer.from(piece)));

export function checksum(bytes) {
  let sum = 0;
  for (let i = 0; i < bytes.length; i += 2) sum += (bytes[i] << 8) | (bytes[i + 1] ?? 0);
  while (sum >> 16) sum = (sum & 0xffff) + (sum >> 16);
  return ~sum & 0xffff;
}
