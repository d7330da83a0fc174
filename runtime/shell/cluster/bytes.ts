/** Little-endian building blocks for instruction and account data. */
import { base58 } from "@scure/base";

export function concat(...parts: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}

const littleEndian =
  (size: number) =>
  (value: number | bigint): Uint8Array =>
    Uint8Array.from({ length: size }, (_, index) => Number((BigInt(value) >> BigInt(8 * index)) & 0xffn));

export const u8 = littleEndian(1);
export const u16 = littleEndian(2);
export const u32 = littleEndian(4);
export const u64 = littleEndian(8);

export function key(address: string): Uint8Array {
  return base58.decode(address);
}

export function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function addressAt(bytes: Uint8Array, offset: number): string {
  return base58.encode(bytes.subarray(offset, offset + 32));
}

export function areEqual(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}
