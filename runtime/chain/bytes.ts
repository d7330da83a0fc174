import { addressAt, addressBytes } from "./base58.ts";
import type { Address } from "./types.ts";

export const U64_MAX = 2n ** 64n - 1n;
export const NO_BYTES: Uint8Array = new Uint8Array();

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Whether `whole` holds `part` at an offset. */
export function matchesAt(whole: Uint8Array, at: number, part: Uint8Array): boolean {
  for (let i = 0; i < part.length; i++) if (whole[at + i] !== part[i]) return false;
  return true;
}

export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a === b || (a.length === b.length && matchesAt(a, 0, b));
}

export function isZeroed(bytes: Uint8Array): boolean {
  for (let i = 0; i < bytes.length; i++) if (bytes[i] !== 0) return false;
  return true;
}

export function encodeBase64(bytes: Uint8Array): string {
  let binary = "";
  for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(binary);
}

/** Null if the text is not padded base64. */
export function decodeBase64(text: string): Uint8Array | null {
  if (text.length % 4 !== 0 || /[^A-Za-z0-9+/]/.test(text.replace(/==?$/, ""))) return null;
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

const strictUtf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Null if the bytes are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | null {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return null;
  }
}

export const encodeUtf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

/** Bytes that end early or hold a value that their format does not allow. */
export class MalformedData extends Error {}

/** The result of `decode`, or null if it finds the bytes malformed. */
export function tryDecode<T>(bytes: Uint8Array, decode: (reader: ByteReader) => T): T | null {
  try {
    return decode(new ByteReader(bytes));
  } catch (error) {
    if (error instanceof MalformedData) return null;
    throw error;
  }
}

/** Making a view of a small array is slow, as its bytes must first move out of the JavaScript heap. */
const scratch = new DataView(new ArrayBuffer(8));

/** Reads little-endian values in order, as bincode and Borsh write them. Throws `MalformedData`. */
export class ByteReader {
  constructor(
    readonly source: Uint8Array,
    public offset = 0,
  ) {}

  get remaining(): number {
    return this.source.length - this.offset;
  }

  /** Returns where the skipped bytes start. */
  skip(size: number): number {
    if (size > this.remaining) throw new MalformedData("io error: failed to fill whole buffer");
    this.offset += size;
    return this.offset - size;
  }

  u8(): number {
    return this.source[this.skip(1)];
  }

  u16(): number {
    return this.u8() | (this.u8() << 8);
  }

  u32(): number {
    return this.u16() + this.u16() * 65536;
  }

  u64(): bigint {
    scratch.setUint32(0, this.u32(), true);
    scratch.setUint32(4, this.u32(), true);
    return scratch.getBigUint64(0, true);
  }

  i64(): bigint {
    return BigInt.asIntN(64, this.u64());
  }

  f64(): number {
    for (let i = 0; i < 8; i++) scratch.setUint8(i, this.u8());
    return scratch.getFloat64(0, true);
  }

  bool(): boolean {
    const byte = this.u8();
    if (byte > 1) throw new MalformedData(`invalid tag ${byte}`);
    return byte === 1;
  }

  bytes(size: number): Uint8Array {
    return this.source.subarray(this.skip(size), this.offset);
  }

  address(): Address {
    return addressAt(this.source, this.skip(32));
  }

  string(size: number): string {
    const text = decodeUtf8(this.bytes(size));
    if (text === null) throw new MalformedData("invalid UTF-8");
    return text;
  }

  option<T>(read: () => T): T | null {
    return this.bool() ? read() : null;
  }

  list<T>(count: number | bigint, read: () => T): T[] {
    const items: T[] = [];
    while (items.length < count) items.push(read());
    return items;
  }

  /** The one- to three-byte length that transactions use. */
  compactLength(): number {
    let value = 0;
    for (let shift = 0; shift < 21; shift += 7) {
      const byte = this.u8();
      value |= (byte & 127) << shift;
      if ((byte === 0 && shift > 0) || value > 0xffff) break;
      if (byte < 128) return value;
    }
    throw new MalformedData("invalid compact length");
  }
}

export class ByteWriter {
  private readonly written: number[] = [];

  u8(value: number): this {
    this.written.push(value & 255);
    return this;
  }

  u16(value: number): this {
    return this.u8(value).u8(value >> 8);
  }

  u32(value: number): this {
    return this.u16(value).u16(value >>> 16);
  }

  /** Signed values too. */
  u64(value: bigint | number): this {
    const wide = BigInt(value);
    return this.u32(Number(wide & 0xffff_ffffn)).u32(Number((wide >> 32n) & 0xffff_ffffn));
  }

  f64(value: number): this {
    return this.bytes(new Uint8Array(Float64Array.of(value).buffer));
  }

  bytes(bytes: ArrayLike<number>): this {
    for (let i = 0; i < bytes.length; i++) this.written.push(bytes[i]);
    return this;
  }

  address(address: Address): this {
    return this.bytes(addressBytes(address));
  }

  optionalAddress(address: Address | null): this {
    return address === null ? this.u8(0) : this.u8(1).address(address);
  }

  compactLength(length: number): this {
    return length < 128 ? this.u8(length) : this.u8(length | 128).compactLength(length >> 7);
  }

  /** Pads with zeros up to `size`. */
  finish(size = 0): Uint8Array {
    const bytes = new Uint8Array(Math.max(size, this.written.length));
    bytes.set(this.written);
    return bytes;
  }
}
