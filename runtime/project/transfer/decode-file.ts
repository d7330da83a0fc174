import type { FileContent } from "../files.ts";
import { UserError } from "../user-error.ts";

const SOURCE_FILE = /\.(rs|[cm]?[jt]sx?|json|toml)$/i;

/**
 * Text as editors save it (UTF-8 or UTF-16, with or without a byte order mark, any line ends) becomes one plain form.
 * Anything else stays bytes, unless it is source code, where a guess at its code page would change the program.
 */
export function decodeFile(path: string, bytes: Uint8Array): FileContent {
  const text = tryDecode(bytes, encodingOf(bytes, SOURCE_FILE.test(path) || /\.(md|txt)$/i.test(path)));
  if (text !== undefined && !text.includes("\0")) return text.replace(/^\uFEFF+/, "").replace(/\r\n?/g, "\n");
  if (!SOURCE_FILE.test(path)) return bytes;
  const lines = new TextDecoder().decode(bytes).split("\n");
  const line = lines.findIndex((candidate) => candidate.includes("\uFFFD") || candidate.includes("\0")) + 1;
  throw new UserError(
    `Line ${line} of ${path} is neither UTF-8 nor UTF-16.`,
    "Save the file as UTF-8 and import it again.",
  );
}

function encodingOf([first, second]: Uint8Array, isKnownText: boolean): string {
  // Without a mark, UTF-16 shows by the zero half of its first ASCII character.
  if ((first === 0xff && second === 0xfe) || (isKnownText && first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (isKnownText && first === 0)) return "utf-16be";
  return "utf-8";
}

function tryDecode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
