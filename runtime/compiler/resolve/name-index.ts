import type * as ast from "../syntax/ast.ts";
import type { Span } from "../syntax/span.ts";
import type { NameHolder, Target } from "./binding.ts";
import type { Module } from "./module.ts";
import type { Rib } from "./scope.ts";
import type { LifetimeParam, PathTarget } from "./type-ref.ts";

export type NameTarget =
  Target | Exclude<PathTarget, { kind: "module" }> | { readonly kind: "lifetime"; readonly param: LifetimeParam };

/** A name that could not be resolved, with what could have been written in its place. */
export interface UnresolvedName {
  readonly name: ast.Ident;
  readonly module: Module;
  readonly ribs: Rib | undefined;
  /** What the path before it names. */
  readonly qualifier: NameHolder | undefined;
  readonly expects: "type" | "value" | "any";
}

/** What resolution learnt about each name in a user crate, for the editor and for lints. */
export class NameIndex {
  readonly uses: { readonly span: Span; readonly target: NameTarget }[] = [];
  readonly unresolved: UnresolvedName[] = [];
  /** Names after `.` or a type's `::`, any of which may need a trait to be in scope. */
  readonly memberNames = new Set<string>();

  record(span: Span, target: NameTarget): void {
    this.uses.push({ span, target });
  }
}
