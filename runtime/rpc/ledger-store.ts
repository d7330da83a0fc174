/**
 * Where a cluster keeps its ledger: an ordered map from ASCII keys to values that survive `structuredClone`.
 * The cluster owns the keys and their format version, and reads entries only as it needs them.
 */
export interface LedgerStore {
  /** The value of each key, or undefined. */
  get(keys: readonly string[]): Promise<unknown[]>;
  scan(range: KeyRange): Promise<[key: string, value: unknown][]>;
  /** Applies every entry, in order, or none. An undefined value deletes its key. Resolves once it is stored. */
  write(entries: readonly (readonly [key: string, value: unknown])[]): Promise<void>;
  clear(): Promise<void>;
}

export interface KeyRange {
  /** Inclusive. */
  from: string;
  /** Exclusive, and always greater than `from`. */
  to: string;
  /** Starts from the greatest key. */
  reverse?: boolean;
  limit?: number;
}
