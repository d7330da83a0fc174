/** The catalogue of libraries in `runtime/crates`: which one serves a package, in which dialect, on top of which. */
import type { DependencyInput } from "./api.ts";

export interface LibraryPlan {
  /** Plans with equal keys give the same crate, which is analysed once. */
  readonly key: string;
  readonly name: string;
  /** Under `runtime/crates`. */
  readonly rootFile: string;
  readonly cfg: readonly string[];
  /** By the name that the source uses. `core`, `alloc` and `std` are implied. */
  readonly dependencies: ReadonlyMap<string, LibraryPlan>;
}

interface Library {
  readonly dependencies?: readonly string[];
  /** The features that change it, each with the libraries that it adds. Others are accepted and ignored. */
  readonly features?: Readonly<Record<string, readonly string[]>>;
  /** The prefix of the dialect flags that it reads. */
  readonly dialect?: string;
}

const POD_BASE = ["solana-program", "bytemuck", "spl-pod", "spl-discriminator"];

const LIBRARIES: Readonly<Record<string, Library>> = {
  "anchor-lang": {
    dependencies: ["solana-program", "borsh", "bytemuck", "thiserror"],
    features: { "init-if-needed": [], "event-cpi": [], "lazy-account": [], "allow-missing-optionals": [] },
    dialect: "anchor_",
  },
  "anchor-spl": {
    dependencies: [
      ...["anchor-lang", "solana-program", "bytemuck", "spl-token", "spl-token-2022", "spl-associated-token-account"],
      ...["spl-pod", "spl-token-metadata-interface", "spl-token-group-interface"],
    ],
    features: { metadata: ["mpl-token-metadata"], memo: ["spl-memo"] },
    dialect: "anchor_",
  },
  arrayref: {},
  borsh: { dialect: "borsh_" },
  "borsh-derive": { dependencies: ["borsh"], dialect: "borsh_" },
  bytemuck: {},
  "cfg-if": {},
  "mpl-token-metadata": { dependencies: ["solana-program", "borsh"] },
  "num-derive": { dependencies: ["num-traits"] },
  "num-traits": {},
  shank: {},
  "solana-program": { dependencies: ["borsh", "bytemuck", "num-traits"], dialect: "solana_" },
  "solana-security-txt": {},
  "spl-associated-token-account": { dependencies: ["solana-program", "spl-token"] },
  "spl-discriminator": { dependencies: ["solana-program", "bytemuck"] },
  "spl-memo": { dependencies: ["solana-program"] },
  "spl-pod": { dependencies: ["solana-program", "bytemuck", "borsh"] },
  "spl-tlv-account-resolution": { dependencies: [...POD_BASE, "spl-type-length-value"] },
  "spl-token": { dependencies: ["solana-program"] },
  "spl-token-2022": {
    dependencies: [
      ...POD_BASE,
      "spl-token",
      "spl-type-length-value",
      "spl-token-metadata-interface",
      "spl-token-group-interface",
      "spl-transfer-hook-interface",
    ],
  },
  "spl-token-group-interface": { dependencies: POD_BASE },
  "spl-token-metadata-interface": { dependencies: [...POD_BASE, "borsh", "spl-type-length-value"] },
  "spl-transfer-hook-interface": { dependencies: [...POD_BASE, "spl-tlv-account-resolution"] },
  "spl-type-length-value": { dependencies: POD_BASE },
  thiserror: {},
  uint: { dialect: "uint_" },
};

/** Packages that are another library under a second name. */
const ALIASES = new Map(
  ["spl-token", "spl-token-2022", "spl-associated-token-account", "spl-memo"].map((name) => [
    `${name}-interface`,
    name,
  ]),
);

