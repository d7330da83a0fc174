/** Instances: generic bodies with concrete arguments, as functions for the back end. Each is lowered on first use. */

import type { IrFunction, Value } from "../ir/builder-api.ts";
import { closureBody, closureInfo, mirBody } from "../mir/bodies.ts";
import { CrateMap } from "../resolve/crate-cache.ts";
import type { FunctionDef, VariantDef } from "../resolve/defs.ts";
import { typedBody } from "../types/check-body.ts";
import { implTraitRef, signatureOf } from "../types/items.ts";
import { getOrCreate } from "../types/memo.ts";
import { monomorphize } from "../types/queries.ts";
import { type ClosureTy, functionType, isLasting, NO_ARGS, referenceType, type Ty } from "../types/ty.ts";
import { defineFunction, type FunctionShape } from "./abi.ts";
import { lowerBody } from "./body.ts";
import type { Emitter } from "./emitter.ts";
import { layoutOf } from "./layout.ts";
import type { Layout } from "./layout-types.ts";
import type { Lowering } from "./lowering.ts";
import { functionName } from "./names.ts";
import { emitAbort } from "./panics.ts";
import type { Site } from "./site.ts";

/** A function that calls itself with ever larger types would otherwise be instantiated without end. */
const TYPE_DEPTH_LIMIT = 128;

const depths = new CrateMap<Ty, number>();

function depthOf(ty: Ty): number {
  return ty.args.length === 0 ? 1 : getOrCreate(depths, ty, () => 1 + Math.max(...ty.args.map(depthOf)));
}

export function shapeOf({ cx }: Lowering, def: FunctionDef | VariantDef, args: readonly Ty[]): FunctionShape {
  const signature = signatureOf(cx, def);
  return {
    name: functionName(cx, def),
    span: def.span,
    parameters: signature.parameters.map((ty) => layoutOf(cx, monomorphize(cx, ty, args))),
    result: layoutOf(cx, monomorphize(cx, signature.result, args)),
    isLasting: def.crate.isLibrary && args.every(isLasting),
  };
}

/** An impl's method inherits `#[track_caller]` from the trait's. */
export function tracksCaller({ cx }: Lowering, def: FunctionDef): boolean {
  if (def.attributes.tracksCaller) return true;
  const trait = def.container?.kind === "impl" ? implTraitRef(cx, def.container)?.trait : undefined;
  return trait?.items.find((item) => item.name === def.name)?.attributes.tracksCaller ?? false;
}

/** `def` has a body of its own: it is no trait method that an impl overrides. */
export function functionInstance(lowering: Lowering, def: FunctionDef, args: readonly Ty[]): IrFunction {
  const ty = functionType(def, args);
  return getOrCreate(lowering.instances, ty, () => {
    const { inline, isCold } = def.attributes;
    const shape = { ...shapeOf(lowering, def, args), inline, isCold, tracksCaller: tracksCaller(lowering, def) };
    const emitBody = (e: Emitter, parameters: Site[], result: Site): void => {
      if (depthOf(ty) > TYPE_DEPTH_LIMIT) {
        lowering.error(ty, undefined, `reached the recursion limit while instantiating \`${shape.name}\``, def.span);
        emitAbort(e);
      } else if (!def.hasBody || typedBody(e.cx, def).hasErrors) {
        // Constants are evaluated while types are still being checked, so one may call a function that is wrong.
        if (def.crate.isLibrary) lowering.isSpoiled = true;
        emitAbort(e);
      } else {
        lowerBody(e, mirBody(e.cx, def), args, parameters, result);
      }
    };
    return defineFunction(lowering, shape, emitBody, ["call", ty]);
  });
}

/** Its first parameter is the closure if that is called only once, and otherwise a reference to it. */
export function closureShape({ cx }: Lowering, ty: ClosureTy): FunctionShape {
  const closure = ty.head;
  const { kind } = closureInfo(cx, closure);
  const environment = kind === "fnOnce" ? ty : referenceType(ty, kind === "fnMut");
  const concrete = (type: Ty): Layout => layoutOf(cx, monomorphize(cx, type, ty.args));
  return {
    name: `${functionName(cx, closure.owner)}::{closure}`,
    span: closure.span,
    parameters: [layoutOf(cx, environment), ...closure.parameterTypes.map(concrete)],
    result: concrete(closure.returnType),
    inline: "hint",
    isLasting: isLasting(ty),
  };
}

export function closureInstance(lowering: Lowering, ty: ClosureTy): IrFunction {
  return getOrCreate(lowering.instances, ty, () =>
    defineFunction(lowering, closureShape(lowering, ty), (e, parameters, result) =>
      lowerBody(e, closureBody(e.cx, ty.head), ty.args, parameters, result),
    ),
  );
}

export function langInstance(lowering: Lowering, name: string): IrFunction {
  return functionInstance(lowering, lowering.cx.langFunction(name), NO_ARGS);
}

/** Calls one of the routines in `core/src/rt`, which take and give only scalars. */
export function callRoutine(e: Emitter, name: string, args: readonly Value[]): Value[] {
  return e.ir.call(langInstance(e.lowering, `rt_${name}`), args);
}
