/** Works out what a function type calls: an instance, or code that the compiler supplies and expands in place. */
import type { IrFunction } from "../ir/builder-api.ts";
import type { FunctionDef } from "../resolve/defs.ts";
import type { Span } from "../syntax/span.ts";
import { getOrCreate } from "../types/memo.ts";
import { resolveItem } from "../types/queries.ts";
import type { ClosureTy, FunctionTy, Ty } from "../types/ty.ts";
import { type Argument, defineFunction, emitCall, owned } from "./abi.ts";
import type { Emitter } from "./emitter.ts";
import { closureShape, functionInstance, shapeOf, tracksCaller } from "./instances.ts";
import { integerKind, truncate } from "./integers.ts";
import { intrinsic } from "./intrinsics.ts";
import type { Lowering } from "./lowering.ts";
import { locationOf } from "./panics.ts";
import { buildVariant } from "./rvalues.ts";
import { builtinMethod, callClosure } from "./shims.ts";
import { read, type Site, valueSite, write } from "./site.ts";
import { virtualMethod } from "./vtables.ts";

/** Emits a call. `span` is what `#[track_caller]` reports. */
export type Expansion = (e: Emitter, args: readonly Argument[], destination: Site, span: Span) => void;

export interface Callee {
  readonly expand: Expansion;
  /** Set if the call is nothing but a call of this function, which a pointer can then point straight at. */
  readonly plain?: IrFunction;
}

/** The most arguments that the runtime passes to a syscall. */
const SYSCALL_REGISTERS = 5;

function syscall(lowering: Lowering, ty: FunctionTy): Expansion {
  const { name } = ty.head;
  return (e, args, destination, span) => {
    const { scalars, isUninhabited } = destination.layout;
    const values = args.flatMap(({ site }) => (site.layout.scalars ? read(e, site) : []));
    if (
      args.some(({ site }) => !site.layout.scalars) ||
      values.length > SYSCALL_REGISTERS ||
      !scalars ||
      scalars.length > 1
    ) {
      const notes = [`a syscall takes at most ${SYSCALL_REGISTERS} integers or pointers, and returns at most one`];
      lowering.error(ty, undefined, `\`${name}\` cannot be called as a syscall`, span, { notes });
      e.unreachable();
      return;
    }
    const result = e.ir.syscall(name, values);
    if (isUninhabited) e.unreachable();
    else if (scalars.length > 0) write(e, destination, [truncate(e, integerKind(destination.layout), result)]);
  };
}

function instanceCallee(lowering: Lowering, def: FunctionDef, types: readonly Ty[]): Callee {
  const target = functionInstance(lowering, def, types);
  if (!tracksCaller(lowering, def))
    return { plain: target, expand: (e, args, destination) => emitCall(e, target, args, destination) };
  return { expand: (e, args, destination, span) => emitCall(e, target, args, destination, locationOf(e, span)) };
}

function resolveCallee(lowering: Lowering, ty: FunctionTy): Callee {
  const def = ty.head;
  if (def.kind === "variant") {
    return {
      expand: (e, args, destination) =>
        buildVariant(
          e,
          destination,
          def.index,
          args.map(({ site }) => site),
        ),
    };
  }
  if (def.foreignAbi !== undefined)
    return { expand: def.foreignAbi === "intrinsic" ? intrinsic(ty) : syscall(lowering, ty) };
  const item = resolveItem(lowering.cx, def, ty.args);
  if (item.kind === "item") return instanceCallee(lowering, item.def, item.args);
  return { expand: item.kind === "virtual" ? virtualMethod(lowering, ty) : builtinMethod(def) };
}

export function calleeOf(lowering: Lowering, ty: FunctionTy): Callee {
  return getOrCreate(lowering.callees, ty, () => resolveCallee(lowering, ty));
}

/** Calls a function item or a function pointer. */
export function callValue(e: Emitter, callee: Site, args: readonly Argument[], destination: Site, span: Span): void {
  const { ty } = callee.layout;
  if (ty.kind === "function") calleeOf(e.lowering, ty).expand(e, args, destination, span);
  else emitCall(e, read(e, callee)[0], args, destination);
}

function closureShim(lowering: Lowering, ty: ClosureTy): IrFunction {
  const own = closureShape(lowering, ty);
  const shape = { ...own, parameters: own.parameters.slice(1) };
  return defineFunction(lowering, shape, (e, args, destination) =>
    callClosure(e, owned(valueSite(e.layout(ty))), args.map(owned), destination),
  );
}

/** What a function pointer to a function item, or to a closure without captures, points at. */
export function functionAddress(lowering: Lowering, ty: FunctionTy | ClosureTy): IrFunction {
  if (ty.kind === "closure") return getOrCreate(lowering.pointerShims, ty, () => closureShim(lowering, ty));
  const { plain, expand } = calleeOf(lowering, ty);
  if (plain) return plain;
  return getOrCreate(lowering.pointerShims, ty, () =>
    defineFunction(lowering, { ...shapeOf(lowering, ty.head, ty.args), inline: "hint" }, (e, args, destination) =>
      expand(e, args.map(owned), destination, ty.head.span),
    ),
  );
}
