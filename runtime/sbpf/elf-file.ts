import { InvalidProgram } from "./errors.ts";

export const FILE_HEADER_SIZE = 64;
const PROGRAM_HEADER_SIZE = 56;
const SECTION_HEADER_SIZE = 64;
const SYMBOL_SIZE = 24;
const RELOCATION_SIZE = 16;
const DYNAMIC_ENTRY_SIZE = 16;

export const SegmentType = { load: 1, dynamic: 2 } as const;
const SectionType = { none: 0, symbols: 2, strings: 3, dynamic: 6, noBits: 8, dynamicSymbols: 11 } as const;
const DynamicTag = { end: 0, symbols: 6, relocations: 17, relocationsSize: 18, relocationSize: 19 } as const;

export const outOfBounds = () => new InvalidProgram("Offset or value is out of bounds");
export const malformed = (why: string) => new InvalidProgram(`Failed to parse ELF file: ${why}`);
export const invalidProgramHeader = () => new InvalidProgram("Invalid ELF program header");

export interface Span {
  offset: number;
  size: number;
}

export interface Segment extends Span {
  type: number;
  flags: number;
  address: number;
  physicalAddress: number;
  memorySize: number;
}

export interface Section extends Span {
  name: string;
  type: number;
  flags: number;
  address: number;
}

export interface ElfSymbol {
  nameOffset: number;
  isFunction: boolean;
  value: bigint;
}

export interface Relocation {
  offset: number;
  type: number;
  symbol: number;
}

/** Little-endian fields of an ELF64 file. A 64-bit field may round, but only where it is far out of bounds. */
export class ElfReader {
  readonly view: DataView;

  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  u16(at: number): number {
    return this.view.getUint16(at, true);
  }

  u32(at: number): number {
    if (at + 4 > this.bytes.length) throw outOfBounds();
    return this.view.getUint32(at, true);
  }

  u64(at: number): number {
    return this.u32(at) + this.u32(at + 4) * 2 ** 32;
  }

  /** Checks what every version's file header shares: 64-bit, little-endian, and the usual entry sizes. */
  hasValidIdentity(): boolean {
    if (this.bytes.length < FILE_HEADER_SIZE) throw outOfBounds();
    return (
      [0x7f, 0x45, 0x4c, 0x46, 2, 1, 1].every((byte, i) => this.bytes[i] === byte) &&
      this.u32(20) === 1 &&
      this.u16(52) === FILE_HEADER_SIZE &&
      this.u16(54) === PROGRAM_HEADER_SIZE
    );
  }

  table<T>({ offset, size }: Span, entrySize: number, read: (at: number) => T): T[] {
    if (size % entrySize !== 0) throw malformed("invalid size");
    if (offset + size > this.bytes.length) throw outOfBounds();
    if (offset % 8 !== 0) throw malformed("invalid alignment");
    return Array.from({ length: size / entrySize }, (_, i) => read(offset + i * entrySize));
  }

  segmentTable(): Span {
    return { offset: this.u64(32), size: this.u16(56) * PROGRAM_HEADER_SIZE };
  }

  segments(): Segment[] {
    return this.table(this.segmentTable(), PROGRAM_HEADER_SIZE, (at) => ({
      type: this.u32(at),
      flags: this.u32(at + 4),
      offset: this.u64(at + 8),
      address: this.u64(at + 16),
      physicalAddress: this.u64(at + 24),
      size: this.u64(at + 32),
      memorySize: this.u64(at + 40),
    }));
  }

  /** One character for each byte, so that the text can be hashed as it was written. */
  string(strings: Omit<Section, "name">, offset: number, maxLength: number): string {
    if (strings.type !== SectionType.strings) throw malformed("invalid section header");
    const start = strings.offset + offset;
    const end = Math.min(strings.offset + strings.size, start + maxLength);
    if (start > end || end > this.bytes.length) throw outOfBounds();
    const bytes = this.bytes.subarray(start, end);
    const length = bytes.indexOf(0);
    if (length >= 0) return String.fromCharCode(...bytes.subarray(0, length));
    const name = new TextDecoder().decode(bytes);
    throw malformed(`Section or symbol name \`${name}\` is longer than \`${maxLength}\` bytes`);
  }
}

/** The parts of a dynamically linked file (before v3) that the loader reads. */
export interface SharedObject {
  sections: Section[];
  relocations: Relocation[];
  symbols: ElfSymbol[];
}

/** The bytes that a section occupies in the file. */
export function fileSpan(section: Section): Span {
  return section.type === SectionType.noBits ? { offset: 0, size: 0 } : section;
}

