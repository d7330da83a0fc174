import { Inflate } from "fflate";

/** DEFLATE expands about a thousandfold at most, so this much input cannot overshoot the limit by much. */
const CHUNK_BYTES = 4096;

/** Undefined as soon as the output passes `limit`. Throws over damaged data. */
export function inflateAtMost(compressed: Uint8Array, limit: number): Uint8Array | undefined {
  const parts: Uint8Array[] = [];
  let length = 0;
  const inflate = new Inflate((part) => {
    parts.push(part);
    length += part.length;
  });
  for (let start = 0; start < compressed.length; start += CHUNK_BYTES) {
    inflate.push(compressed.subarray(start, start + CHUNK_BYTES), start + CHUNK_BYTES >= compressed.length);
    if (length > limit) return undefined;
  }
  const whole = new Uint8Array(length);
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let value = byte;
  for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
  return value;
});

/** The checksum that zip files use. fflate writes it, but never checks it. */
export function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) crc = CRC_TABLE[(crc ^ byte) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
