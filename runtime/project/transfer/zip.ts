import { zipSync } from "fflate";
import { type FileContent, toBytes } from "../files.ts";
import { UserError } from "../user-error.ts";
import { crc32, inflateAtMost } from "./bounded-inflate.ts";
import type { SourceEntry } from "./import-files.ts";
import { LIMITS, megabytes } from "./limits.ts";

const END_OF_DIRECTORY = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const SEE_ZIP64 = 0xffffffff;
const MADE_ON_UNIX = 3;
const SYMBOLIC_LINK = 0xa;

export function writeZip(folder: string, files: Readonly<Record<string, FileContent>>): Uint8Array {
  return zipSync(
    Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, toBytes(content)])),
  );
}

export function checkArchiveSize(bytes: number): void {
  if (bytes <= LIMITS.archiveBytes) return;
  throw new UserError(
    `The archive is larger than ${megabytes(LIMITS.archiveBytes)}.`,
    "Leave node_modules and target out of it.",
  );
}

/**
 * Lists a zip's files without unpacking any. It reads the directory itself because fflate believes the sizes that an
 * archive declares, and ignores its checksums.
 */
export function listZip(zip: Uint8Array): SourceEntry[] {
  checkArchiveSize(zip.length);
  if (zip[0] !== 0x50 || zip[1] !== 0x4b) throw new UserError("The file is not a zip archive.");
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  const entries: SourceEntry[] = [];
  try {
    const { start, end, count } = findDirectory(view);
    let listed = 0;
    for (let at = start; at !== end; listed++) {
      const header = readHeader(zip, view, at);
      const { path, size, isLink } = header;
      if (!/[/\\]$/.test(path) && !isLink) entries.push({ path, size, read: async () => unpack(zip, header) });
      at = header.next;
    }
    if (listed % 0x10000 !== count % 0x10000) throw new RangeError();
  } catch (error) {
    if (error instanceof RangeError)
      throw new UserError("The zip archive is cut short or damaged.", "Download it again.");
    throw error;
  }
  return entries;
}

/** Here and in `readHeader`, damage shows as a `RangeError`, which is also what reading past the end throws. */
function findDirectory(view: DataView): { start: number; end: number; count: number } {
  let last = view.byteLength - 22;
  const earliest = Math.max(0, last - 0xffff);
  while (view.getUint32(last, true) !== END_OF_DIRECTORY) if (--last < earliest) throw new RangeError();
  const isZip64 = last >= 20 && view.getUint32(last - 20, true) === ZIP64_LOCATOR;
  const end = isZip64 ? Number(view.getBigUint64(last - 12, true)) : last;
  const size = isZip64 ? Number(view.getBigUint64(end + 40, true)) : view.getUint32(end + 12, true);
  const start = isZip64 ? Number(view.getBigUint64(end + 48, true)) : view.getUint32(end + 16, true);
  if (start + size !== end) throw new RangeError();
  return { start, end, count: view.getUint16(end + (isZip64 ? 32 : 10), true) };
}

interface Header {
  readonly path: string;
  readonly size: number;
  readonly packedSize: number;
  readonly dataStart: number;
  readonly method: number;
  readonly checksum: number;
  readonly isEncrypted: boolean;
  readonly isLink: boolean;
  readonly next: number;
}

function readHeader(zip: Uint8Array, view: DataView, at: number): Header {
  const u16 = (offset: number): number => view.getUint16(at + offset, true);
  const u32 = (offset: number): number => view.getUint32(at + offset, true);
  if (u32(0) !== DIRECTORY_ENTRY) throw new RangeError();
  const extraStart = 46 + u16(28);
  const extraEnd = extraStart + u16(30);
  let zip64 = extraStart;
  while (zip64 < extraEnd && u16(zip64) !== 1) zip64 += 4 + u16(zip64 + 2);
  // The zip64 field holds, in this order, the values that their usual places mark as too large.
  let wide = 0;
  const [size, packedSize, offset] = [24, 20, 42].map((field) =>
    u32(field) === SEE_ZIP64 ? Number(view.getBigUint64(at + zip64 + 4 + 8 * wide++, true)) : u32(field),
  );
  // A name has no checksum, but it is written twice.
  const nameEnd = offset + 30 + view.getUint16(offset + 26, true);
  const path = new TextDecoder().decode(zip.subarray(at + 46, at + extraStart));
  if (path !== new TextDecoder().decode(zip.subarray(offset + 30, nameEnd))) throw new RangeError();
  return {
    path,
    size,
    packedSize,
    dataStart: nameEnd + view.getUint16(offset + 28, true),
    method: u16(10),
    checksum: u32(16),
    isEncrypted: (u16(8) & 1) === 1,
    isLink: u16(4) >>> 8 === MADE_ON_UNIX && u32(38) >>> 28 === SYMBOLIC_LINK,
    next: at + extraEnd + u16(32),
  };
}

function unpack(zip: Uint8Array, header: Header): Uint8Array {
  const { path, dataStart, method } = header;
  if (header.isEncrypted) throw new UserError("The zip archive has a password.", "Unpack it and import the folder.");
  if (method !== 0 && method !== 8) {
    throw new UserError(`${path} is packed with a method other than Deflate.`, "Unpack it and import the folder.");
  }
  try {
    const packed = zip.subarray(dataStart, dataStart + header.packedSize);
    const bytes = method === 0 ? packed.slice() : inflateAtMost(packed, header.size);
    if (bytes?.length === header.size && crc32(bytes) === header.checksum) return bytes;
  } catch {
    // Reported below, like a wrong checksum.
  }
  throw new UserError(`${path} is damaged in the zip archive.`, "Download it again.");
}
