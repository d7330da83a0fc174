import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { LiteSVM } from "litesvm";
import { BUNDLED_PROGRAMS } from "../runtime/chain/bundled-programs.ts";
import { PROGRAM_DATA_HEADER_SIZE } from "../runtime/chain/loader-state.ts";

/** The real SPL binaries by file name, read out of the accounts that LiteSVM starts with. */
export function readBundledPrograms(): Map<string, Uint8Array> {
  const svm = new LiteSVM();
  return new Map(
    BUNDLED_PROGRAMS.map(({ address, programData, file }) => {
      const account = svm.getAccount((programData ?? address) as Parameters<LiteSVM["getAccount"]>[0]);
      if (!account.exists) throw new Error(`The litesvm package no longer holds ${file} (${address})`);
      return [file, new Uint8Array(account.data.subarray(programData ? PROGRAM_DATA_HEADER_SIZE : 0))];
    }),
  );
}

/** Writes each binary into a folder, leaving alone those that are current. */
export function extractPrograms(directory = "public/generated/programs"): void {
  mkdirSync(directory, { recursive: true });
  for (const [file, bytes] of readBundledPrograms()) {
    const path = join(directory, file);
    if (!existsSync(path) || !readFileSync(path).equals(bytes)) writeFileSync(path, bytes);
  }
}