export function parseSharedObject(elf: ElfReader): SharedObject {
  if (!elf.hasValidIdentity() || elf.u16(58) !== SECTION_HEADER_SIZE || elf.u16(62) >= elf.u16(60)) {
    throw malformed("invalid file header");
  }
  const header = { offset: 0, size: FILE_HEADER_SIZE };
  const sectionTable = { offset: elf.u64(40), size: elf.u16(60) * SECTION_HEADER_SIZE };
  requireApart(elf.segmentTable(), [header]);
  const segments = elf.segments();
  requireApart(sectionTable, [header, elf.segmentTable()]);
  const unnamed = elf.table(sectionTable, SECTION_HEADER_SIZE, (at) => ({
    nameOffset: elf.u32(at),
    type: elf.u32(at + 4),
    flags: elf.u32(at + 8),
    address: elf.u64(at + 16),
    offset: elf.u64(at + 24),
    size: elf.u64(at + 32),
  }));
  if (unnamed[0].type !== SectionType.none) throw malformed("invalid section header");

  let address = 0;
  for (const segment of segments) {
    if (segment.type !== SegmentType.load) continue;
    if (segment.address < address) throw invalidProgramHeader();
    if (segment.offset + segment.size > elf.bytes.length) throw outOfBounds();
    address = segment.address;
  }
  let end = 0;
  for (const section of unnamed) {
    if (section.type === SectionType.noBits) continue;
    requireApart(section, [header, elf.segmentTable(), sectionTable]);
    if (section.offset < end) throw malformed("sections not in ascending order");
    end = section.offset + section.size;
    if (end > elf.bytes.length) throw outOfBounds();
  }

  if (elf.u16(62) === 0) throw malformed("no section name string table found");
  const sections: Section[] = [];
  for (const section of unnamed) {
    const name = elf.string(unnamed[elf.u16(62)], section.nameOffset, 16);
    if ([".symtab", ".strtab", ".dynstr"].includes(name) && sections.some((other) => other.name === name)) {
      throw malformed("invalid section header");
    }
    sections.push({ ...section, name });
  }
  const dynamic = parseDynamicTable(elf, segments, sections);
  return {
    sections,
    relocations: parseRelocations(elf, dynamic, segments, sections),
    symbols: parseSymbols(elf, dynamic, sections),
  };
}

function requireApart(span: Span, others: Span[]): void {
  if (span.offset + span.size > 2 ** 64) throw outOfBounds();
  if (others.some((other) => span.offset < other.offset + other.size && other.offset < span.offset + span.size)) {
    throw malformed("values overlap");
  }
}

const invalidDynamicTable = () => malformed("invalid dynamic section table");

function tryTable<T>(elf: ElfReader, span: Span | undefined, entrySize: number, read: (at: number) => T): T[] | null {
  if (!span || span.size % entrySize || span.offset % 8 || span.offset + span.size > elf.bytes.length) return null;
  return elf.table(span, entrySize, read);
}

function parseDynamicTable(elf: ElfReader, segments: Segment[], sections: Section[]): Map<number, number> {
  const entriesOf = (span?: Span) => tryTable(elf, span, DYNAMIC_ENTRY_SIZE, (at) => [elf.u64(at), elf.u64(at + 8)]);
  const section = sections.find(({ type }) => type === SectionType.dynamic);
  const entries = entriesOf(segments.find(({ type }) => type === SegmentType.dynamic)) ?? entriesOf(section);
  if (!entries && section) throw invalidDynamicTable();
  const table = new Map<number, number>();
  for (const [tag, value] of entries ?? []) {
    if (tag === DynamicTag.end) break;
    table.set(tag, value);
  }
  return table;
}

function parseRelocations(
  elf: ElfReader,
  dynamic: Map<number, number>,
  segments: Segment[],
  sections: Section[],
): Relocation[] {
  const address = dynamic.get(DynamicTag.relocations);
  if (!address) return [];
  const size = dynamic.get(DynamicTag.relocationsSize);
  if (dynamic.get(DynamicTag.relocationSize) !== RELOCATION_SIZE || !size) throw invalidDynamicTable();
  const segment = segments.find((each) => each.address <= address && address < each.address + each.memorySize);
  const offset = segment
    ? address - segment.address + segment.offset
    : sections.find((section) => section.address === address)?.offset;
  const relocations = tryTable(elf, offset === undefined ? undefined : { offset, size }, RELOCATION_SIZE, (at) => ({
    offset: elf.u64(at),
    type: elf.u32(at + 8),
    symbol: elf.u32(at + 12),
  }));
  if (!relocations) throw invalidDynamicTable();
  return relocations;
}

function parseSymbols(elf: ElfReader, dynamic: Map<number, number>, sections: Section[]): ElfSymbol[] {
  const address = dynamic.get(DynamicTag.symbols);
  if (!address) return [];
  const section = sections.find((each) => each.address === address);
  if (!section) throw invalidDynamicTable();
  if (section.type !== SectionType.symbols && section.type !== SectionType.dynamicSymbols) {
    throw malformed("invalid section header");
  }
  return elf.table(section, SYMBOL_SIZE, (at) => ({
    nameOffset: elf.u32(at),
    isFunction: (elf.bytes[at + 4] & 15) === 2,
    value: elf.view.getBigUint64(at + 8, true),
  }));
}
