import { ed25519 } from "@noble/curves/ed25519.js";
import { equalBytes } from "@noble/curves/utils.js";
import { base58, base64, hex } from "@scure/base";
import { type FileContent, type ProjectFiles, toText } from "../files.ts";
import { baseName } from "../paths.ts";
import type { ProjectSnapshot } from "../transfer/import-files.ts";
import { UserError } from "../user-error.ts";

export interface Shareable extends ProjectSnapshot {
  /** Files left out because they hold secrets. */
  readonly withheld: readonly string[];
}

const SECRET_FILE_NAME = /^\.env(\.|$)|\.(pem|key)$/;
const KEYPAIR_FILE = /^\s*\[(\s*\d{1,3}\s*,){63}\s*\d{1,3}\s*\]\s*$/;

/** How the 64 bytes of a keypair get written into code. */
const SPELLINGS: readonly (readonly [RegExp, (text: string) => Uint8Array])[] = [
  [
    /\b(?:(?:0x[\da-f]{1,2}|\d{1,3})\s*,\s*){63}(?:0x[\da-f]{1,2}|\d{1,3})\b/gi,
    (text) => Uint8Array.from(text.split(","), Number),
  ],
  [/\b[1-9A-HJ-NP-Za-km-z]{85,88}\b/g, base58.decode],
  [/\b[\da-f]{128}\b/gi, hex.decode],
  [/(?<![A-Za-z\d+/])[A-Za-z\d+/]{85}[AQgw]==/g, base64.decode],
];

/** What of a project may leave its owner: no build output and no secret key. A key inside code stops the sharing. */
export function shareableFiles(project: ProjectFiles): Shareable {
  const files: [string, FileContent][] = [];
  const withheld: string[] = [];
  for (const path of project.list().filter((each) => !/^target\/|(^|\/)(node_modules|\.git)\//.test(each))) {
    const content = project.read(path) ?? "";
    const text = toText(content);
    if (SECRET_FILE_NAME.test(baseName(path)) || KEYPAIR_FILE.test(text)) withheld.push(path);
    else {
      refuseSecretKeys(path, text);
      files.push([path, content]);
    }
  }
  return { name: project.name, files: Object.fromEntries(files), withheld };
}

function refuseSecretKeys(path: string, text: string): void {
  for (const [pattern, decode] of SPELLINGS) {
    const found = [...text.matchAll(pattern)].find(([spelling]) => isKeypair(decode(spelling)));
    if (!found) continue;
    throw new UserError(
      `${path}:${text.slice(0, found.index).split("\n").length} holds a secret key, which anyone you share with could use.`,
      "Remove it, or move it to a keypair file: those are left out.",
    );
  }
}

/** A signature has the same length, but its second half is not the public key of its first. */
function isKeypair(bytes: Uint8Array): boolean {
  return bytes.length === 64 && equalBytes(ed25519.getPublicKey(bytes.subarray(0, 32)), bytes.subarray(32));
}
