/** Calls of functions, methods and anything else callable. */
import type { Expr } from "../../resolve/body.ts";
import type { TypeAliasDef } from "../../resolve/defs.ts";
import type { Span } from "../../syntax/span.ts";
import { callableSignature } from "../builtin-impls.ts";
import { displayType } from "../display.ts";
import { findAssociatedType } from "../generics.ts";
import type { Signature } from "../items.ts";
import { traitRef } from "../predicate.ts";
import { HAS_VARIABLE, projectionType, type Ty, tupleType } from "../ty.ts";
import type { TypedExpr } from "../typed-tree.ts";
import { isUnknown, resolveTypes, shallow } from "../unify.ts";
import { plural } from "../wording.ts";
import { autoderef, isBox } from "./autoderef.ts";
import { autoref, call, construct, functionItem, methodOf } from "./build.ts";
import type { Checker } from "./checker.ts";
import { coerce, coercionTarget, tryCoerce } from "./coerce.ts";
import { checkExpr, type ExprOf } from "./expr.ts";
import { lookUpMethod, receiverSteps } from "./lookup.ts";
import { reportAmbiguous, reportMissingMethod } from "./lookup-errors.ts";
import { itemArgs } from "./paths.ts";

function normalizedSignature(c: Checker, callee: Ty, span: Span): Signature | undefined {
  const signature = callableSignature(c.cx, callee);
  if (!signature) return undefined;
  const cause = { span };
  return {
    parameters: signature.parameters.map((parameter) => c.normalize(parameter, cause)),
    result: c.normalize(signature.result, cause),
  };
}

/** What the inputs would have to be for `output` to be the expected type. It binds nothing. */
export function expectedInputs(c: Checker, inputs: readonly Ty[], output: Ty, expected: Ty | undefined): readonly Ty[] {
  if (!expected || !(output.flags & HAS_VARIABLE) || isUnknown(c.resolve(expected))) return inputs;
  return c.table.probe(() => (c.table.unify(output, expected) ? resolveTypes(inputs) : inputs));
}

/** Checks a value for a parameter or field, coercing it first to what the context hopes for. */
export function checkInput(c: Checker, expr: Expr, formal: Ty, hoped: Ty): TypedExpr {
  // A closure finds its signature in the bounds on the formal type.
  const value = checkExpr(c, expr, isUnknown(shallow(hoped)) ? formal : hoped);
  const target = hoped === formal ? undefined : coercionTarget(c, hoped);
  const early = target && tryCoerce(c, value, target);
  return early && c.table.unify(early.ty, formal) ? early : coerce(c, value, formal);
}

function checkArguments(
  c: Checker,
  signature: Signature,
  args: readonly Expr[],
  expected: Ty | undefined,
): TypedExpr[] {
  const { parameters, result } = signature;
  const hoped = expectedInputs(c, parameters, result, expected);
  const checked = new Array<TypedExpr>(args.length);
  // Closures go last, so that the other arguments can settle their signatures.
  for (const wantsClosures of [false, true]) {
    for (const [index, arg] of args.entries()) {
      if ((arg.kind === "closure") === wantsClosures)
        checked[index] = checkInput(c, arg, parameters[index], hoped[index]);
    }
  }
  return checked;
}

function wrongArgumentCount(
  c: Checker,
  code: string,
  noun: string,
  count: number,
  args: readonly Expr[],
  span: Span,
): TypedExpr {
  const supplied = `${plural(args.length, "argument")} ${args.length === 1 ? "was" : "were"} supplied`;
  c.error(code, `this ${noun} takes ${plural(count, "argument")} but ${supplied}`, span);
  return abandon(c, args, span);
}

/** Still checks the arguments of a call that has failed, for their own errors and for the editor. */
function abandon(c: Checker, args: readonly Expr[], span: Span): TypedExpr {
  const failed = c.reported(span);
  for (const arg of args) coerce(c, checkExpr(c, arg, failed.ty), failed.ty);
  return failed;
}

