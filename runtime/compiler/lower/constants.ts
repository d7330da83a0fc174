/** Evaluates constants and statics, by running the same IR that a function would be given. */
import type { IrData } from "../ir/builder-api.ts";
import { type Evaluation, evaluateConstant as interpret } from "../ir/interpreter.ts";
import { constantBody } from "../mir/bodies.ts";
import { hasInteriorMutability } from "../mir/type-properties.ts";
import type { AnonymousConstDef, BodyOwner, ConstDef, Def, FunctionDef, StaticDef } from "../resolve/defs.ts";
import type { Span } from "../syntax/span.ts";
import { typedBody } from "../types/check-body.ts";
import type { TypeContext } from "../types/context.ts";
import { declaredType } from "../types/items.ts";
import { getOrCreate } from "../types/memo.ts";
import { monomorphize, resolveItem } from "../types/queries.ts";
import { functionType, isLasting, NO_ARGS, pointerType, type Ty, tupleType, UNIT, younger } from "../types/ty.ts";
import type { TypedExpr } from "../types/typed-tree.ts";
import { defineFunction } from "./abi.ts";
import { lowerBody } from "./body.ts";
import { calleeOf } from "./calls.ts";
import { DataWriter } from "./data.ts";
import type { Emitter } from "./emitter.ts";
import { ConstantFolder } from "./fold-constant.ts";
import { langInstance, shapeOf } from "./instances.ts";
import { layoutOf } from "./layout.ts";
import type { Layout } from "./layout-types.ts";
import { type Lowering, loweringFor } from "./lowering.ts";
import { pointeeSite } from "./projections.ts";
import { readBits, type Site } from "./site.ts";

function describeFailure(outcome: Exclude<Evaluation, { kind: "value" }>): string {
  if (outcome.kind === "fault") return outcome.message;
  const [first, second] = outcome.args;
  if (outcome.callee.name.endsWith("bounds_check"))
    return `index out of bounds: the length is ${second} but the index is ${first}`;
  return `evaluation panicked: ${new TextDecoder().decode(outcome.memory.read(first, Number(second)))}`;
}

/** Interprets code that writes a value of the layout to the site that it is given. */
function execute(
  lowering: Lowering,
  { name, span }: Def,
  layout: Layout,
  emit: (e: Emitter, result: Site) => void,
): Evaluation {
  const { cx } = lowering;
  const parameters = [layoutOf(cx, pointerType(layout.ty, true))];
  const shape = { name, span, parameters, result: layoutOf(cx, UNIT), isLasting: false };
  const code = defineFunction(lowering, shape, (e, [result]) => emit(e, pointeeSite(e, result)));
  const panics = ["panic", "panic_bounds_check"].map((item) => langInstance(lowering, item));
  return interpret(code, layout, (callee) => panics.includes(callee));
}

function run(lowering: Lowering, owner: BodyOwner, expr: TypedExpr, args: readonly Ty[]): IrData | undefined {
  const { cx } = lowering;
  const layout = layoutOf(cx, monomorphize(cx, expr.ty, args));
  const errorsBefore = cx.diagnostics.errorCount;
  const outcome = execute(lowering, owner, layout, (e, result) =>
    lowerBody(e, constantBody(cx, owner, expr), args, [], result),
  );
  if (cx.diagnostics.errorCount > errorsBefore) return undefined;
  if (outcome.kind === "value") return outcome.data;
  // Running into a function or constant that is itself wrong says nothing new.
  if (outcome.kind === "fault" && errorsBefore > 0) return undefined;
  const label = `evaluation of ${owner.kind === "const" || owner.kind === "static" ? `\`${owner.name}\`` : "this constant"} failed here`;
  lowering.error(tupleType(args), "E0080", describeFailure(outcome), outcome.stack.at(-1) ?? expr.span, { label });
  return undefined;
}

/** The value of an expression in `owner`, or undefined once the failure has been reported. */
function evaluate(lowering: Lowering, owner: BodyOwner, expr: TypedExpr, args: readonly Ty[]): IrData | undefined {
  const key = tupleType(args);
  const results = getOrCreate(lowering.constants.in(younger(owner.crate, key.crate)), expr, () => new Map());
  const known = results.get(key);
  if (known === "evaluating") {
    lowering.error(key, "E0391", `the value of \`${owner.name}\` depends on itself`, owner.span);
    results.set(key, "failed");
  }
  if (known) return typeof known === "string" ? undefined : known;
  results.set(key, "evaluating");
  const folder = new ConstantFolder(lowering, args);
  const data = folder.fold(expr) ?? (folder.hasFailed ? undefined : run(lowering, owner, expr, args));
  results.set(key, data ?? "failed");
  if (!data && owner.crate.isLibrary && isLasting(key)) lowering.isSpoiled = true;
  return data;
}

