/** The trait methods that the compiler implements: `Clone` for tuples and closures, and the `Fn` family. */
import { closureInfo } from "../mir/bodies.ts";
import type { FunctionDef } from "../resolve/defs.ts";
import { isCopy } from "../types/queries.ts";
import { type ClosureTy, functionType, referenceType } from "../types/ty.ts";
import { type Argument, emitCall, owned } from "./abi.ts";
import { calleeOf, callValue, type Expansion } from "./calls.ts";
import { dropValue } from "./drop-glue.ts";
import type { Emitter } from "./emitter.ts";
import { closureInstance } from "./instances.ts";
import { fieldSite, fieldSites, pointeeSite } from "./projections.ts";
import { copyValue, inMemory, pointerTo, type Site, valueSite, withSlot } from "./site.ts";

export function referenceTo(e: Emitter, site: Site, isMutable: boolean): Argument {
  return owned(valueSite(e.layout(referenceType(site.layout.ty, isMutable)), pointerTo(e, site)));
}

/** Calls a closure, passing it in the way that its own kind demands. It is not dropped unless that is by value. */
export function callClosure(e: Emitter, closure: Argument, args: readonly Argument[], destination: Site): void {
  const ty = closure.site.layout.ty as ClosureTy;
  const target = closureInstance(e.lowering, ty);
  const { kind } = closureInfo(e.cx, ty.head);
  if (kind === "fnOnce") emitCall(e, target, [closure, ...args], destination);
  else emitCall(e, target, [referenceTo(e, closure.site, kind === "fnMut"), ...args], destination);
}

function spread(e: Emitter, { site, isOwned }: Argument): Argument[] {
  return fieldSites(e, site).map((field) => ({ site: field, isOwned }));
}

const callByReference: Expansion = (e, [self, tuple], destination, span) => {
  const site = pointeeSite(e, self.site);
  if (site.layout.ty.kind === "closure") callClosure(e, { site, isOwned: false }, spread(e, tuple), destination);
  else callValue(e, site, spread(e, tuple), destination, span);
};

const callOnce: Expansion = (e, [self, tuple], destination, span) => {
  const { ty, size } = self.site.layout;
  const args = spread(e, tuple);
  const callAndDrop = (site: Site): void => {
    callClosure(e, owned(site), args, destination);
    if (e.isReachable) dropValue(e, site);
  };
  if (ty.kind !== "closure") {
    callValue(e, self.site, args, destination, span);
  } else if (closureInfo(e.cx, ty.head).kind === "fnOnce") {
    callClosure(e, self, args, destination);
  } else if (self.isOwned || size === 0) {
    inMemory(e, self.site, callAndDrop);
  } else {
    withSlot(e, self.site.layout, (copy) => {
      copyValue(e, copy, self.site);
      callAndDrop(copy);
    });
  }
};

function cloneFields(clone: FunctionDef): Expansion {
  return (e, [self], destination, span) => {
    const source = pointeeSite(e, self.site);
    if (isCopy(e.cx, undefined, source.layout.ty)) {
      copyValue(e, destination, source);
      return;
    }
    for (const [index, field] of fieldSites(e, source).entries()) {
      if (!e.isReachable) return;
      const { expand } = calleeOf(e.lowering, functionType(clone, [field.layout.ty]));
      expand(e, [referenceTo(e, field, false)], fieldSite(e, destination, index), span);
    }
  };
}

export function builtinMethod(def: FunctionDef): Expansion {
  if (def.name === "clone") return cloneFields(def);
  return def.name === "call_once" ? callOnce : callByReference;
}
