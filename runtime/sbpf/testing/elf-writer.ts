import { REGION_SIZE, type SbpfVersion } from "../executable.ts";
import { INSTRUCTION_SIZE } from "../opcodes.ts";

export interface ElfContents {
  version: SbpfVersion;
  text: Uint8Array;
  /** In v3 at address 0; before that, in the program region straight after the text. */
  readOnlyData?: Uint8Array;
  /** Before v3: the syscall that the `call` at each pc is relocated to. */
  syscalls?: ReadonlyMap<number, string>;
}

/** Where the text of a file before v3 starts, in the file and in the program region. */
export const SHARED_OBJECT_TEXT_OFFSET = 64;

/** Fields as `[size in bytes, value]`. */
function struct(...fields: [number, number][]): Buffer {
  const bytesOf = ([size, value]: [number, number]) =>
    Array.from({ length: size }, (_, i) => Math.floor(value / 256 ** i) % 256);
  return Buffer.from(fields.flatMap(bytesOf));
}

const words = (...values: number[]) => struct(...values.map((value): [number, number] => [8, value]));
const padded = (bytes: Uint8Array) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 7)]);

function fileHeader(version: number, entry: number, segments: number, sectionsAt: number, sections: number): Buffer {
  return Buffer.concat([
    Buffer.from("\x7fELF\x02\x01\x01".padEnd(16, "\0")),
    struct([2, 3], [2, 247], [4, 1], [8, entry], [8, 64], [8, sectionsAt], [4, version], [2, 64], [2, 56]),
    struct([2, segments], [2, 64], [2, sections], [2, Math.max(0, sections - 1)]),
  ]);
}

export function writeElf(contents: ElfContents): Uint8Array {
  return new Uint8Array(contents.version === 3 ? writeStatic(contents) : writeSharedObject(contents));
}

function writeStatic({ text, readOnlyData = new Uint8Array(8) }: ElfContents): Buffer {
  const data = padded(readOnlyData);
  const segment = (flags: number, offset: number, address: number, size: number) =>
    Buffer.concat([struct([4, 1], [4, flags]), words(offset, address, address, size, size, 8)]);
  return Buffer.concat([
    fileHeader(3, REGION_SIZE, 2, 0, 0),
    segment(4, 176, 0, data.length),
    segment(1, 176 + data.length, REGION_SIZE, text.length),
    data,
    text,
  ]);
}

function stringTable(names: string[]): { bytes: Buffer; offsetOf(name: string): number } {
  const joined = `\0${names.join("\0")}\0`;
  return { bytes: padded(Buffer.from(joined)), offsetOf: (name) => joined.indexOf(`\0${name}\0`) + 1 };
}

function writeSharedObject({ version, text, readOnlyData = new Uint8Array(8), syscalls }: ElfContents): Buffer {
  const calls = [...(syscalls ?? [])];
  const symbolNames = stringTable(calls.map(([, name]) => name));
  const symbols = calls.map(([, name]) => struct([4, symbolNames.offsetOf(name)], [4, 0x10], [16, 0]));
  const relocations = calls.map(([pc], i) =>
    struct([8, SHARED_OBJECT_TEXT_OFFSET + pc * INSTRUCTION_SIZE], [4, 10], [4, i + 1]),
  );
  const sectionNames = stringTable([".text", ".rodata", ".dynsym", ".dynstr", ".rel.dyn", ".dynamic", ".shstrtab"]);

  const bodies: Uint8Array[] = [];
  const headers: Uint8Array[] = [Buffer.alloc(64)];
  let end = SHARED_OBJECT_TEXT_OFFSET;
  const section = (name: string, type: number, body: Uint8Array) => {
    headers.push(struct([4, sectionNames.offsetOf(name)], [4, type]), words(2, end, end, body.length, 0, 8, 0));
    bodies.push(body);
    end += body.length;
    return end - body.length;
  };
  section(".text", 1, text);
  section(".rodata", 1, padded(readOnlyData));
  const symbolsAt = section(".dynsym", 11, Buffer.concat([Buffer.alloc(24), ...symbols]));
  section(".dynstr", 3, symbolNames.bytes);
  const relocationsAt = section(".rel.dyn", 9, Buffer.concat(relocations));
  const relocationTags = calls.length > 0 ? [17, relocationsAt, 18, calls.length * 16, 19, 16] : [];
  section(".dynamic", 6, words(6, symbolsAt, ...relocationTags, 0, 0));
  section(".shstrtab", 3, sectionNames.bytes);
  return Buffer.concat([fileHeader(version, SHARED_OBJECT_TEXT_OFFSET, 0, end, 8), ...bodies, ...headers]);
}
