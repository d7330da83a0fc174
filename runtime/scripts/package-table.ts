/** The packages that scripts may import. Each is bundled ahead of time into one file, and fetched on first use. */

export interface PackageBundle {
  /** The names that it is imported by. */
  readonly names: readonly string[];
  /** A module in `packages/` whose `create` gives the exports. Without one, the first name is bundled as it is. */
  readonly adapter?: string;
  /** Other bundles import this one instead of holding a copy, because its classes must keep their identity. */
  readonly isShared?: boolean;
  /** Modules to bundle in place of others. */
  readonly alias?: Readonly<Record<string, string>>;
  /** Bundles that its adapter loads by name. */
  readonly needs?: readonly string[];
  /** Whether it runs a chain, and so needs the SPL programs. */
  readonly needsPrograms?: boolean;
}

export const PACKAGES: Readonly<Record<string, PackageBundle>> = {
  web3: { names: ["@solana/web3.js"], adapter: "web3.ts", isShared: true },
  anchor: {
    names: ["@anchor-lang/core", "@coral-xyz/anchor", "@project-serum/anchor"],
    adapter: "anchor.ts",
    // Its build for browsers lacks the providers and wallets that tests use.
    alias: { "@anchor-lang/core": "@anchor-lang/core/dist/cjs/index.js" },
    isShared: true,
  },
  "anchor-borsh": { names: ["@anchor-lang/borsh", "@coral-xyz/borsh", "@project-serum/borsh"], isShared: true },
  "spl-token": { names: ["@solana/spl-token"], adapter: "spl-token.ts", isShared: true },
  "spl-token-metadata": { names: ["@solana/spl-token-metadata"], isShared: true },
  "spl-memo": { names: ["@solana/spl-memo"] },
  "buffer-layout": { names: ["@solana/buffer-layout"], isShared: true },
  "serum-common": { names: ["@project-serum/common"], adapter: "serum-common.ts" },
  beet: { names: ["@metaplex-foundation/beet"], isShared: true },
  "beet-solana": { names: ["@metaplex-foundation/beet-solana"], isShared: true },
  "token-metadata": { names: ["@metaplex-foundation/mpl-token-metadata"] },
  helpers: { names: ["@solana-developers/helpers"], alias: { "@noble/hashes/sha256": "@noble/hashes/sha2.js" } },
  kit: { names: ["@solana/kit"], isShared: true },
  "kit-system": { names: ["@solana-program/system"], isShared: true },
  "kit-token": { names: ["@solana-program/token"] },
  litesvm: { names: ["litesvm"], adapter: "svm/litesvm.ts", needsPrograms: true },
  bankrun: { names: ["solana-bankrun"], adapter: "svm/bankrun.ts", needsPrograms: true },
  "anchor-litesvm": { names: ["anchor-litesvm"], adapter: "svm/anchor-litesvm.ts", needs: ["litesvm"] },
  "anchor-bankrun": { names: ["anchor-bankrun"], adapter: "svm/anchor-bankrun.ts", needs: ["bankrun"] },
  bn: { names: ["bn.js"], isShared: true },
  borsh: { names: ["borsh"], adapter: "borsh.ts" },
  bs58: { names: ["bs58"], adapter: "bs58.ts" },
  chai: { names: ["chai"], isShared: true },
  "chai-as-promised": { names: ["chai-as-promised"], adapter: "chai-as-promised.ts" },
  "mocha-core": { names: ["mocha/mocha.js"] },
  assert: { names: ["assert"], isShared: true },
  crypto: { names: ["crypto"], adapter: "crypto.ts", isShared: true },
  events: { names: ["events"], isShared: true },
  util: { names: ["util"], adapter: "util.ts", isShared: true },
};

/** Modules that the sandbox itself supplies. */
export const RESIDENT_MODULES = [
  "buffer",
  "child_process",
  "fs",
  "fs/promises",
  "mocha",
  "node:test",
  "os",
  "path",
  "process",
  "timers/promises",
  "url",
] as const;
export type ResidentModule = (typeof RESIDENT_MODULES)[number];

/** Written beside the bundles: by bundle, the others that it imports and the assets that it reads. */
export type PackageManifest = Record<string, { readonly imports: string[]; readonly assets: string[] }>;

export function findResidentModule(specifier: string): ResidentModule | undefined {
  return RESIDENT_MODULES.find((name) => name === specifier || `node:${name}` === specifier);
}

/** `subpath` is what follows the package's name, such as `strict` in `assert/strict`. */
export function findPackage(specifier: string): { bundle: string; subpath: string } | undefined {
  const wanted = specifier.replace(/^node:/, "");
  for (const [bundle, { names }] of Object.entries(PACKAGES)) {
    const name = names.find((candidate) => wanted === candidate || wanted.startsWith(`${candidate}/`));
    if (name) return { bundle, subpath: wanted.slice(name.length + 1) };
  }
  return undefined;
}
