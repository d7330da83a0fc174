import { getLibFiles } from "@ts-morph/common";
import globals from "./globals.d.ts.txt?raw";

const PACKAGE_FILES = import.meta.glob<string>(
  [
    "/node_modules/@solana/web3.js/lib/index.d.ts",
    "/node_modules/@solana/spl-token/lib/types/**/*.d.ts",
    "/node_modules/@anchor-lang/core/dist/cjs/**/*.d.ts",
    "/node_modules/@types/{bn.js,chai,mocha}/index.d.ts",
    "/node_modules/buffer/index.d.ts",
  ],
  { query: "?raw", import: "default", eager: true, exhaustive: true },
);

const ANCHOR = ["/node_modules/@anchor-lang/core/dist/cjs/index.d.ts"];
const ANCHOR_METHODS = "/node_modules/@anchor-lang/core/dist/cjs/program/namespace/methods.d.ts";

/** The packages that have types. Any other import is untyped. */
export const PACKAGE_PATHS: Record<string, string[]> = {
  "@solana/web3.js": ["/node_modules/@solana/web3.js/lib/index.d.ts"],
  "@solana/spl-token": ["/node_modules/@solana/spl-token/lib/types/index.d.ts"],
  "@anchor-lang/core": ANCHOR,
  "@coral-xyz/anchor": ANCHOR,
  "@project-serum/anchor": ANCHOR,
  "bn.js": ["/node_modules/@types/bn.js/index.d.ts"],
  chai: ["/node_modules/@types/chai/index.d.ts"],
  buffer: ["/node_modules/buffer/index.d.ts"],
};

export const DECLARATIONS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(getLibFiles().map(({ fileName, text }) => [`/node_modules/typescript/lib/${fileName}`, text])),
  ...PACKAGE_FILES,
  // Tutorials name accounts that the client could work out. That runs well, so it must not be marked as a mistake.
  [ANCHOR_METHODS]: PACKAGE_FILES[ANCHOR_METHODS].replace(
    "accounts(accounts: ResolvedAccounts",
    "accounts(accounts: PartialAccounts",
  ),
  "/node_modules/tidepool/globals.d.ts": globals,
  "/node_modules/tidepool/untyped.d.ts": 'declare module "*";',
};

export const ROOT_DECLARATIONS = [
  "/node_modules/typescript/lib/lib.es2023.d.ts",
  "/node_modules/typescript/lib/lib.webworker.d.ts",
  "/node_modules/@types/mocha/index.d.ts",
  "/node_modules/tidepool/globals.d.ts",
  "/node_modules/tidepool/untyped.d.ts",
];

export const PROGRAMS_DECLARATION = "/node_modules/tidepool/programs.d.ts";

/** Types `pg.program` and `pg.programs` from what the latest build wrote to `target/types`. */
export function programsDeclaration(paths: readonly string[]): string {
  const programs = paths.flatMap((path) => /^target\/types\/(\w+)\.ts$/.exec(path)?.[1] ?? []);
  const members = programs.map((name) => `${name}: Program<typeof import("/target/types/${name}").IDL>;`);
  return `import type { Program } from "@anchor-lang/core";
export type Programs = ${programs.length > 0 ? `{ ${members.join(" ")} }` : "Record<string, any>"};
export type FirstProgram = Programs[${programs.length > 0 ? `"${programs[0]}"` : "string"}];
`;
}
