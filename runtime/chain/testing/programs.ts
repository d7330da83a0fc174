import { readBundledPrograms } from "../../../tools/extract-programs.ts";

let files: Map<string, Uint8Array> | undefined;

/** A `ProgramSource` for tests, which reads straight from the litesvm package. */
export function bundledPrograms(file: string): Uint8Array {
  files ??= readBundledPrograms();
  const bytes = files.get(file);
  if (!bytes) throw new Error(`${file} is not a bundled program`);
  return bytes;
}
