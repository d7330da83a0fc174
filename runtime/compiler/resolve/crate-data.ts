import type { Edition } from "../api.ts";
import type { Diagnostics } from "../diagnostics.ts";
import type { MacroRegistry } from "../expand/macro-api.ts";
import { ExpansionBudget, type ExpansionSession } from "../expand/session.ts";
import { directoryOf } from "../syntax/file-path.ts";
import type { SourceFile, Span } from "../syntax/span.ts";
import type { Target } from "./binding.ts";
import type { Crate, Def, ImplDef, TraitDef } from "./defs.ts";
import type { ImportSearch } from "./lookup.ts";
import { type Import, Module, newId } from "./module.ts";
import type { NameIndex } from "./name-index.ts";

export interface CrateSource {
  readonly name: string;
  /** The name, unless given. */
  readonly key?: string;
  readonly edition: Edition;
  readonly isLibrary: boolean;
  readonly rootFile: string;
  readFile(path: string): SourceFile | undefined;
  /** Such as `test`, `feature="x"` and `target_os="solana"`. */
  readonly cfg: ReadonlySet<string>;
  readonly env: Readonly<Record<string, string>>;
  /** By the name that the source uses, with core, alloc and std where they exist. */
  readonly dependencies: ReadonlyMap<string, Crate>;
  /** Every library crate's name, for the error about a crate that is not among `dependencies`. */
  readonly knownCrates?: readonly string[];
  readonly macros: MacroRegistry;
  readonly focus?: Focus | undefined;
}

/** Picks the only items of a user's crate to check. The others are lowered when asked for, as a library's are. */
export type Focus = (def: Def) => boolean;

/** Tokens and nodes that a user crate's macros may generate: far more than fits in a deployable program. */
const USER_EXPANSION_BUDGET = 3_000_000;

export const STANDARD_CRATES: readonly string[] = ["std", "alloc", "core"];

/** A crate, with the state that name resolution keeps about it. */
export class CrateData implements Crate, ExpansionSession {
  readonly name: string;
  readonly key: string;
  readonly edition: Edition;
  readonly isLibrary: boolean;
  readonly cfg: ReadonlySet<string>;
  readonly env: Readonly<Record<string, string>>;
  readonly serial = newId();
  readonly root: Module;
  readonly dependencies: readonly Crate[];
  readonly items: Def[] = [];
  readonly impls: ImplDef[] = [];
  readonly langItems = new Map<string, Def>();
  readonly macroState = new Map<object, unknown>();
  readonly caches = new WeakMap<object, unknown>();
  budget: ExpansionBudget;
  hasSyntaxErrors = false;
  /** A failed macro, glob import or module file may have left names undefined, so unknown ones are not reported. */
  isIncomplete = false;
  /** The crates that any module can name. */
  readonly externPrelude = new Map<string, Target>();
  /** The roots of the crates whose exported macros any module can name. */
  readonly macroPrelude: Module[] = [];
  usesStd = true;
  prelude: Module | undefined = undefined;
  preludeTraits: readonly TraitDef[] | undefined = undefined;
  readonly imports: Import[] = [];
  /** See `putOff`. Those that have run do nothing more. */
  readonly putOff: (() => void)[] = [];
  /** Set while one of its imports is being resolved. */
  importSearch: ImportSearch | undefined = undefined;

  /** `syntaxDiagnostics` takes the errors in the text of its files, and `diagnostics` all others. */
  constructor(
    readonly source: CrateSource,
    rootSpan: Span,
    public diagnostics: Diagnostics,
    readonly syntaxDiagnostics: Diagnostics,
    public names: NameIndex | undefined,
  ) {
    ({ name: this.name, edition: this.edition, isLibrary: this.isLibrary, cfg: this.cfg, env: this.env } = source);
    this.key = source.key ?? source.name;
    this.dependencies = [...new Set(source.dependencies.values())];
    this.budget = new ExpansionBudget(source.isLibrary ? Number.POSITIVE_INFINITY : USER_EXPANSION_BUDGET, diagnostics);
    this.root = new Module(this, undefined, { name: source.name, span: rootSpan }, undefined, "public");
    this.root.directory = directoryOf(source.rootFile);
    this.items.push(this.root);
  }

  readFile(path: string): SourceFile | undefined {
    return this.source.readFile(path);
  }

  /** Runs `lower` with other sinks, and takes back whatever it added. Undefined if that included an item. */
  tentatively<T>(diagnostics: Diagnostics, names: NameIndex, lower: () => T): T | undefined {
    const saved = {
      diagnostics: this.diagnostics,
      names: this.names,
      budget: this.budget,
      isIncomplete: this.isIncomplete,
    };
    const [itemCount, implCount, importCount] = [this.items.length, this.impls.length, this.imports.length];
    const budget = new ExpansionBudget(USER_EXPANSION_BUDGET, diagnostics);
    budget.recursionLimit = this.budget.recursionLimit;
    Object.assign(this, { diagnostics, names, budget });
    const result = lower();
    const hasItems = this.items.length > itemCount;
    Object.assign(this, saved);
    this.items.length = itemCount;
    this.impls.length = implCount;
    this.imports.length = importCount;
    return hasItems ? undefined : result;
  }

  /** The root of a dependency, whether or not it is in the extern prelude. */
  dependency(name: string): Module | undefined {
    const crate = this.source.dependencies.get(name);
    return crate && dataOf(crate).root;
  }
}

/** Every `Crate` is a `CrateData`; the interface only hides what later passes must not touch. */
export function dataOf(crate: Crate): CrateData {
  return crate as CrateData;
}
