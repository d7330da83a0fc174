import { INSTRUCTION_SIZE } from "../../sbpf/opcodes.ts";

export const TEXT_ADDRESS = 2 ** 32;

const FILE_HEADER_SIZE = 64;
const PROGRAM_HEADER_SIZE = 56;
const SECTION_HEADER_SIZE = 64;
const ET_DYN = 3;
const EM_BPF = 247;
const SBPF_VERSION = 3;
const PT_LOAD = 1;
const PF_X = 1;
const PF_R = 4;

/** An sBPF v3 file: two segments and nothing else. Both lengths are multiples of 8. */
export function writeElf(data: Uint8Array, text: Uint8Array, entryPc: number): Uint8Array {
  const dataOffset = FILE_HEADER_SIZE + 2 * PROGRAM_HEADER_SIZE;
  const elf = new Uint8Array(dataOffset + data.length + text.length);
  const view = new DataView(elf.buffer);
  // Magic, 64 bits, little-endian, version 1.
  elf.set([0x7f, 0x45, 0x4c, 0x46, 2, 1, 1]);
  view.setUint16(16, ET_DYN, true);
  view.setUint16(18, EM_BPF, true);
  view.setUint32(20, 1, true);
  view.setBigUint64(24, BigInt(TEXT_ADDRESS + entryPc * INSTRUCTION_SIZE), true);
  view.setBigUint64(32, BigInt(FILE_HEADER_SIZE), true);
  view.setUint32(48, SBPF_VERSION, true);
  view.setUint16(52, FILE_HEADER_SIZE, true);
  view.setUint16(54, PROGRAM_HEADER_SIZE, true);
  view.setUint16(56, 2, true);
  view.setUint16(58, SECTION_HEADER_SIZE, true);

  const segments = [
    { flags: PF_R, offset: dataOffset, address: 0, bytes: data },
    { flags: PF_X, offset: dataOffset + data.length, address: TEXT_ADDRESS, bytes: text },
  ];
  for (const [index, { flags, offset, address, bytes }] of segments.entries()) {
    const header = FILE_HEADER_SIZE + index * PROGRAM_HEADER_SIZE;
    view.setUint32(header, PT_LOAD, true);
    view.setUint32(header + 4, flags, true);
    // The offset, the virtual and physical addresses, the sizes in the file and in memory, and the alignment.
    for (const [i, field] of [offset, address, address, bytes.length, bytes.length, 8].entries()) {
      view.setBigUint64(header + 8 + 8 * i, BigInt(field), true);
    }
    elf.set(bytes, offset);
  }
  return elf;
}