/** The crates that `solana-program` was split into, each a view of it in `solana-facades`. */
const FACADES = [
  ...["account-info", "address", "blake3-hasher", "borsh", "clock", "cpi", "epoch-schedule", "hash", "instruction"],
  ...["instructions-sysvar", "invoke", "keccak-hasher", "loader-v3-interface", "msg", "native-token"],
  ...["program-entrypoint", "program-error", "program-memory", "program-option", "program-pack", "pubkey", "rent"],
  ...["sdk-ids", "secp256k1-recover", "serialize-utils", "sha256-hasher", "system-interface", "sysvar", "sysvar-id"],
].map((part) => `solana-${part}`);

/** Facades whose major version is that of the `solana-program` they belong to. */
const VERSIONED_AS_SOLANA = [
  "solana-program",
  "solana-account-info",
  "solana-program-error",
  "solana-program-entrypoint",
];

export function availablePackages(): string[] {
  return [...Object.keys(LIBRARIES), ...ALIASES.keys(), ...FACADES].sort();
}

/** A build has one version of each library. Packages that have none are absent from the result. */
export function planLibraries(requested: readonly DependencyInput[]): ReadonlyMap<string, LibraryPlan> {
  const flags = dialectFlags(requested);
  const planned = new Map<string, LibraryPlan>();
  const plan = (name: string): LibraryPlan => {
    const known = planned.get(name);
    if (known) return known;
    const isFacade = FACADES.includes(name);
    const {
      dependencies = [],
      features = {},
      dialect,
    } = isFacade ? ({ dependencies: ["solana-program"] } as Library) : LIBRARIES[name];
    const wanted = requested.flatMap((request) => (request.package === name ? request.features : []));
    const enabled = Object.keys(features).filter((feature) => wanted.includes(feature));
    const cfg = [
      ...(isFacade ? [`facade="${name}"`] : []),
      ...flags.filter((flag) => dialect && flag.startsWith(dialect)),
      ...enabled.map((feature) => `feature="${feature}"`),
    ];
    const used = [...dependencies, ...enabled.flatMap((feature) => features[feature])].map(plan);
    const result: LibraryPlan = {
      key: `${name}[${cfg}](${used.map(({ key }) => key)})`,
      name: name.replaceAll("-", "_"),
      rootFile: `${isFacade ? "solana-facades" : name}/src/lib.rs`,
      cfg,
      dependencies: new Map(used.map((dependency) => [dependency.name, dependency])),
    };
    planned.set(name, result);
    return result;
  };
  const available = new Set(availablePackages());
  const packages = requested.map((request) => request.package).filter((name) => available.has(name));
  return new Map(packages.map((name) => [name, plan(ALIASES.get(name) ?? name)]));
}

/** A version as one number that sorts: 0.31 is 31, and 1.18 is 1018. A requirement without a number means the newest. */
function versionNumber(requirement: string | undefined): number {
  const [, major, minor] = /^[\s=^~>]*(\d+)(?:\.(\d+))?/.exec(requirement ?? "") ?? [];
  return major === undefined
    ? Number.POSITIVE_INFINITY
    : Number(major) * 1000 + Number(minor ?? (major === "0" ? 999 : 0));
}

function solanaUnder(anchor: number): number {
  return anchor >= 1000 ? 3000 : anchor >= 31 ? 2000 : 1018;
}

/** Anchor's version decides the others', as its own dependencies would. */
function dialectFlags(requested: readonly DependencyInput[]): string[] {
  const newest = (packages: readonly string[]): number | undefined => {
    const versions = requested
      .filter((request) => packages.includes(request.package))
      .map(({ version }) => versionNumber(version));
    return versions.length > 0 ? Math.max(...versions) : undefined;
  };
  const anchor = newest(["anchor-lang"]) ?? newest(["anchor-spl"]);
  const solana = anchor === undefined ? (newest(VERSIONED_AS_SOLANA) ?? 3000) : solanaUnder(anchor);
  const borsh =
    anchor === undefined ? (newest(["borsh"]) ?? newest(["borsh-derive"]) ?? 1000) : anchor >= 1000 ? 1000 : 10;
  const anchorFrom = (version: number): boolean => (anchor ?? 0) >= version;
  const flags = {
    anchor_v0_30: anchorFrom(30),
    anchor_v0_31: anchorFrom(31),
    anchor_v0_32: anchorFrom(32),
    anchor_v1: anchorFrom(1000),
    solana_v2: solana >= 2000,
    solana_v3: solana >= 3000,
    solana_v4: solana >= 4000,
    borsh_v0: borsh < 1000,
    borsh_v0_9: borsh < 10 || (borsh < 1000 && (newest(["borsh"]) ?? borsh) < 10),
    uint_v0_9: (newest(["uint"]) ?? 10) < 10,
  };
  return Object.entries(flags).flatMap(([flag, isSet]) => (isSet ? [flag] : []));
}