function evaluateOwner(lowering: Lowering, def: BodyOwner, args: readonly Ty[]): IrData | undefined {
  if (!def.body) return undefined;
  const { hasErrors, value } = typedBody(lowering.cx, def);
  return hasErrors ? undefined : evaluate(lowering, def, value, args);
}

/** The value of a named constant, which may be a trait's. */
export function itemData(lowering: Lowering, def: ConstDef, args: readonly Ty[]): IrData | undefined {
  const item = resolveItem(lowering.cx, def, args);
  return item.kind === "item" ? evaluateOwner(lowering, item.def, item.args) : undefined;
}

function zeros({ size, align }: Layout): IrData {
  return new DataWriter(size, align).finish();
}

/** The value of a constant expression. If that is an error the build fails, and zeros stand in meanwhile. */
export function constantData(lowering: Lowering, owner: BodyOwner, expr: TypedExpr, args: readonly Ty[]): IrData {
  const { cx } = lowering;
  return evaluate(lowering, owner, expr, args) ?? zeros(layoutOf(cx, monomorphize(cx, expr.ty, args)));
}

/** A static's memory. It is evaluated only when read, so statics may point at each other. */
export function staticData(lowering: Lowering, def: StaticDef, use: Span): IrData {
  return getOrCreate(lowering.staticAddresses, def, () => {
    const layout = layoutOf(lowering.cx, monomorphize(lowering.cx, declaredType(lowering.cx, def), NO_ARGS));
    if (layout.size > 0 && (def.isMutable || hasInteriorMutability(lowering.cx, layout.ty))) {
      lowering.error(
        layout.ty,
        undefined,
        `the static \`${def.name}\` is writable, and Solana programs have no writable globals`,
        use,
        {
          help: "keep changing state in an account, or pass it to the functions that need it",
        },
      );
    }
    const value = (): IrData => evaluateOwner(lowering, def, NO_ARGS) ?? zeros(layout);
    return {
      kind: "data",
      align: layout.align,
      get bytes() {
        return value().bytes;
      },
      get relocations() {
        return value().relocations;
      },
    };
  });
}

/** Undefined once the failure has been reported. */
export function evaluateConstant(
  cx: TypeContext,
  def: ConstDef | StaticDef | AnonymousConstDef,
  args: readonly Ty[],
): IrData | undefined {
  const lowering = loweringFor(cx);
  return def.kind === "const" ? itemData(lowering, def, args) : evaluateOwner(lowering, def, args);
}

export function evaluateInteger(
  cx: TypeContext,
  def: ConstDef | AnonymousConstDef,
  args: readonly Ty[],
): bigint | undefined {
  const data = evaluateConstant(cx, def, args);
  if (!data) return undefined;
  const bits = readBits(data.bytes, 0, data.bytes.length);
  const ty = monomorphize(cx, def.kind === "const" ? declaredType(cx, def) : typedBody(cx, def).value.ty, args);
  return ty.kind === "integer" && ty.head.isSigned ? BigInt.asIntN(ty.head.bits, bits) : bits;
}

/** The bytes that a function without parameters returns. If it cannot be run here, nothing is given or reported. */
export function evaluateCall(cx: TypeContext, def: FunctionDef, args: readonly Ty[]): Uint8Array | undefined {
  const lowering = loweringFor(cx);
  const { expand } = calleeOf(lowering, functionType(def, args));
  const outcome = execute(lowering, def, shapeOf(lowering, def, args).result, (e, result) =>
    expand(e, [], result, def.span),
  );
  return outcome.kind === "value" ? outcome.data.bytes : undefined;
}
