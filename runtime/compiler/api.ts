/** The compiler's boundary. Everything here is plain data that survives `postMessage`. */

export type Edition = 2015 | 2018 | 2021 | 2024;

/** Library sources by path under `runtime/crates`, such as `core/src/lib.rs`. */
export type LibrarySources = Readonly<Record<string, string>>;

export interface DependencyInput {
  /** The name that the source uses, with underscores. */
  readonly name: string;
  /** The package name, as in Cargo.toml. */
  readonly package: string;
  /** The `name` of the `CrateInput` it refers to, for a crate of the same project. */
  readonly local?: string;
  /** A Cargo version requirement, which selects a library's dialect. */
  readonly version?: string;
  /** Features to enable, `default` included unless default features are off. */
  readonly features: readonly string[];
}

export interface CrateInput {
  /** The library name, with underscores. */
  readonly name: string;
  readonly version: string;
  readonly description?: string;
  readonly edition: Edition;
  /** The root source file, such as `src/lib.rs`. */
  readonly rootFile: string;
  /** The `[features]` table. */
  readonly features: Readonly<Record<string, readonly string[]>>;
  /** Absent without a manifest: every library can then be used, in the newest dialect that the source fits. */
  readonly dependencies?: readonly DependencyInput[];
}

export interface BuildRequest {
  /** The project's text files by path: Rust sources, and whatever macros read (such as `idls/*.json`). */
  readonly files: Readonly<Record<string, string>>;
  readonly crates: readonly CrateInput[];
  /** The name of the crate to build. */
  readonly target: string;
  /** Features of the target. `["default"]` if absent. */
  readonly features?: readonly string[];
  /**
   * `program` starts at the exported `entrypoint`; `main` at `fn main`; `tests` gives one program for each
   * `#[test]` function; `check` only reports diagnostics.
   */
  readonly output: "program" | "main" | "tests" | "check";
  /** True if absent. */
  readonly optimize?: boolean;
}

/** Lines and columns are 1-based; the end is exclusive. */
export interface SourceRange {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface Problem {
  readonly severity: "error" | "warning";
  readonly code: string | undefined;
  /** The message with its label, notes and help, for an editor's hover. */
  readonly message: string;
  readonly range: SourceRange;
  /** The whole report as rustc lays it out, with ANSI colours. */
  readonly rendered: string;
  readonly fixes: readonly {
    readonly title: string;
    readonly edits: readonly { readonly range: SourceRange; readonly text: string }[];
  }[];
}

export interface CompiledProgram {
  readonly elf: Uint8Array;
  /** The line table as JSON, kept apart so that it costs no rent. */
  readonly lineTable: string;
}

export interface CompiledTest extends CompiledProgram {
  /** The function's path within its crate, such as `tests::adds`. */
  readonly name: string;
  readonly isIgnored: boolean;
  readonly shouldPanic: { readonly expected: string | undefined } | undefined;
}

export interface BuildResult {
  readonly succeeded: boolean;
  readonly problems: readonly Problem[];
  readonly program?: CompiledProgram;
  readonly tests?: readonly CompiledTest[];
  /** An Anchor program's IDL as JSON. */
  readonly idl?: string;
}
