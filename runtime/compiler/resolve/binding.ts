import type { MacroDef } from "../expand/macro-def.ts";
import type { AdtDef, AnonymousConstDef, Def, ImplDef, ModuleDef, Visibility } from "./defs.ts";
import type { Import, Module } from "./module.ts";

export type Namespace = "type" | "value" | "macro";

export const NAMESPACES: readonly Namespace[] = ["type", "value", "macro"];

/** What a name in a module can stand for. `error` is a name whose import failed, and has been reported. */
export type Target =
  | Module
  | Exclude<Def, ModuleDef | ImplDef | AnonymousConstDef>
  | MacroDef
  | { readonly kind: "primitive"; readonly name: string }
  | { readonly kind: "error" };

export const ERROR_TARGET = { kind: "error" } as const;

/** What a path can lead through without the help of types: a module or an enum. */
export type NameHolder = Module | AdtDef;

export interface Binding {
  readonly target: Target;
  readonly visibility: Visibility;
  /** The import that brought it here, and the binding that the import found. */
  readonly via: Import | undefined;
  readonly source: Binding | undefined;
  /** Something else that another glob offers under the same name. */
  readonly rival: Binding | undefined;
}

export function directBinding(target: Target, visibility: Visibility = "public"): Binding {
  return { target, visibility, via: undefined, source: undefined, rival: undefined };
}
