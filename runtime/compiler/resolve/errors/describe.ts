import type { ScopeTarget } from "../lower/names.ts";

/** What kind of thing a name stands for, in rustc's words. */
export function describeTarget(target: ScopeTarget): string {
  switch (target.kind) {
    case "module":
      return target.parent ? "module" : "crate";
    case "adt":
      return target.adtKind;
    case "variant":
      return `${target.shape === "record" ? "struct" : target.shape} variant`;
    case "function":
      return target.container ? "associated function" : "function";
    case "const":
      return target.container ? "associated constant" : "constant";
    case "typeAlias":
      return target.container ? "associated type" : "type alias";
    case "macro":
      return target.macroKind === "function" ? "macro" : `${target.macroKind} macro`;
    case "primitive":
      return "builtin type";
    case "local":
      return "local variable";
    case "typeParam":
      return "type parameter";
    case "constParam":
      return "const parameter";
    case "selfType":
      return "self type";
    default:
      return target.kind;
  }
}