type Versions = Readonly<Record<string, string>>;

/** Sets of versions that go together, newest first. Each differs from the one before in what compiles. */
const ANCHOR_ERAS: readonly Versions[] = [
  { "anchor-lang": "1.0.2", "anchor-spl": "1.0.2", "solana-program": "3.0.0", borsh: "1.5.7" },
  { "anchor-lang": "0.31.1", "anchor-spl": "0.31.1", "solana-program": "2.3.0", borsh: "0.10.4" },
  { "anchor-lang": "0.29.0", "anchor-spl": "0.29.0", "solana-program": "1.18.26", borsh: "0.10.4" },
];
const NATIVE_ERAS: readonly Versions[] = [
  { "solana-program": "3.0.0", borsh: "1.5.7" },
  { "solana-program": "2.3.0", borsh: "1.5.7" },
  { "solana-program": "1.18.26", borsh: "0.10.4" },
  { "solana-program": "1.18.26", borsh: "0.9.3" },
];

/** Libraries whose version does not follow the era. */
const USUAL_VERSIONS: Versions = { uint: "0.9.5" };

/** Spellings that the newest era refuses, or that its real crates would, so that it is tried last. */
const OLDER_ANCHOR =
  /CpiContext::new(_with_signer)?\s*\(\s*[\w.\s]*(to_account_info|clone)\s*\(|Context\s*<\s*'\w+\s*,\s*'|try_to_vec/;
const OLDER_NATIVE = /\bsystem_(instruction|program)\s*::|\.realloc\s*\(|try_to_vec/;

const FEATURE_SIGNS: Readonly<Record<string, Readonly<Record<string, RegExp>>>> = {
  "anchor-lang": { "init-if-needed": /^/, "event-cpi": /\bevent_cpi\b/, "lazy-account": /\bLazyAccount\b/ },
  "anchor-spl": { metadata: /\bmetadata\s*(::|;)/, memo: /\bmemo\s*(::|;)/ },
};

/** For a project without a manifest: the libraries that its text mentions, in each era, likeliest first. */
export function implicitDependencies(sources: readonly string[]): DependencyInput[][] {
  const text = sources.join("\n");
  const words = new Set(text.match(/\w+/g));
  const mentioned = availablePackages().filter((name) => words.has(name.replaceAll("-", "_")));
  const isAnchor = mentioned.includes("anchor-lang") || mentioned.includes("anchor-spl");
  if (isAnchor && /\b(token|mint|associated_token)::/.test(text) && !mentioned.includes("anchor-spl"))
    mentioned.push("anchor-spl");
  if (mentioned.length === 0) return [[]];
  const [latest, ...older] = isAnchor ? ANCHOR_ERAS : NATIVE_ERAS;
  const looksOlder = (isAnchor ? OLDER_ANCHOR : OLDER_NATIVE).test(text);
  return (looksOlder ? [...older, latest] : [latest, ...older]).map((versions) =>
    mentioned.map((name) => ({
      name: name.replaceAll("-", "_"),
      package: name,
      version:
        versions[name === "borsh-derive" ? "borsh" : VERSIONED_AS_SOLANA.includes(name) ? "solana-program" : name] ??
        USUAL_VERSIONS[name],
      features: [
        "default",
        ...Object.entries(FEATURE_SIGNS[name] ?? {}).flatMap(([feature, sign]) => (sign.test(text) ? [feature] : [])),
      ],
    })),
  );
}
