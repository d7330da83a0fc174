/** Gathers the code and data that the entry point reaches, keeps one of each that are alike, and fills in addresses. */
import { INSTRUCTION_SIZE, Op } from "../../sbpf/opcodes.ts";
import type { IrData, IrFunction } from "../ir/builder-api.ts";
import type { CompiledFunction } from "./compile-function.ts";
import { TEXT_ADDRESS } from "./elf.ts";

type LinkedSymbol = IrData | IrFunction;

export interface PlacedFunction {
  readonly pc: number;
  readonly compiled: CompiledFunction;
}

export interface Image {
  readonly data: Uint8Array;
  readonly text: Uint8Array;
  readonly entryPc: number;
  /** In order of address. */
  readonly functions: readonly PlacedFunction[];
}

/** Nothing lies below this, so that no reference is null. */
const FIRST_DATA_ADDRESS = 8;

/** `kept` goes in even if nothing refers to it. */
export function link(
  entry: IrFunction,
  kept: readonly IrData[],
  compile: (source: IrFunction) => CompiledFunction,
): Image {
  const representatives = findRepresentatives([entry, ...kept], compile);
  const distinct = [...new Set(representatives.values())];
  const addresses = new Map<LinkedSymbol | undefined, number>();
  const addressOf = (symbol: LinkedSymbol): number => addresses.get(representatives.get(symbol)) as number;

  const items = distinct.filter((symbol) => symbol.kind === "data").sort((a, b) => b.align - a.align);
  let dataSize = FIRST_DATA_ADDRESS;
  for (const item of items) {
    const address = Math.ceil(dataSize / item.align) * item.align;
    addresses.set(item, address);
    dataSize = address + item.bytes.length;
  }
  let textSize = 0;
  const functions: PlacedFunction[] = [];
  for (const source of distinct.filter((symbol) => symbol.kind === "function")) {
    const compiled = compile(source);
    functions.push({ pc: textSize / INSTRUCTION_SIZE, compiled });
    addresses.set(source, TEXT_ADDRESS + textSize);
    textSize += compiled.text.length;
  }

  const data = new Uint8Array(Math.ceil(dataSize / 8) * 8);
  const dataView = new DataView(data.buffer);
  for (const item of items) {
    data.set(item.bytes, addressOf(item));
    for (const { offset, target, addend } of item.relocations) {
      dataView.setBigInt64(addressOf(item) + offset, BigInt(addressOf(target) + addend), true);
    }
  }
  const text = new Uint8Array(textSize);
  const textView = new DataView(text.buffer);
  for (const { pc, compiled } of functions) {
    text.set(compiled.text, pc * INSTRUCTION_SIZE);
    for (const reference of compiled.references) patch(textView, pc + reference.pc, addressOf(reference.symbol));
  }
  return { data, text, entryPc: pcOf(addressOf(entry)), functions };
}

function pcOf(address: number): number {
  return (address - TEXT_ADDRESS) / INSTRUCTION_SIZE;
}

function patch(text: DataView, pc: number, address: number): void {
  const opcode = text.getUint8(pc * INSTRUCTION_SIZE);
  const immediateAt = pc * INSTRUCTION_SIZE + 4;
  const value = opcode === Op.call ? pcOf(address) - pc - 1 : address + text.getInt32(immediateAt, true);
  text.setInt32(immediateAt, value, true);
  if (opcode === Op.lddw) text.setInt32(immediateAt + INSTRUCTION_SIZE, Math.floor(value / 2 ** 32), true);
}

/** Maps each reachable symbol to the first with the same bytes and the same references. */
function findRepresentatives(
  roots: readonly LinkedSymbol[],
  compile: (source: IrFunction) => CompiledFunction,
): Map<LinkedSymbol, LinkedSymbol> {
  const representatives = new Map<LinkedSymbol, LinkedSymbol>();
  const numbers = new Map<LinkedSymbol, number>();
  const byContent = new Map<string, LinkedSymbol>();
  /** A symbol that is still being visited, as in a cycle, is like no other. */
  const visit = (symbol: LinkedSymbol): number => {
    if (!numbers.has(symbol)) {
      numbers.set(symbol, numbers.size);
      const key = symbol.kind === "data" ? dataKey(symbol) : functionKey(compile(symbol));
      if (!byContent.has(key)) byContent.set(key, symbol);
      representatives.set(symbol, byContent.get(key) as LinkedSymbol);
    }
    return numbers.get(representatives.get(symbol) ?? symbol) as number;
  };
  const dataKey = ({ align, bytes, relocations }: IrData): string => {
    const targets = relocations.map(({ offset, target, addend }) => `${offset}=${visit(target)}+${addend}`);
    return `data ${align} ${targets}:${binaryString(bytes)}`;
  };
  const functionKey = ({ text, references }: CompiledFunction): string =>
    `code ${references.map(({ pc, symbol }) => `${pc}=${visit(symbol)}`)}:${binaryString(text)}`;
  for (const root of roots) visit(root);
  return representatives;
}

/** This encoding gives each byte a character of its own. */
const BINARY = new TextDecoder("latin1");

function binaryString(bytes: Uint8Array): string {
  return BINARY.decode(bytes);
}
