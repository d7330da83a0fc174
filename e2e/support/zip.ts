import { strToU8, zipSync } from "fflate";

/** A zip of text files, as a file chooser takes it. */
export function zip(files: Readonly<Record<string, string>>): { name: string; mimeType: string; buffer: Buffer } {
  const entries = Object.entries(files).map(([path, text]) => [path, strToU8(text)]);
  return { name: "upload.zip", mimeType: "application/zip", buffer: Buffer.from(zipSync(Object.fromEntries(entries))) };
}
