/** Modules, and the names that they hold. */
import type { MacroDef } from "../expand/macro-def.ts";
import type * as ast from "../syntax/ast.ts";
import type { SourceFile, Span } from "../syntax/span.ts";
import { lowerAttributes } from "./attributes.ts";
import type { Binding, NameHolder, Namespace } from "./binding.ts";
import type { CrateData } from "./crate-data.ts";
import type { Attributes, ModuleDef, TraitDef, Visibility } from "./defs.ts";
import type { Rib } from "./scope.ts";
import { findTraitsInScope } from "./traits-in-scope.ts";

/** Everything that one name is declared as in one module. */
export class Entry {
  type: Binding | undefined = undefined;
  value: Binding | undefined = undefined;
  macro: Binding | undefined = undefined;
  imports: Import[] | undefined = undefined;
  /** Runs a macro that has been put off, and that may define the name. */
  define: (() => void) | undefined = undefined;
}

/** The `macro_rules!` definitions that come before a place in the text, innermost first. */
export interface MacroScope {
  /** Absent in the node that stands for a macro call, whose `parent` is redirected to what the call defines. */
  readonly macro: MacroDef | undefined;
  parent: MacroScope | undefined;
}

/** A place in the text, as far as items and macros can tell. */
export interface Site {
  readonly module: Module;
  readonly macroScope: MacroScope | undefined;
  /** How many macro calls it is inside of. */
  readonly depth: number;
}

/** One leaf of a `use` tree. */
export class Import {
  /** A single import's result by namespace, once it can no longer change. Null stands for none. */
  readonly resolved: Record<Namespace, Binding | null | undefined> = {
    type: undefined,
    value: undefined,
    macro: undefined,
  };
  globSource: NameHolder | undefined = undefined;
  isResolving = false;
  hasFailed = false;
  isUsed = false;

  constructor(
    readonly site: Site,
    readonly item: ast.UseItem,
    readonly tree: ast.UseTree,
    readonly path: readonly ast.Ident[],
    readonly isGlobal: boolean,
    readonly visibility: Visibility,
    /** The name that it defines, which may be `_`. A glob has none. */
    readonly name: ast.Ident | undefined,
    /** `a::{self}` imports only from the type namespace. */
    readonly isTypeOnly: boolean,
  ) {}
}

let lastId = 0;

export function newId(): number {
  return ++lastId;
}

export class Module implements ModuleDef {
  readonly kind = "module";
  readonly id = newId();
  readonly name: string;
  readonly span: Span;
  readonly isBlock: boolean;
  /** The nearest module that is not a block: what `self` names. */
  readonly named: Module;
  readonly anonymousImports: Import[] = [];
  /** Collects its items, if that has been put off. */
  fill: (() => void) | undefined = undefined;
  /** Nothing more can be defined in it, so lookups may be cached. */
  isComplete = false;
  cache: Record<Namespace, Map<string, Binding | null>> | undefined = undefined;
  /** Where the files of its submodules are. */
  directory: string;
  /** Set if it is a whole file. */
  file: SourceFile | undefined = undefined;
  contents: ast.ItemList | undefined = undefined;
  /** A block's variables and generics, which its items cannot use. They only explain errors. */
  enclosingRibs: Rib | undefined = undefined;
  private readonly ownEntries = new Map<string, Entry>();
  private readonly ownGlobs: Import[] = [];
  private loweredAttributes: Attributes | undefined = undefined;
  private traits: ReadonlySet<TraitDef> | undefined = undefined;

  constructor(
    readonly crate: CrateData,
    readonly parent: Module | undefined,
    name: ast.Ident,
    readonly syntax: ast.ModuleItem | undefined,
    readonly visibility: Visibility,
  ) {
    this.name = name.name;
    this.span = name.span;
    this.isBlock = parent !== undefined && syntax === undefined;
    this.named = parent && this.isBlock ? parent.named : this;
    this.directory = parent?.directory ?? "";
  }

  get module(): Module {
    return this.parent ?? this;
  }

  get entries(): Map<string, Entry> {
    this.fill?.();
    return this.ownEntries;
  }

  get globs(): Import[] {
    this.fill?.();
    return this.ownGlobs;
  }

  get attributes(): Attributes {
    this.loweredAttributes ??= lowerAttributes([
      ...(this.syntax?.attributes ?? []),
      ...(this.contents?.innerAttributes ?? []),
    ]);
    return this.loweredAttributes;
  }

  get traitsInScope(): ReadonlySet<TraitDef> {
    this.traits ??= findTraitsInScope(this);
    return this.traits;
  }

  entry(name: string): Entry {
    let entry = this.entries.get(name);
    if (!entry) {
      entry = new Entry();
      this.entries.set(name, entry);
    }
    return entry;
  }

  /** The names of the modules from the crate's root down to it. */
  path(): string[] {
    const above = this.parent?.path() ?? [];
    return this.isBlock ? above : [...above, this.name];
  }
}
