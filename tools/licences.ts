/** The notices that must travel with the built site and the package, which bundle other people's code. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./stamps.js";

const RULE = "=".repeat(100);

const SPL_NOTICE = `The programs in generated/programs (SPL Token, Token-2022, Associated Token Account, Memo, Address Lookup Table and
Stake) are unmodified binaries by the authors at https://github.com/solana-program, under the Apache License 2.0:`;

function licenceText(folder: string): string | undefined {
  const names = readdirSync(folder).filter((name) => /^(licen[cs]e|notice|copying)(\.(md|txt))?$/i.test(name));
  const texts = names.sort().map((name) => readFileSync(join(folder, name), "utf8").trim());
  return texts.length > 0 ? texts.join("\n\n") : undefined;
}

/** Covers every installed package, which is more than any bundle holds. Packages with the same text share it. */
export function thirdPartyLicences(): string {
  const lock: { packages: Record<string, { license?: string; optional?: boolean }> } = JSON.parse(
    readFileSync(join(ROOT, "package-lock.json"), "utf8"),
  );
  const namesByText = new Map<string, Set<string>>();
  for (const [path, { license = "See the package", optional }] of Object.entries(lock.packages)) {
    if (!path || optional || !existsSync(join(ROOT, path))) continue;
    const text = licenceText(join(ROOT, path)) ?? `Licence: ${license}`;
    const name = path.slice(path.lastIndexOf("node_modules/") + "node_modules/".length);
    namesByText.set(text, (namesByText.get(text) ?? new Set<string>()).add(name));
  }
  // The binaries come without a copy of their licence. TypeScript's is the same one.
  const apache = readFileSync(join(ROOT, "node_modules/typescript/LICENSE"), "utf8").trim();
  const sections = [...namesByText].map(([text, names]) => `${[...names].join(", ")}\n\n${text}`);
  return `${[`${SPL_NOTICE}\n\n${apache}`, ...sections].join(`\n\n${RULE}\n\n`)}\n`;
}
