/** The WebAssembly opcodes that translated code uses. */
// biome-ignore format: a table
export const W = {
  unreachable: 0x00, block: 0x02, loop: 0x03, if: 0x04, end: 0x0b, br: 0x0c, brIf: 0x0d, return: 0x0f, call: 0x10,
  callIndirect: 0x11, drop: 0x1a, select: 0x1b, get: 0x20, set: 0x21, tee: 0x22,
  i32Load: 0x28, i64Load: 0x29, i64Load8: 0x31, i64Load16: 0x33, i64Load32: 0x35,
  i32Store: 0x36, i64Store: 0x37, i64Store8: 0x3c, i64Store16: 0x3d, i64Store32: 0x3e,
  i32Const: 0x41, i64Const: 0x42,
  i32Eqz: 0x45, i32Eq: 0x46, i32Ne: 0x47, i32LtS: 0x48, i32LtU: 0x49, i32GtS: 0x4a, i32GtU: 0x4b, i32LeS: 0x4c,
  i32LeU: 0x4d, i32GeS: 0x4e, i32GeU: 0x4f,
  i64Eqz: 0x50, i64Eq: 0x51, i64Ne: 0x52, i64LtS: 0x53, i64LtU: 0x54, i64GtS: 0x55, i64GtU: 0x56, i64LeS: 0x57,
  i64LeU: 0x58, i64GeS: 0x59, i64GeU: 0x5a,
  i32Add: 0x6a, i32Sub: 0x6b, i32Mul: 0x6c, i32DivU: 0x6e, i32RemU: 0x70, i32And: 0x71, i32Or: 0x72, i32Xor: 0x73,
  i32Shl: 0x74, i32ShrS: 0x75, i32ShrU: 0x76,
  i64Add: 0x7c, i64Sub: 0x7d, i64Mul: 0x7e, i64DivU: 0x80, i64RemU: 0x82, i64And: 0x83, i64Or: 0x84, i64Xor: 0x85,
  i64Shl: 0x86, i64ShrS: 0x87, i64ShrU: 0x88, i64Rotl: 0x89,
  wrap: 0xa7, extendS: 0xac, extendU: 0xad,
} as const;

export const Type = { i32: 0x7f, i64: 0x7e, none: 0x40 } as const;
export const Section = { type: 1, import: 2, function: 3, table: 4, export: 7, element: 9, code: 10 } as const;

/** Writes WebAssembly's binary format. */
export class WasmWriter {
  private buffer = new Uint8Array(1024);
  private length = 0;

  op(byte: number): this {
    if (this.length === this.buffer.length) this.reserve(1);
    this.buffer[this.length++] = byte;
    return this;
  }

  bytes(bytes: ArrayLike<number>): this {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  unsigned(value: number): this {
    return value < 128 ? this.op(value) : this.op((value & 127) | 128).unsigned(value >>> 7);
  }

  /** An opcode and its index, depth or type. */
  with(opcode: number, argument: number): this {
    return this.op(opcode).unsigned(argument);
  }

  get(local: number): this {
    return this.with(W.get, local);
  }

  set(local: number): this {
    return this.with(W.set, local);
  }

  i32(value: number): this {
    return this.op(W.i32Const).signed(value, value >> 31);
  }

  i64(low: number, high = low >> 31): this {
    return this.op(W.i64Const).signed(low, high);
  }

  /** A load or a store, at a constant offset from the address on the stack. */
  access(opcode: number, offset: number): this {
    return this.op(opcode).op(0).unsigned(offset);
  }

  name(text: string): this {
    return this.unsigned(text.length).bytes(new TextEncoder().encode(text));
  }

  list<T>(items: readonly T[], write: (item: T, index: number) => unknown): this {
    this.unsigned(items.length);
    items.forEach(write);
    return this;
  }

  section<T>(id: number, items: readonly T[], write: (out: WasmWriter, item: T, index: number) => unknown): this {
    const out = new WasmWriter();
    return this.op(id).sized(out.list(items, (item, index) => write(out, item, index)));
  }

  functionType(params: readonly number[], results: readonly number[]): this {
    return this.op(0x60).unsigned(params.length).bytes(params).unsigned(results.length).bytes(results);
  }

  /** Another writer's bytes, after their length. */
  sized(contents: WasmWriter): this {
    return this.unsigned(contents.length).bytes(contents.finish());
  }

  finish(): Uint8Array<ArrayBuffer> {
    return this.buffer.subarray(0, this.length);
  }

  private signed(low: number, high: number): this {
    const [restLow, restHigh] = [(low >>> 7) | (high << 25), high >> 7];
    const sign = low & 64 ? -1 : 0;
    if (restLow === sign && restHigh === sign) return this.op(low & 127);
    return this.op((low & 127) | 128).signed(restLow, restHigh);
  }

  private reserve(size: number): void {
    if (this.length + size <= this.buffer.length) return;
    const grown = new Uint8Array(2 * (this.length + size));
    grown.set(this.buffer);
    this.buffer = grown;
  }
}

export function startModule(): WasmWriter {
  return new WasmWriter().bytes([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0]);
}

/** A content security policy may forbid it. */
export function canCompile(): boolean {
  try {
    new WebAssembly.Module(startModule().finish());
    return true;
  } catch {
    return false;
  }
}
