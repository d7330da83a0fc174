/** How subtyping passes through the parameters of a struct, enum or union. */
import type { AdtDef, Def } from "../../resolve/defs.ts";
import type { TypeContext } from "../../types/context.ts";
import { memoize } from "../../types/memo.ts";
import type { Ty } from "../../types/ty.ts";
import { fieldTemplate, type LifetimeRef, type Template, templateOf } from "./templates.ts";

/** Function pointers carry no regions here, so nothing is contravariant. The values are ordered by strictness. */
export const UNUSED = 0;
export const COVARIANT = 1;
export const INVARIANT = 2;
export type Variance = typeof UNUSED | typeof COVARIANT | typeof INVARIANT;

export interface Variances {
  readonly lifetimes: Variance[];
  readonly args: Variance[];
}

export function compose(outer: Variance, inner: Variance): Variance {
  return outer && inner && (Math.max(outer, inner) as Variance);
}

/** The libraries' collections use `*mut T` freely where Rust's own are covariant, so it counts only in a user's code. */
export function argumentVariance(cx: TypeContext, ty: Ty, index: number, within?: Def): Variance {
  if (ty.kind === "adt") return variancesOf(cx, ty.head).args[index];
  const isMutable = ty.kind === "reference" || (ty.kind === "pointer" && within?.crate.isLibrary === false);
  return isMutable && ty.head ? INVARIANT : COVARIANT;
}

export function lifetimeVariance(cx: TypeContext, ty: Ty, index: number): Variance {
  return ty.kind === "adt" ? variancesOf(cx, ty.head).lifetimes[index] : COVARIANT;
}

function uniform({ generics }: AdtDef | (Def & { kind: "typeAlias" }), variance: Variance): Variances {
  return { lifetimes: generics.lifetimes.map(() => variance), args: generics.params.map(() => variance) };
}

function computeVariances(cx: TypeContext, def: AdtDef | (Def & { kind: "typeAlias" })): Variances {
  const { lang } = def.attributes;
  if (lang === "phantom_data" || lang === "unsafe_cell")
    return uniform(def, lang === "unsafe_cell" ? INVARIANT : COVARIANT);
  const found = uniform(def, UNUSED);
  const note = (list: Variance[], index: number, variance: Variance): void => {
    if (index >= 0 && variance > list[index]) list[index] = variance;
  };
  const noteLifetime = (lifetime: LifetimeRef, variance: Variance): void => {
    if (typeof lifetime !== "string") note(found.lifetimes, def.generics.lifetimes.indexOf(lifetime), variance);
  };
  const visit = (template: Template, variance: Variance): void => {
    if (template.kind === "erased" && template.ty.kind === "param") note(found.args, template.ty.head.index, variance);
    if (!("args" in template)) return;
    const alias = template.kind === "alias" ? variancesOf(cx, template.def) : undefined;
    const applied = template.kind === "apply" ? template.ty : undefined;
    for (const [index, lifetime] of template.lifetimes.entries()) {
      noteLifetime(
        lifetime,
        compose(variance, applied ? lifetimeVariance(cx, applied, index) : (alias?.lifetimes[index] ?? COVARIANT)),
      );
    }
    for (const [index, arg] of template.args.entries()) {
      visit(
        arg,
        compose(variance, applied ? argumentVariance(cx, applied, index, def) : (alias?.args[index] ?? COVARIANT)),
      );
    }
  };
  if (def.kind === "adt")
    for (const field of def.variants.flatMap((variant) => variant.fields)) visit(fieldTemplate(cx, field), COVARIANT);
  else if (def.type) visit(templateOf(cx, def, def.type), COVARIANT);
  return found;
}

/** A type that contains itself is taken to be covariant there. */
const variancesOf: typeof computeVariances = memoize(computeVariances, (_, def) => uniform(def, COVARIANT));
