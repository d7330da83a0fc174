/** What is in scope while a signature or body is lowered, beyond the items of modules. */
import type * as ast from "../syntax/ast.ts";
import type { Hygiene, Span } from "../syntax/span.ts";
import type { JumpTarget, Local } from "./body.ts";
import type { CrateData } from "./crate-data.ts";
import type { AdtDef, GenericParam, ImplDef } from "./defs.ts";
import type { ItemData } from "./item-defs.ts";
import type { MacroScope, Module, Site } from "./module.ts";
import type { Bound, Lifetime, LifetimeParam } from "./type-ref.ts";

/** One link in the chain of what is in scope, innermost first. */
export type Rib = { readonly parent: Rib | undefined } & (
  | { readonly kind: "local"; readonly local: Local }
  | {
      readonly kind: "jump";
      readonly label: ast.Ident | undefined;
      readonly target: JumpTarget;
      readonly construct: "loop" | "while" | "for" | "block";
      /** A `while` loop's condition can only leave it by its label. */
      readonly isCondition: boolean;
    }
  /** A `macro_rules!` stands here, so names from its definition see what is outside this link. */
  | { readonly kind: "macro"; readonly definition: object }
  | { readonly kind: "block"; readonly module: Module }
  | {
      readonly kind: "generics";
      readonly params: readonly GenericParam[];
      readonly lifetimes: readonly LifetimeParam[];
    }
  | { readonly kind: "selfType"; readonly owner: ImplDef | AdtDef }
  /** Jumps cannot leave a closure, and neither they nor variables can cross into a constant. */
  | { readonly kind: "closure" | "constant" }
);

/**
 * What leaving a lifetime out means. It is `free` in parameters and bodies, `forbidden` in fields and in a return
 * type that has nothing to borrow from, half allowed in an `implHeader`, and an error of its own in a `bound`.
 */
export type Elision = "free" | "forbidden" | "implHeader" | "bound";

/** `impl Trait` is a new parameter in a parameter's type, and opaque in a return type. */
export type ImplTraitUse = "opaque" | ((bounds: () => readonly Bound[], span: Span) => GenericParam) | undefined;

/** Lowering changes these as it goes, and restores them on the way out. */
export class Scope implements Site {
  readonly crate: CrateData;
  module: Module;
  macroScope: MacroScope | undefined = undefined;
  depth: number;
  /** How deep in expressions, types and patterns lowering is, counting through macros. */
  nesting = 0;
  elision: Elision = "free";
  /** Collects the lifetimes that are met, for the elision rules. */
  seenLifetimes: Lifetime[] | undefined = undefined;
  implTrait: ImplTraitUse = undefined;

  constructor(
    readonly owner: ItemData,
    public ribs: Rib | undefined,
  ) {
    this.crate = owner.crate;
    ({ module: this.module, macroScope: this.macroScope, depth: this.depth } = owner.site);
  }

  error(...report: Parameters<CrateData["diagnostics"]["error"]>): void {
    this.crate.diagnostics.error(...report);
  }
}

export function hygieneOf(span: Span): Hygiene | undefined {
  return span.expansion?.hygiene;
}
