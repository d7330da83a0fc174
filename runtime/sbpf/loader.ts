import { ElfReader, FILE_HEADER_SIZE, invalidProgramHeader, malformed, type Segment, SegmentType } from "./elf-file.ts";
import { InvalidProgram } from "./errors.ts";
import { type Executable, type LoadOptions, REGION_SIZE, Region, type SbpfVersion } from "./executable.ts";
import { loadSharedObject } from "./linker.ts";
import { INSTRUCTION_SIZE } from "./opcodes.ts";
import { verify } from "./verifier.ts";

const MACHINE_BPF = 247;
const READABLE = 4;
const EXECUTABLE = 1;

/** Loads and verifies an ELF file, or throws `InvalidProgram`. The result may share the file's bytes. */
export function loadExecutable(bytes: Uint8Array, options: LoadOptions): Executable {
  const elf = new ElfReader(bytes);
  const version = elf.u32(48);
  if (version > 3) throw new InvalidProgram("Detected sbpf_version required by the executable which are not enabled");
  const executable = version === 3 ? loadStatic(elf) : loadSharedObject(elf, version as SbpfVersion, options);
  verify(executable.text, executable.version);
  return executable;
}

/** A v3 file is its segments and nothing more: optional read-only data, then code, packed after the headers. */
function loadStatic(elf: ElfReader): Executable {
  const invalidHeader = () => malformed("invalid file header");
  if (!elf.hasValidIdentity()) throw invalidHeader();
  const table = elf.segmentTable();
  let offset = table.offset + table.size;
  if (
    elf.bytes.subarray(7, 16).some((byte) => byte !== 0) ||
    elf.u16(18) !== MACHINE_BPF ||
    table.offset !== FILE_HEADER_SIZE ||
    table.size === 0 ||
    offset > elf.bytes.length
  ) {
    throw invalidHeader();
  }

  const take = (segment: Segment, flags: number, region: number): Uint8Array => {
    if (
      segment.type !== SegmentType.load ||
      segment.flags !== flags ||
      segment.offset !== offset ||
      offset >= elf.bytes.length ||
      segment.address !== region * REGION_SIZE ||
      segment.physicalAddress !== segment.address ||
      segment.size !== segment.memorySize ||
      segment.size > elf.bytes.length - offset ||
      segment.size % INSTRUCTION_SIZE !== 0
    ) {
      throw invalidProgramHeader();
    }
    offset += segment.size;
    return elf.bytes.subarray(segment.offset, offset);
  };
  const segments = elf.segments();
  const hasData = segments[0].flags === READABLE;
  if (hasData && segments.length < 2) throw invalidHeader();
  const readOnlyData = hasData ? take(segments[0], READABLE, Region.readOnly) : new Uint8Array();
  const text = take(segments[hasData ? 1 : 0], EXECUTABLE, Region.program);

  const entry = elf.u64(24) - Region.program * REGION_SIZE;
  if (entry < 0 || entry >= text.length || entry % INSTRUCTION_SIZE !== 0) throw invalidHeader();
  return { version: 3, text, textOffset: 0, readOnlyData, entryPc: entry / INSTRUCTION_SIZE, functions: new Map() };
}