export function checkCall(c: Checker, expr: ExprOf<"call">, expected: Ty | undefined): TypedExpr {
  const { span, args } = expr;
  const written = checkExpr(c, expr.callee, undefined);
  // A function's own type says nothing that pending obligations could add to.
  const steps = written.kind === "function" ? [[written, written.ty] as const] : autoderef(c, written);
  for (const [callee, resolved] of steps) {
    const ty = isUnknown(resolved) ? c.known(resolved, written.span) : resolved;
    if (ty.kind === "error") return abandon(c, args, span);
    const signature = normalizedSignature(c, ty, span);
    if (!signature) {
      const overloaded = checkOverloadedCall(c, expr, callee, ty, expected);
      if (overloaded) return overloaded;
      continue;
    }
    if (signature.parameters.length !== args.length) {
      const code = ty.kind === "closure" ? "E0057" : "E0061";
      return wrongArgumentCount(c, code, "function", signature.parameters.length, args, written.span);
    }
    const checked = checkArguments(c, signature, args, expected);
    if (ty.kind === "closure") return { kind: "closureCall", ty: signature.result, span, callee, args: checked };
    if (callee.kind === "function" && ty.kind === "function" && ty.head.kind === "variant") {
      return construct(ty.head, checked, signature.result, span);
    }
    return call(callee, checked, signature.result, span);
  }
  c.errorAbout(written.ty, "E0618", `expected a function, found \`${displayType(written.ty)}\``, written.span);
  return abandon(c, args, span);
}

const CALL_TRAITS = [
  { name: "fn", pass: (callee: TypedExpr): TypedExpr => autoref(callee, false) },
  { name: "fn_mut", pass: (callee: TypedExpr): TypedExpr => autoref(callee, true) },
  { name: "fn_once", pass: (callee: TypedExpr): TypedExpr => callee },
] as const;

function checkOverloadedCall(
  c: Checker,
  { args, span }: ExprOf<"call">,
  callee: TypedExpr,
  ty: Ty,
  expected: Ty | undefined,
): TypedExpr | undefined {
  // What these point to is called instead: `&mut F` then need not be `mut` itself, and a closure keeps its own kind.
  if (ty.kind === "reference" || (isBox(ty) && shallow(ty.args[0]).kind === "closure")) return undefined;
  const parameters = args.map((arg) => c.variable(arg.span));
  const traitArgs = [ty, tupleType(parameters)];
  for (const { name, pass } of CALL_TRAITS) {
    const trait = c.cx.langTrait(name);
    if (c.solver.evaluate(traitRef(trait, traitArgs), span) === "fails") continue;
    c.demand(traitRef(trait, traitArgs), { span });
    const result = c.normalize(projectionType(findAssociatedType(trait, "Output") as TypeAliasDef, traitArgs), {
      span,
    });
    c.settle();
    const elements = checkArguments(c, { parameters, result }, args, expected);
    const tuple: TypedExpr = { kind: "tuple", ty: traitArgs[1], span, elements };
    return call(functionItem(methodOf(trait), traitArgs, span), [pass(callee), tuple], result, span);
  }
  const anyArguments = traitRef(c.cx.langTrait("fn_once"), [ty, c.variable(span)]);
  if (c.solver.evaluate(anyArguments, span) === "fails") return undefined;
  c.demand(anyArguments, { span });
  return wrongArgumentCount(c, "E0057", "function", c.resolve(anyArguments.args[1]).args.length, args, callee.span);
}

export function checkMethodCall(c: Checker, expr: ExprOf<"methodCall">, expected: Ty | undefined): TypedExpr {
  const { name, nameSpan, args, span } = expr;
  const written = checkExpr(c, expr.receiver, undefined);
  c.noteMember("method", written.ty, name, nameSpan);
  const steps = receiverSteps(c, written);
  if (steps.some(([, ty]) => ty.kind === "error")) return abandon(c, args, span);
  const found = lookUpMethod(c, steps, name, nameSpan);
  if (found.kind === "ambiguous") reportAmbiguous(c, found.items, nameSpan);
  if (found.kind === "missing") reportMissingMethod(c, steps, name, nameSpan);
  if (found.kind !== "found" || found.item.kind !== "function") return abandon(c, args, span);

  const method = found.item;
  if (method.container?.attributes.lang === "drop") {
    c.error("E0040", "a destructor cannot be called by hand", nameSpan, { help: "use `drop(value)`" });
  }
  const callee = functionItem(method, itemArgs(c, method, found.containerArgs, expr.genericArgs, nameSpan), nameSpan);
  const { parameters, result } = normalizedSignature(c, callee.ty, nameSpan) as Signature;
  if (parameters.length - 1 !== args.length) {
    return wrongArgumentCount(c, "E0061", "method", parameters.length - 1, args, nameSpan);
  }
  const checked = checkArguments(c, { parameters: parameters.slice(1), result }, args, expected);
  return call(callee, [found.receiver, ...checked], result, span, nameSpan);
}
