/** Builds read-only data. */
import type { IrData, IrFunction } from "../ir/builder-api.ts";

type Relocation = IrData["relocations"][number];

export function bytesData(bytes: Uint8Array): IrData {
  return { kind: "data", bytes, align: 1, relocations: [] };
}

export function textData(text: string): IrData {
  return bytesData(new TextEncoder().encode(text));
}

export class DataWriter {
  private readonly bytes: Uint8Array;
  private readonly relocations: Relocation[] = [];

  constructor(
    size: number,
    private readonly align: number,
  ) {
    this.bytes = new Uint8Array(size);
  }

  integer(offset: number, width: number, value: bigint | number): void {
    let bits = BigInt.asUintN(width * 8, BigInt(value));
    for (let index = 0; index < width; index++, bits >>= 8n) this.bytes[offset + index] = Number(bits & 0xffn);
  }

  pointer(offset: number, target: IrData | IrFunction): void {
    this.relocations.push({ offset, target, addend: 0 });
  }

  embed(offset: number, data: IrData): void {
    this.bytes.set(data.bytes, offset);
    for (const relocation of data.relocations)
      this.relocations.push({ ...relocation, offset: offset + relocation.offset });
  }

  finish(): IrData {
    return { kind: "data", bytes: this.bytes, align: this.align, relocations: this.relocations };
  }
}
