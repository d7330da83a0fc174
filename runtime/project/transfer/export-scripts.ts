/** Playground scripts lean on globals. An exported one imports them from a generated module, and is otherwise untouched. */

const GLOBALS = ["anchor", "assert", "BN", "borsh", "BufferLayout", "pg", "sleep", "web3"];
export const GLOBALS_MODULE = "playground.ts";

export interface ExportedProgram {
  readonly name: string;
  readonly isAnchor: boolean;
}

/** The globals that a script uses without declaring or importing them. */
export function globalsUsedBy(script: string): string[] {
  const code = script.replace(/\/\/.*|\/\*[\s\S]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g, '""');
  const declarations =
    code.match(/^(?:import\s[^"]*|(?:export\s+)?(?:const|let|var|(?:async\s+)?function)\s+(?:\{[^}]*\}|\w+))/gm) ?? [];
  const isIn = (text: string, name: string): boolean => new RegExp(`(?<![\\w$.])${name}(?![\\w$])`).test(text);
  return GLOBALS.filter((name) => isIn(code, name) && !declarations.some((declaration) => isIn(declaration, name)));
}

export function withGlobalsImported(path: string, script: string): string {
  const names = globalsUsedBy(script);
  const root = "../".repeat(path.split("/").length - 1) || "./";
  return names.length === 0 ? script : `import { ${names.join(", ")} } from "${root}${GLOBALS_MODULE}";\n\n${script}`;
}

const EXTRA_GLOBALS: Readonly<Record<string, string>> = {
  borsh: 'export * as borsh from "borsh";',
  BufferLayout: 'export * as BufferLayout from "@solana/buffer-layout";',
  sleep: "export const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));",
};

/** The source of `playground.ts`. */
export function globalsModule(
  programs: readonly ExportedProgram[],
  anchorPackage: string,
  used: readonly string[],
): string {
  const entries = (list: readonly ExportedProgram[], value: (name: string) => string): string =>
    list.map(({ name }) => `\n  get ${name}() {\n    return ${value(name)};\n  },`).join("");
  const ids = entries(programs, (name) => `readKeypair("target/deploy/${name}-keypair.json").publicKey`);
  const clients = entries(
    programs.filter(({ isAnchor }) => isAnchor),
    (name) => `new anchor.Program(readJson("target/idl/${name}.json"), provider)`,
  );
  return `// The globals that playground scripts use, over the local Solana CLI's wallet and cluster.
import assert from "node:assert";
import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import * as anchor from "${anchorPackage}";
import * as web3 from "@solana/web3.js";
import BN from "bn.js";

export { anchor, assert, BN, web3 };
${used.flatMap((name) => EXTRA_GLOBALS[name] ?? []).join("\n")}
const readJson = (path: string) => JSON.parse(readFileSync(path, "utf8"));
const readKeypair = (path: string) => web3.Keypair.fromSecretKey(Uint8Array.from(readJson(path)));

const keypair = readKeypair(process.env.ANCHOR_WALLET ?? \`\${homedir()}/.config/solana/id.json\`);
const connection = new web3.Connection(process.env.ANCHOR_PROVIDER_URL ?? "http://127.0.0.1:8899", "confirmed");
const wallet = Object.assign(new anchor.Wallet(keypair), { keypair });
const provider = new anchor.AnchorProvider(connection, wallet, { commitment: "confirmed" });
anchor.setProvider(provider);

const programIds = {${ids}
};

const programs = {${clients}
};

export const pg = {
  connection,
  wallet,
  wallets: { wallet1: wallet },
  programIds,
  programs,
  get PROGRAM_ID() {
    return Object.values(programIds)[0];
  },
  get program() {
    return Object.values(programs)[0];
  },
};
`;
}

/** The npm packages that a script imports. */
export function packagesImportedBy(script: string): string[] {
  const imports = script.matchAll(/\b(?:from|import|require\()\s*["']((?:@[\w.-]+\/)?\w[\w.-]*)(?:\/[^"']*)?["']/g);
  return [...imports].map(([, name]) => name);
}
