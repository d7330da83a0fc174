import {
  ElfReader,
  type ElfSymbol,
  fileSpan,
  outOfBounds,
  parseSharedObject,
  type Relocation,
  type Section,
  type SharedObject,
} from "./elf-file.ts";
import { InvalidProgram } from "./errors.ts";
import { type Executable, type LoadOptions, REGION_SIZE, type SbpfVersion } from "./executable.ts";
import { INSTRUCTION_SIZE, murmur3, Op, syscallHash } from "./opcodes.ts";

const RelocationType = { symbolAddress: 1, relative: 8, call: 10 } as const;
const READ_ONLY_SECTIONS = [".text", ".rodata", ".data.rel.ro", ".eh_frame"];
const PROGRAM_START = BigInt(REGION_SIZE);
const U64_MAX = 2n ** 64n - 1n;
const ENTRYPOINT = "entrypoint";
const IMMEDIATE = 4;

/** Loads a file from before v3, which names its calls by hash and needs its addresses relocated. */
export function loadSharedObject(elf: ElfReader, version: SbpfVersion, options: LoadOptions): Executable {
  const object = parseSharedObject(elf);
  const text = validate(elf, object.sections);
  if ((options.deploying && text.address !== text.offset) || text.address > REGION_SIZE) throw outOfBounds();

  const linker = new Linker(elf, object, text, options);
  linker.linkRelativeCalls();
  for (const relocation of object.relocations) linker.relocate(relocation);
  const entryPc = (elf.u64(24) - text.address) / INSTRUCTION_SIZE;
  if (!Number.isInteger(entryPc)) throw new InvalidProgram("Invalid entrypoint");
  linker.functions.set(syscallHash(ENTRYPOINT), entryPc);

  const readOnlyData = layOut(linker.output.bytes, object.sections, options);
  return {
    version,
    text: readOnlyData.subarray(text.address, text.address + fileSpan(text).size),
    textOffset: text.address,
    readOnlyData,
    entryPc,
    functions: linker.functions,
  };
}

/** Returns the text section. */
function validate(elf: ElfReader, sections: Section[]): Section {
  if (elf.bytes[7] !== 0) throw new InvalidProgram("Incompatible ELF: wrong ABI");
  if (elf.u16(18) !== 247 && elf.u16(18) !== 263) throw new InvalidProgram("Incompatible ELF: wrong machine");
  if (elf.u16(16) !== 3) throw new InvalidProgram("Incompatible ELF: wrong type");
  const [text, ...others] = sections.filter(({ name }) => name === ".text");
  if (!text || others.length > 0) {
    throw new InvalidProgram("Multiple or no text sections, consider removing llc option: -function-sections");
  }
  for (const { name, flags } of sections) {
    if (name.startsWith(".bss") || ((flags & 3) === 3 && name.startsWith(".data") && !name.startsWith(".data.rel"))) {
      throw new InvalidProgram(`Found writable section (${readable(name)}) in ELF, read-write data not supported`);
    }
  }
  if (sections.some(({ offset, size }) => offset + size > elf.bytes.length)) throw outOfBounds();
  if (!contains(text, elf.u64(24))) throw new InvalidProgram("Entrypoint out of bounds");
  return text;
}

function contains(section: Section, address: number): boolean {
  return section.address <= address && address < section.address + section.size;
}

const bytesOf = (name: string) => Uint8Array.from(name, (character) => character.charCodeAt(0));
const readable = (name: string) => new TextDecoder().decode(bytesOf(name));

/** Places each read-only section at its address. */
function layOut(bytes: Uint8Array, sections: Section[], { deploying }: LoadOptions): Uint8Array {
  const readOnly = sections.filter(({ name }) => READ_ONLY_SECTIONS.includes(name));
  let [start, end, total] = [Number.POSITIVE_INFINITY, 0, 0];
  for (const section of readOnly) {
    if (deploying && section.address !== section.offset) throw outOfBounds();
    start = Math.min(start, section.address);
    end = Math.max(end, section.address + fileSpan(section).size);
    total += fileSpan(section).size;
  }
  if ((deploying && start + total > end) || end > bytes.length) throw outOfBounds();
  const image = new Uint8Array(end);
  for (const section of readOnly) {
    const { offset, size } = fileSpan(section);
    image.set(bytes.subarray(offset, offset + size), section.address);
  }
  return image;
}

class Linker {
  readonly functions = new Map<number, number>();
  readonly output: ElfReader;

