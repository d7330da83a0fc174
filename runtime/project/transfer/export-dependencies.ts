/** Two sets of crate versions that work together: around solana-program 2, and around 3. */
export type Generation = "older" | "newer";

export interface Dependency {
  readonly version: string;
  readonly features?: readonly string[];
}

type Versions = readonly [older: string, newer: string];

const VERSIONS: Readonly<Record<string, Versions>> = {
  "anchor-lang": ["0.31.1", "1.0.2"],
  "anchor-spl": ["0.31.1", "1.0.2"],
  "solana-program": ["2.3", "3"],
  "solana-system-interface": ["1", "2"],
  "solana-keccak-hasher": ["2", "3"],
  "solana-sha256-hasher": ["2", "3"],
  "solana-instructions-sysvar": ["2", "3"],
  "spl-token": ["7", "9"],
  "spl-token-2022": ["6", "10"],
  "spl-associated-token-account": ["6", "8"],
  "spl-token-interface": ["1", "2"],
  "spl-token-2022-interface": ["1", "2"],
  "spl-associated-token-account-interface": ["1", "2"],
  "spl-token-metadata-interface": ["0.6", "0.8"],
  "spl-transfer-hook-interface": ["0.9", "2"],
  "spl-tlv-account-resolution": ["0.9", "0.11"],
  "spl-type-length-value": ["0.7", "0.9"],
  "spl-discriminator": ["0.4", "0.5"],
  "spl-pod": ["0.5", "0.7"],
  "mpl-token-metadata": ["5.1", "5.1.2-alpha.2"],
  arrayref: ["0.3", "0.3"],
  "cfg-if": ["1", "1"],
  "solana-security-txt": ["1", "1"],
  borsh: ["1.5", "1.5"],
  "borsh-derive": ["1.5", "1.5"],
  bytemuck: ["1", "1"],
  "num-derive": ["0.4", "0.4"],
  "num-traits": ["0.2", "0.2"],
  thiserror: ["2", "2"],
  uint: ["0.9", "0.9"],
};

/** The split crates of the SDK, such as `solana-pubkey`, share their major version. */
const SPLIT_CRATE =
  /^solana-(account-info|clock|cpi|hash|instruction|msg|program-(entrypoint|error|memory|option|pack)|pubkey|rent|sdk-ids|sysvar)$/;

const OLDER_FORMS = [
  /CpiContext::new(_with_signer)?\(\s*([\w.\s]+\.(to_account_info|clone)\(\)|cpi_program\b)/,
  /Context<[^<>]*'_\s*,\s*'/,
  /\.realloc\(|\.try_to_vec\(/,
];
const NEWER_FORMS = [/\bsolana_system_interface\b|\bspl_(token|token_2022|associated_token_account)_interface\b/];

/** A playground has no manifest, so the spellings in its source tell which versions it was written for. */
export function generationOf(rust: string): Generation {
  if (OLDER_FORMS.some((form) => form.test(rust))) return "older";
  if (/\banchor_lang\b/.test(rust) || NEWER_FORMS.some((form) => form.test(rust))) return "newer";
  // Version 2 still has the modules, such as `system_instruction`, that most native tutorials use.
  return "older";
}

export function dependenciesOf(rust: string, generation: Generation): Record<string, Dependency> {
  // A name after `::` or inside a `use` group belongs to the crate before it, as in `anchor_lang::solana_program`.
  const reexported = new Set(
    [...rust.matchAll(/\buse\s+anchor_\w+::([^;]*);/g)].flatMap(([, tree]) => tree.match(/\w+/g) ?? []),
  );
  const roots = [...rust.matchAll(/\b(?:use|extern crate)\s+(?:::)?(\w+)|(?<![\w:])(\w+)::/g)].flatMap(
    ([, used, named]) => used ?? (reexported.has(named) ? [] : named),
  );
  if (/\bzero_copy\b/.test(rust)) roots.push("bytemuck");
  const dependencies: Record<string, Dependency> = {};
  for (const name of [...new Set(roots)].map((root) => root.replaceAll("_", "-")).sort()) {
    const versions = SPLIT_CRATE.test(name)
      ? (["2", "3"] as const)
      : Object.hasOwn(VERSIONS, name)
        ? VERSIONS[name]
        : undefined;
    if (!versions) continue;
    const isOldBorsh =
      name.startsWith("borsh") && generation === "older" && /\.try_to_vec\(|\banchor_lang\b/.test(rust);
    const features = isOldBorsh ? [] : featuresOf(name, rust);
    const version = isOldBorsh ? "0.10.4" : versions[generation === "older" ? 0 : 1];
    dependencies[name] = features.length > 0 ? { version, features } : { version };
  }
  return dependencies;
}

function featuresOf(name: string, rust: string): string[] {
  const used = (signs: Readonly<Record<string, RegExp>>): string[] =>
    Object.keys(signs).filter((feature) => signs[feature].test(rust));
  switch (name) {
    case "anchor-lang":
      return used({
        "init-if-needed": /\binit_if_needed\b/,
        "event-cpi": /\bevent_cpi\b/,
        "lazy-account": /\bLazyAccount\b/,
      });
    case "anchor-spl":
      return used({ metadata: /\banchor_spl::[^;]*\bmetadata::/, memo: /\banchor_spl::[^;]*\bmemo\b/ });
    case "borsh":
      return ["derive"];
    case "bytemuck":
      return ["derive", "min_const_generics"];
    case "solana-system-interface":
      return ["bincode"];
    case "spl-token":
    case "spl-token-2022":
    case "spl-associated-token-account":
      return ["no-entrypoint"];
    default:
      return [];
  }
}
