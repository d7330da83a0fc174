/**
 * An archive holds library functions as the optimiser left them, so that a first build need not check, lower and
 * optimise them. It is a line of JSON for the header, then one for each symbol, which is parsed only when it is needed.
 *
 * Invariant: an archive is made when Tidepool is built, and is read only by the compiler that made it. So it has no
 * version, and nothing in it is checked.
 */
import type { Signature } from "../builder-api.ts";

export interface Header {
  /** The symbol of each function that lowering can ask for. */
  readonly keys: Readonly<Record<string, number>>;
  /** Names, paths, operations and summaries, to which the rest refers by position. */
  readonly strings: readonly string[];
}

export interface StoredData {
  readonly bytes: readonly number[];
  readonly align: number;
  readonly relocations: readonly (readonly [offset: number, symbol: number, addend: number])[];
}

/** Values are numbered through the whole function: the floating ones, then each block's phis and nodes. */
export interface StoredFunction {
  readonly signature: Signature;
  readonly home: readonly [path: number, start: number];
  /** Each refers only to those before it. */
  readonly origins: readonly StoredOrigin[];
  readonly slots: readonly (readonly [size: number, align: number, name: number])[];
  readonly floating: readonly StoredFloating[];
  readonly blocks: readonly StoredBlock[];
}

export type StoredOrigin =
  readonly [path: number, start: number, functionName: number] | readonly [inner: number, site: number];

export type StoredFloating =
  | readonly ["constant", decimal: string]
  | readonly ["undefined"]
  | readonly ["parameter", index: number]
  | readonly ["slot" | "symbol", index: number, offset: number];

export type StoredBlock = readonly [
  phis: readonly StoredNode[],
  nodes: readonly StoredNode[],
  exit: StoredNode,
  predecessors: readonly number[],
  successors: readonly number[],
  isMarkedCold: 0 | 1,
];

/** Stands for no origin, target or summary, and for an infinite `max`. */
export const NONE = -1;

/** What ends the list and is as in a new node is left out. A syscall's target is a string. */
export type StoredNode = readonly [
  op: number,
  args: readonly number[],
  origin: number,
  width?: number,
  offset?: number,
  max?: number,
  min?: number,
  condition?: number,
  target?: number,
  summary?: number,
];

/** The condition of a new node is the first of `Header.strings`. */
export const DEFAULT_CONDITION = "ne";

/** Summaries hold infinities, which JSON lacks. */
export function stringifyWithInfinities(value: unknown): string {
  return JSON.stringify(value, (_, each) => (typeof each === "number" && !Number.isFinite(each) ? `${each}` : each));
}

export function parseWithInfinities<T>(json: string): T {
  return JSON.parse(json, (_, each) => (typeof each === "string" ? Number(each) : each));
}