  constructor(
    private readonly input: ElfReader,
    private readonly object: SharedObject,
    private readonly text: Section,
    private readonly options: LoadOptions,
  ) {
    this.output = new ElfReader(new Uint8Array(input.bytes));
  }

  linkRelativeCalls(): void {
    const { offset, size } = fileSpan(this.text);
    const count = Math.floor(size / INSTRUCTION_SIZE);
    for (let pc = 0; pc < count; pc++) {
      const at = offset + pc * INSTRUCTION_SIZE;
      if (this.output.bytes[at] !== Op.call) continue;
      const distance = this.output.u32(at + IMMEDIATE) | 0;
      if (distance === -1) continue;
      const target = pc + 1 + distance;
      if (target < 0 || target >= count) throw new InvalidProgram(`Relative jump out of bounds at instruction #${pc}`);
      this.write(at + IMMEDIATE, this.registerFunction("", target));
    }
  }

  relocate(relocation: Relocation): void {
    const { offset, type } = relocation;
    if (type === RelocationType.symbolAddress) {
      const address = BigInt(this.output.u32(offset + IMMEDIATE)) + this.symbol(relocation).value;
      this.writeWideAddress(offset, address > U64_MAX ? U64_MAX : address);
    } else if (type === RelocationType.relative) {
      this.relocateRelative(offset);
    } else if (type === RelocationType.call) {
      this.write(offset + IMMEDIATE, this.callKey(this.symbol(relocation), offset));
    } else {
      throw new InvalidProgram(`Relocation failed, unknown type ${type}`);
    }
  }

  private relocateRelative(offset: number): void {
    const low = this.output.u32(offset + IMMEDIATE);
    const text = fileSpan(this.text);
    if (offset < text.offset || offset >= text.offset + text.size) {
      this.write(offset, low);
      this.write(offset + 4, 1);
      return;
    }
    const address = (BigInt(this.output.u32(offset + INSTRUCTION_SIZE + IMMEDIATE)) << 32n) | BigInt(low);
    if (address === 0n) throw new InvalidProgram("Relocation failed, invalid referenced virtual address 0x0");
    this.writeWideAddress(offset, address);
  }

  private callKey(symbol: ElfSymbol, offset: number): number {
    const name = this.symbolName(symbol);
    if (symbol.isFunction && symbol.value !== 0n) {
      if (!contains(this.text, Number(symbol.value))) throw outOfBounds();
      return this.registerFunction(name, Math.floor((Number(symbol.value) - this.text.address) / INSTRUCTION_SIZE));
    }
    const hash = murmur3(bytesOf(name));
    if (this.options.deploying && !this.options.isSyscall(hash)) {
      const place = `#${Math.floor(offset / INSTRUCTION_SIZE)} (ELF file offset 0x${offset.toString(16)})`;
      throw new InvalidProgram(`Unresolved symbol (${readable(name)}) at instruction ${place}`);
    }
    return hash;
  }

  private registerFunction(name: string, pc: number): number {
    const key = name === ENTRYPOINT ? syscallHash(name) : murmur3(Uint8Array.of(pc, pc >> 8, pc >> 16, 0, 0, 0, 0, 0));
    if (this.options.isSyscall(key) || (this.functions.get(key) ?? pc) !== pc) {
      throw new InvalidProgram(`Symbol hash collision 0x${key.toString(16)}`);
    }
    this.functions.set(key, pc);
    return key;
  }

  private symbol({ symbol: index }: Relocation): ElfSymbol {
    const symbol = this.object.symbols[index];
    if (!symbol) throw new InvalidProgram(`Unknown symbol with index ${index}`);
    return symbol;
  }

  private symbolName({ nameOffset }: ElfSymbol): string {
    const strings = this.object.sections.find(({ name }) => name === ".dynstr");
    try {
      if (strings) return this.input.string(strings, nameOffset, 64);
    } catch (error) {
      if (!(error instanceof InvalidProgram)) throw error;
    }
    throw new InvalidProgram(`Unknown symbol with index ${nameOffset}`);
  }

  private writeWideAddress(instruction: number, address: bigint): void {
    const mapped = address < PROGRAM_START ? address + PROGRAM_START : address;
    this.write(instruction + IMMEDIATE, Number(mapped & 0xffff_ffffn));
    this.write(instruction + INSTRUCTION_SIZE + IMMEDIATE, Number(mapped >> 32n));
  }

  private write(at: number, value: number): void {
    if (at + 4 > this.output.bytes.length) throw outOfBounds();
    this.output.view.setUint32(at, value, true);
  }
}
