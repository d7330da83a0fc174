import { base58, base64, hex } from "@scure/base";
import { type Discriminated, type Idl, type IdlField, type IdlInstruction, type IdlType, shapeOf } from "./idl.ts";

/** A value for display. Numbers are text, so that none loses digits. */
export type Value = string | null | readonly Value[] | { readonly [name: string]: Value };

export interface Decoded {
  readonly name: string;
  readonly value: Value;
}

/** Lists of things that take no bytes would otherwise let a few bytes ask for endless work. */
const MOST_VALUES = 200_000;

class BorshReader {
  readonly #idl: Idl;
  readonly #data: Uint8Array;
  #offset = 0;
  #valuesRead = 0;

  constructor(idl: Idl, data: Uint8Array) {
    this.#idl = idl;
    this.#data = data;
  }

  fields(fields: readonly IdlField[]): Value {
    return Object.fromEntries(fields.map(({ name, type }) => [name, this.value(type)]));
  }

  value(type: IdlType): Value {
    if (++this.#valuesRead > MOST_VALUES) throw new RangeError("Too many values.");
    const shape = shapeOf(this.#idl, type);
    switch (shape.kind) {
      case "scalar":
        return this.#scalar(shape.name);
      case "bytes":
        return `0x${hex.encode(this.#take(shape.length ?? this.#count(4)))}`;
      case "option": {
        const isPresent = this.#count(shape.tagSize) !== 0;
        // A `COption` takes its space even when empty.
        const value = isPresent || shape.tagSize === 4 ? this.value(shape.item) : null;
        return isPresent ? value : null;
      }
      case "list":
        return Array.from({ length: shape.length ?? this.#count(4) }, () => this.value(shape.item));
      case "struct":
        return this.fields(shape.fields);
      case "enum": {
        const { name, fields } = shape.variants[this.#count(1)];
        return fields.length === 0 ? name : { [name]: this.fields(fields) };
      }
    }
  }

  #scalar(name: string): string {
    if (name === "bool") return String(this.#count(1) !== 0);
    if (name === "pubkey") return base58.encode(this.#take(32));
    if (name === "string") return `"${new TextDecoder().decode(this.#take(this.#count(4)))}"`;
    const bits = Number(name.slice(1));
    if (name.startsWith("f")) {
      const view = new DataView(this.#take(bits / 8).slice().buffer);
      return bits === 32 ? shortestFloat32(view.getFloat32(0, true)) : String(view.getFloat64(0, true));
    }
    const value = this.#unsigned(bits / 8);
    return String(name.startsWith("i") ? BigInt.asIntN(bits, value) : value);
  }

  #count(size: number): number {
    return Number(this.#unsigned(size));
  }

  #unsigned(size: number): bigint {
    return this.#take(size).reduceRight((value, byte) => (value << 8n) | BigInt(byte), 0n);
  }

  #take(length: number): Uint8Array {
    this.#offset += length;
    if (!(this.#offset <= this.#data.length)) throw new RangeError("The data is too short.");
    return this.#data.subarray(this.#offset - length, this.#offset);
  }
}

function shortestFloat32(value: number): string {
  const candidates = Array.from({ length: 9 }, (_, index) => Number(value.toPrecision(index + 1)));
  return String(candidates.find((candidate) => Math.fround(candidate) === value) ?? value);
}

/** Undefined if no item's discriminator starts the data, or the rest does not fit its type. */
function decode<Item extends Discriminated>(
  idl: Idl,
  items: readonly Item[] | undefined,
  data: Uint8Array,
  read: (reader: BorshReader, item: Item) => Value,
): (Decoded & { item: Item }) | undefined {
  const item = items?.find(({ discriminator }) => discriminator.every((byte, index) => data[index] === byte));
  if (!item) return undefined;
  try {
    return { item, name: item.name, value: read(new BorshReader(idl, data.subarray(item.discriminator.length)), item) };
  } catch {
    return undefined;
  }
}

const readNamedType = (reader: BorshReader, { name }: Discriminated): Value => reader.value({ defined: { name } });

export function decodeInstruction(idl: Idl, data: Uint8Array): (Decoded & { item: IdlInstruction }) | undefined {
  return decode(idl, idl.instructions, data, (reader, { args }) => reader.fields(args));
}

export function decodeAccount(idl: Idl, data: Uint8Array): Decoded | undefined {
  return decode(idl, idl.accounts, data, readNamedType);
}

/** The events in a transaction's logs, each read with the IDL of the program that was running. */
export function decodeEvents(logs: readonly string[], idlOf: (program: string) => Idl | undefined): Decoded[] {
  const running: string[] = [];
  return logs.flatMap((line) => {
    const [, program, verb] = /^Program (\w+) (invoke|success|failed)/.exec(line) ?? [];
    if (verb === "invoke") running.push(program);
    else if (verb) running.pop();
    const [, data] = /^Program data: ([A-Za-z\d+/]+=*)$/.exec(line) ?? [];
    const idl = data && idlOf(running.at(-1) ?? "");
    return (idl && decode(idl, idl.events, base64.decode(data), readNamedType)) || [];
  });
}
