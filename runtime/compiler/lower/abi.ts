/**
 * The calling convention. A value that has scalars travels as those; any other by a pointer to memory that the callee
 * may overwrite. A result in memory is written through a first parameter, and a caller's location comes last.
 */
import type { IrFunction, PointerParameter, SlotId, Value } from "../ir/builder-api.ts";
import type { Graph } from "../ir/graph.ts";
import { isIntegerLike } from "../mir/pattern-values.ts";
import type { InlineHint } from "../resolve/defs.ts";
import type { Span } from "../syntax/span.ts";
import type { Ty } from "../types/ty.ts";
import { Emitter } from "./emitter.ts";
import { lastingName } from "./lasting-names.ts";
import type { Layout } from "./layout-types.ts";
import type { Lowering } from "./lowering.ts";
import {
  addressOf,
  copyValue,
  createSlot,
  memorySite,
  read,
  type Site,
  valueSite,
  variableSite,
  write,
} from "./site.ts";

export interface Argument {
  readonly site: Site;
  /** Whether the value is dead after the call, so that the callee may have its memory. */
  readonly isOwned: boolean;
}

export function owned(site: Site): Argument {
  return { site, isOwned: true };
}

export interface FunctionShape {
  readonly name: string;
  readonly span: Span;
  readonly parameters: readonly Layout[];
  readonly result: Layout;
  readonly tracksCaller?: boolean;
  readonly inline?: InlineHint;
  readonly isCold?: boolean;
  readonly isLasting: boolean;
}

function describePointers({ parameters, result, tracksCaller }: FunctionShape): (PointerParameter | undefined)[] {
  const pointers: (PointerParameter | undefined)[] = result.scalars
    ? []
    : [{ kind: "result", size: result.size, align: result.align }];
  for (const { ty, scalars, size, align } of parameters) {
    if (!scalars) pointers.push({ kind: "owned", size, align });
    else if (ty.kind !== "reference") pointers.push(...scalars.map(() => undefined));
    else
      pointers.push(
        ...scalars.map((_, index) => (index === 0 ? ({ kind: ty.head ? "unique" : "shared" } as const) : undefined)),
      );
  }
  if (tracksCaller) pointers.push({ kind: "shared" });
  return pointers;
}

/** Tells the optimiser that a narrow number arrives zero-extended. */
function assumeInRange(e: Emitter, parameter: Site): void {
  const { ty, size } = parameter.layout;
  if (size >= 8 || !isIntegerLike(ty)) return;
  e.ir.assume("ule", read(e, parameter)[0], e.ir.constant(ty.kind === "bool" ? 1 : 2 ** (size * 8) - 1));
}

/**
 * Makes a function, which returns its result wherever `emitBody` leaves the emitter reachable. With `identity`, an
 * archive may know it.
 */
export function defineFunction(
  lowering: Lowering,
  shape: FunctionShape,
  emitBody: (e: Emitter, parameters: Site[], result: Site) => void,
  identity?: Identity,
): IrFunction {
  const pointers = describePointers(shape);
  const source: IrFunction = {
    kind: "function",
    name: shape.name,
    span: shape.span,
    parameterCount: pointers.length,
    resultCount: shape.result.scalars?.length ?? 0,
    inline: shape.inline,
    isCold: shape.isCold ?? false,
    neverReturns: shape.result.isUninhabited,
    pointers,
    isLasting: shape.isLasting,
    graph: undefined,
    precompiled: shape.isLasting && identity ? () => precompiledGraph(lowering, identity, source) : undefined,
    build(ir) {
      const e = new Emitter(lowering, ir, shape.span);
      let next = 0;
      const take = (): Value => ir.parameter(next++);
      const result = shape.result.scalars ? variableSite(e, shape.result) : memorySite(shape.result, take());
      const parameters = shape.parameters.map((layout) =>
        layout.scalars ? valueSite(layout, layout.scalars.map(take)) : memorySite(layout, take()),
      );
      if (shape.tracksCaller) e.callerLocation = take();
      for (const parameter of parameters) assumeInRange(e, parameter);
      emitBody(e, parameters, result);
      if (shape.result.isUninhabited) e.unreachable();
      if (e.isReachable) ir.return(shape.result.scalars ? read(e, result) : []);
    },
  };
  return source;
}

/** An instance, by its function type, or the drop glue of a type. */
type Identity = readonly [role: "call" | "drop", ty: Ty];

function precompiledGraph({ cx, precompiled }: Lowering, [role, ty]: Identity, source: IrFunction): Graph | undefined {
  const name = precompiled && lastingName(cx, ty);
  return name ? precompiled.graphOf(`${role} ${name}`, source) : undefined;
}

/** Calls a function, or the code at an address. The layouts of the arguments and destination give its shape. */
export function emitCall(
  e: Emitter,
  callee: IrFunction | Value,
  args: readonly Argument[],
  destination: Site,
  callerLocation?: Value,
): void {
  const { ir } = e;
  const { scalars, isUninhabited } = destination.layout;
  const values = scalars ? [] : [addressOf(e, destination)];
  const copies: SlotId[] = [];
  for (const { site, isOwned } of args) {
    if (site.layout.scalars) {
      values.push(...read(e, site));
    } else if (isOwned) {
      values.push(addressOf(e, site));
    } else {
      const slot = createSlot(e, site.layout, undefined);
      ir.slotLive(slot);
      copyValue(e, memorySite(site.layout, ir.slotAddress(slot)), site);
      values.push(ir.slotAddress(slot));
      copies.push(slot);
    }
  }
  if (callerLocation !== undefined) values.push(callerLocation);
  const results =
    typeof callee === "number" ? ir.callIndirect(callee, values, scalars?.length ?? 0) : ir.call(callee, values);
  if (isUninhabited) {
    e.unreachable();
    return;
  }
  for (const slot of copies) ir.slotDead(slot);
  if (scalars) write(e, destination, results);
}
