import type { AdtDef, VariantDef } from "../defs.ts";
import type { ScopeTarget } from "./names.ts";

/** The place a path stands in, which decides its namespace and what it may name. */
export type PathUse = "type" | "trait" | "struct" | "value" | "callee" | "unitPattern" | "tuplePattern";

export function namespaceOf(use: PathUse): "type" | "value" {
  return use === "type" || use === "trait" || use === "struct" ? "type" : "value";
}

export function shapeOf(target: AdtDef | VariantDef): VariantDef["shape"] | undefined {
  if (target.kind === "variant") return target.shape;
  return target.adtKind === "enum" ? undefined : target.variants[0].shape;
}

export function fitsUse(target: ScopeTarget, use: PathUse): boolean {
  const isValue = use === "value" || use === "callee";
  switch (target.kind) {
    case "adt":
    case "variant": {
      const shape = shapeOf(target);
      if (use === "type") return target.kind === "adt";
      if (use === "struct") return shape !== undefined;
      if (isValue) return shape === "tuple" || shape === "unit";
      return use !== "trait" && shape === (use === "unitPattern" ? "unit" : "tuple");
    }
    case "selfType":
      return use !== "trait";
    case "typeAlias":
      return use === "type" || use === "struct";
    case "trait":
      return use === "type" || use === "trait";
    case "primitive":
    case "typeParam":
      return use === "type";
    case "const":
    case "constParam":
      return isValue || use === "unitPattern";
    case "function":
    case "static":
    case "local":
      return isValue;
    default:
      return false;
  }
}
