/** Runs the front end alone, over a `core` just large enough for its tests. */
import { readFileSync } from "node:fs";
import { type Diagnostic, Diagnostics } from "../../diagnostics.ts";
import type { MacroRegistry } from "../../expand/macro-api.ts";
import { SourceFile, userFacingSpan } from "../../syntax/span.ts";
import { type CrateSource, collectCrate } from "../collect-crate.ts";
import type { Crate } from "../defs.ts";

const TINY_CORE = `
  #![no_std]
  pub mod mem {}
  pub mod option { pub enum Option<T> { None, Some(T) } }
  pub mod collections { pub struct BTreeMap; }
  pub mod traits {
    pub trait Sized {}
    pub trait Copy {}
    pub trait Clone {}
    pub trait Fn<Args> {}
    pub trait From<T> { fn from(value: T) -> Self; }
    #[builtin_macro] macro_rules! Clone { () => {} }
  }
  pub mod prelude { pub mod v1 { pub use crate::{option::Option::{self, *}, traits::*}; } }
`;

const TINY_MACROS: MacroRegistry = { Clone: { kind: "derive", expand: () => [] } };

export interface Collected {
  readonly crate: Crate;
  readonly diagnostics: readonly Diagnostic[];
}

/** `files` is the root's text, or the texts by path with the root at `src/lib.rs`. */
export function collect(
  files: string | Readonly<Record<string, string>>,
  options: Partial<CrateSource> = {},
): Collected {
  const texts = new Map(Object.entries(typeof files === "string" ? { "src/lib.rs": files } : files));
  const diagnostics = new Diagnostics();
  const { name = "user", isLibrary = false } = options;
  const core: [string, Crate][] =
    name === "core" ? [] : [["core", collect(TINY_CORE, { name: "core", isLibrary: true }).crate]];
  const readFile = (path: string): SourceFile | undefined => {
    const text = texts.get(path);
    return text === undefined ? undefined : new SourceFile(path, text, isLibrary);
  };
  const source: CrateSource = {
    edition: 2021,
    rootFile: "src/lib.rs",
    cfg: new Set(),
    env: {},
    macros: TINY_MACROS,
    ...options,
    name,
    isLibrary,
    readFile,
    dependencies: new Map([...core, ...(options.dependencies ?? [])]),
  };
  return { crate: collectCrate(source, diagnostics), diagnostics: diagnostics.all };
}

/** Such as `E0425 on line 3`, or `error on line 3` for one without a code. */
export function summarize({ code, span }: Diagnostic): string {
  const { file, start } = userFacingSpan(span);
  return `${code ?? "error"} on line ${file.position(start).line}`;
}

export interface Fixture {
  readonly title: string;
  readonly source: string;
  readonly expected: readonly string[];
}

/** A fixture file holds a program after each `//--- title`, and `//~ CODE` on the line of each error. */
export function readFixtures(name: string): Fixture[] {
  const text = readFileSync(new URL(`../fixtures/${name}`, import.meta.url), "utf8");
  return text
    .split("//--- ")
    .slice(1)
    .map((section) => {
      const [title, ...lines] = section.split("\n");
      const expected = lines.flatMap((line, index) =>
        line.includes("//~ ") ? `${line.split("//~ ")[1]} on line ${index + 1}` : [],
      );
      return { title, source: lines.join("\n"), expected };
    });
}
