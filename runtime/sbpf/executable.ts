export type SbpfVersion = 0 | 1 | 2 | 3;

export const REGION_SIZE = 2 ** 32;

/** A program's memory is five regions, each starting at its index times `REGION_SIZE`. */
export const Region = { readOnly: 0, program: 1, stack: 2, heap: 3, input: 4 } as const;

/** A loaded program, with relocations applied. Immutable. */
export interface Executable {
  version: SbpfVersion;
  text: Uint8Array;
  /** The address of the first instruction, relative to the program region. */
  textOffset: number;
  /** Mapped at the read-only region in v3, and before that at the program region, where it includes the text. */
  readOnlyData: Uint8Array;
  entryPc: number;
  /** Before v3, the target of each `call` by its unsigned immediate. */
  functions: ReadonlyMap<number, number>;
}

export interface LoadOptions {
  /** Whether an unsigned hash names a syscall. */
  isSyscall(hash: number): boolean;
  /** Applies the stricter rules for a program that is being deployed. */
  deploying?: boolean;
}
