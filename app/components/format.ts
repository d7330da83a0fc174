export function shortAddress(address: string, kept = 4): string {
  return `${address.slice(0, kept)}…${address.slice(-kept)}`;
}

/** Lamports as SOL, cut after `decimals` places and without trailing zeros. */
export function formatSol(lamports: bigint, decimals = 9): string {
  const magnitude = lamports < 0n ? -lamports : lamports;
  const whole = (magnitude / 1_000_000_000n).toLocaleString("en-US");
  const fraction = String(magnitude % 1_000_000_000n)
    .padStart(9, "0")
    .slice(0, decimals)
    .replace(/0+$/, "");
  return `${lamports < 0n ? "−" : ""}${whole}${fraction && `.${fraction}`} SOL`;
}

export function formatSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}
