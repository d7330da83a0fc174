import type { Edition } from "../api.ts";

const ALWAYS_RESERVED =
  "_ abstract as become box break const continue crate do else enum extern false final fn for if impl in let loop " +
  "macro match mod move mut override priv pub ref return self Self static struct super trait true type typeof " +
  "unsafe unsized use virtual where while yield $crate";

/** The edition from which each word stops being an identifier. */
const RESERVED_SINCE: ReadonlyMap<string, Edition> = new Map<string, Edition>([
  ...ALWAYS_RESERVED.split(" ").map((word) => [word, 2015] as const),
  ["async", 2018],
  ["await", 2018],
  ["dyn", 2018],
  ["try", 2018],
  ["gen", 2024],
]);

export function isReserved(word: string, edition: Edition): boolean {
  const since = RESERVED_SINCE.get(word);
  return since !== undefined && since <= edition;
}

/** The keywords that can start a path. */
export function isPathKeyword(word: string): boolean {
  return word === "self" || word === "Self" || word === "super" || word === "crate" || word === "$crate";
}
