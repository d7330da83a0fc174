/**
 * Names for the libraries' types and instances that mean the same in every run of the compiler.
 *
 * Invariant: no two types have one name. A type that would need a position to tell it apart, such as a closure or
 * anything declared inside a body, has none.
 */
import type { Def } from "../resolve/defs.ts";
import type { TypeContext } from "../types/context.ts";
import { implSelfType, implTraitRef } from "../types/items.ts";
import { memoize } from "../types/memo.ts";
import type { Ty } from "../types/ty.ts";

/** Spoils any name that holds it. No other name has this character. */
const NAMELESS = "?";

export function lastingName(cx: TypeContext, ty: Ty): string | undefined {
  const name = spell(cx, ty);
  return name.includes(NAMELESS) ? undefined : name;
}

function spell(cx: TypeContext, ty: Ty): string {
  return applied(cx, spellHead(cx, ty), ty.args);
}

function applied(cx: TypeContext, head: string, args: readonly Ty[]): string {
  return args.length === 0 ? head : `${head}<${args.map((arg) => spell(cx, arg))}>`;
}

function spellHead(cx: TypeContext, ty: Ty): string {
  switch (ty.kind) {
    case "adt":
      return pathOf(cx, ty.head).text;
    case "function":
      return `fn ${pathOf(cx, ty.head).text}`;
    case "dyn": {
      const { trait, bindings } = ty.head;
      return `dyn[${(trait ? [trait, ...bindings] : []).map((def) => pathOf(cx, def).text)}]`;
    }
    case "integer":
      return ty.head.name;
    case "param":
      return `#${ty.head.index}`;
    case "reference":
    case "pointer":
    case "functionPointer":
    case "float":
    case "value":
      return `${ty.kind} ${ty.head}`;
    case "bool":
    case "char":
    case "str":
    case "never":
    case "tuple":
    case "array":
    case "slice":
      return ty.kind;
    default:
      return NAMELESS;
  }
}

const pathOf: (cx: TypeContext, def: Def) => { text: string } = memoize((cx, def: Def) => {
  const { crate, module, name } = def;
  if (!crate.isLibrary || module.isBlock) return { text: NAMELESS };
  if (def === crate.root) return { text: crate.key };
  if (def.kind === "impl") {
    // Impls do not overlap, so their headers tell them apart.
    const header = implTraitRef(cx, def);
    const trait = header ? pathOf(cx, header.trait).text : "impl";
    return { text: applied(cx, trait, header?.args ?? [implSelfType(cx, def)]) };
  }
  const parent = def.kind === "variant" ? def.adt : ("container" in def && def.container) || module;
  return { text: `${pathOf(cx, parent).text}::${name}` };
});
