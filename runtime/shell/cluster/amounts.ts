import { UserError } from "../../project/user-error.ts";

export const SOL_DECIMALS = 9;
export const LAMPORTS_PER_SOL = 1_000_000_000n;

/** Reads a decimal number exactly, in units of `10 ** -decimals`. */
export function parseAmount(text: string, decimals: number): bigint {
  const [, whole, fraction = ""] = /^(\d*)(?:\.(\d*?)0*)?$/.exec(text) ?? [];
  if (whole === undefined || !/\d/.test(text)) throw new UserError(`"${text}" is not an amount.`);
  if (fraction.length > decimals) throw new UserError(`${text} has more than ${decimals} decimal places.`);
  const amount = BigInt(whole + fraction.padEnd(decimals, "0"));
  if (amount >= 1n << 64n) throw new UserError(`${text} is too large an amount.`);
  return amount;
}

export function formatAmount(amount: bigint | number | string, decimals: number): string {
  const digits = String(amount).padStart(decimals + 1, "0");
  const point = digits.length - decimals;
  return `${digits.slice(0, point)}.${digits.slice(point)}`.replace(/\.?0*$/, "");
}

export function formatSol(lamports: bigint | number | string): string {
  return formatAmount(lamports, SOL_DECIMALS);
}

export function formatBalance(lamports: bigint | number | string, inLamports = false): string {
  return inLamports ? `${lamports} lamport${String(lamports) === "1" ? "" : "s"}` : `${formatSol(lamports)} SOL`;
}
