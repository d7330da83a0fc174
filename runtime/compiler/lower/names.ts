/** The names of functions, for stack traces, and of types, for `type_name` and `TypeId`. */
import type { Def } from "../resolve/defs.ts";
import type { Span } from "../syntax/span.ts";
import type { TypeContext } from "../types/context.ts";
import { displayType } from "../types/display.ts";
import { implSelfType } from "../types/items.ts";
import { memoize } from "../types/memo.ts";
import type { Ty } from "../types/ty.ts";

function pathOf(def: Def): string {
  const names = [def.name];
  for (let module = def.module; module.parent; module = module.parent) if (!module.isBlock) names.unshift(module.name);
  return [def.crate.name, ...names].join("::");
}

const nameOf = memoize((cx, def: Def): { name: string } => {
  if (def.kind === "variant") return { name: pathOf(def.adt) + (def.adt.adtKind === "enum" ? `::${def.name}` : "") };
  const container = def.kind === "function" || def.kind === "const" ? def.container : undefined;
  if (!container) return { name: pathOf(def) };
  return {
    name: `${container.kind === "trait" ? container.name : displayType(implSelfType(cx, container))}::${def.name}`,
  };
});

/** Without generic arguments, so that all instances of a function count as one in a profile. */
export function functionName(cx: TypeContext, def: Def): string {
  return nameOf(cx, def).name;
}

function spell(ty: Ty, nameDef: (def: Def, span: Span) => string): string {
  const all = ty.args.map((arg) => spell(arg, nameDef));
  const applied = (def: Def, span = def.span): string =>
    nameDef(def, span) + (all.length > 0 ? `<${all.join(", ")}>` : "");
  switch (ty.kind) {
    case "adt":
    case "function":
      return applied(ty.head);
    case "dyn":
      return `dyn ${ty.head.trait ? applied(ty.head.trait) : "Send"}`;
    case "closure":
      return `${applied(ty.head.owner, ty.head.span)}::{{closure}}`;
    case "reference":
      return `&${ty.head ? "mut " : ""}${all[0]}`;
    case "pointer":
      return `*${ty.head ? "mut" : "const"} ${all[0]}`;
    case "tuple":
      return `(${all.join(", ")}${all.length === 1 ? "," : ""})`;
    case "array":
      return `[${all[0]}; ${all[1]}]`;
    case "slice":
      return `[${all[0]}]`;
    case "functionPointer": {
      const result = all.pop();
      return `${ty.head ? "unsafe " : ""}fn(${all.join(", ")})${result === "()" ? "" : ` -> ${result}`}`;
    }
    default:
      return displayType(ty);
  }
}

export function typeName(ty: Ty): string {
  return spell(ty, pathOf);
}

/** A hash of the name and of where each part is defined, so that it is the same in every build of one source. */
export function typeId(ty: Ty): bigint {
  const text = spell(ty, (def, site) => {
    let key = pathOf(def);
    for (let span: Span | undefined = site; span; span = span.expansion?.callSite) key += `@${span.start}`;
    return key;
  });
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(text)) hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return hash;
}
