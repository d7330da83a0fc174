export interface Cluster {
  /** `in-browser`, `localhost`, `devnet`, `testnet`, `mainnet` or `custom`. */
  readonly name: string;
  /** Undefined for the in-browser chain. */
  readonly url: string | undefined;
}

export const IN_BROWSER: Cluster = { name: "in-browser", url: undefined };

export const NAMED_CLUSTERS: readonly Cluster[] = [
  IN_BROWSER,
  { name: "localhost", url: "http://127.0.0.1:8899" },
  { name: "devnet", url: "https://api.devnet.solana.com" },
  { name: "testnet", url: "https://api.testnet.solana.com" },
  { name: "mainnet", url: "https://api.mainnet-beta.solana.com" },
];

const ALIASES = new Map([
  ["playnet", "in-browser"],
  ["l", "localhost"],
  ["localnet", "localhost"],
  ["d", "devnet"],
  ["t", "testnet"],
  ["m", "mainnet"],
  ["mainnet-beta", "mainnet"],
]);

/** Reads a cluster's name, one of the Solana CLI's monikers, or an HTTP URL. */
export function parseCluster(text: string): Cluster | undefined {
  const name = ALIASES.get(text.toLowerCase()) ?? text.toLowerCase();
  const named = NAMED_CLUSTERS.find((cluster) => cluster.name === name || cluster.url === name.replace(/\/$/, ""));
  if (named) return named;
  return /^https?:\/\//i.test(text) && URL.canParse(text) ? { name: "custom", url: text } : undefined;
}
