/** Type-checks one body. Bodies are independent of each other, but for constants in types and `impl Trait`. */
import type { BodyOwner, FunctionDef } from "../resolve/defs.ts";
import type { TypeContext } from "./context.ts";
import { displayPredicate, displayType } from "./display.ts";
import { Checker } from "./infer/checker.ts";
import { coerce, tryCoerce } from "./infer/coerce.ts";
import { checkExpr } from "./infer/expr.ts";
import { Finisher } from "./infer/finish.ts";
import { checkPattern } from "./infer/patterns.ts";
import { mismatchAdvice } from "./infer/suggestions.ts";
import { declaredType, signatureOf } from "./items.ts";
import { memoize } from "./memo.ts";
import { inferredHiddenTypes } from "./opaque.ts";
import { mapPredicate, subjectOf } from "./predicate.ts";
import { opaqueBounds } from "./predicates-of.ts";
import { ERROR, F64, HAS_OPAQUE, HAS_PARAM, I32, type OpaqueDef, type Ty, UNIT, withArgs } from "./ty.ts";
import type { TypedBody, TypedExpr } from "./typed-tree.ts";
import { isUnknown, shallow } from "./unify.ts";

function failedBody(owner: BodyOwner): TypedBody {
  return {
    owner,
    parameters: [],
    returnType: ERROR,
    value: { kind: "error", ty: ERROR, span: owner.span },
    hasErrors: true,
  };
}

export const typedBody = memoize(checkBody, (cx, owner) => {
  cx.diagnostics.error("E0391", `the type of \`${owner.name}\` depends on its own body`, owner.span);
  return failedBody(owner);
});

function checkBody(cx: TypeContext, owner: BodyOwner): TypedBody {
  const { body, span } = owner;
  if (!body) return failedBody(owner);
  const c = new Checker(cx, owner);
  const hiddenTypes = new Map<OpaqueDef, Ty>();
  const signature =
    owner.kind === "function" ? signatureOf(cx, owner) : { parameters: [], result: declaredType(cx, owner) };
  const result =
    owner.kind === "function" ? openOpaqueTypes(c, owner, signature.result, hiddenTypes) : signature.result;
  const returnType = c.normalize(result, { span });
  if (owner.kind === "function") c.returnType = returnType;

  const parameters = body.parameters.map((pattern, index) =>
    checkPattern(c, pattern, c.normalize(signature.parameters[index], { span: pattern.span })),
  );
  const value = coerceResult(c, checkExpr(c, body.value, returnType), returnType);
  applyDefaults(c);
  for (const check of c.deferred) check();
  reportAmbiguity(c);

  const finisher = new Finisher(c);
  for (const parameter of parameters) finisher.pattern(parameter);
  const finished = finisher.expr(value);
  for (const [def, ty] of hiddenTypes) inferredHiddenTypes.set(def, finisher.type(ty, def.span));
  c.settle();
  if (owner.kind === "anonymousConst" && finisher.flags & HAS_PARAM && !c.hasErrors) {
    c.error(undefined, "a constant in a type cannot depend on generic parameters", value.span);
  }
  return { owner, parameters, returnType: finisher.type(returnType, span), value: finished, hasErrors: c.hasErrors };
}

/** Inside its own function, each `impl Trait` of the result is a variable that has to meet the bounds. */
function openOpaqueTypes(c: Checker, owner: FunctionDef, ty: Ty, hiddenTypes: Map<OpaqueDef, Ty>): Ty {
  if (!(ty.flags & HAS_OPAQUE)) return ty;
  const open = (part: Ty): Ty => openOpaqueTypes(c, owner, part, hiddenTypes);
  if (ty.kind !== "opaque") return withArgs(ty, ty.args.map(open));
  let hidden = hiddenTypes.get(ty.head);
  if (!hidden) {
    const { span } = ty.head;
    hidden = c.variable(span);
    hiddenTypes.set(ty.head, hidden);
    for (const bound of opaqueBounds(c.cx, ty.head)) c.demand(mapPredicate(bound, open), { span });
  }
  return hidden;
}

/** A function that just ends is blamed at its return type. */
function coerceResult(c: Checker, value: TypedExpr, returnType: Ty): TypedExpr {
  if (c.owner.kind !== "function" || value.kind !== "block" || value.tail) return coerce(c, value, returnType);
  const result = tryCoerce(c, value, returnType);
  if (!result && !c.hasErrors) {
    const label = `expected \`${displayType(returnType)}\`, but the body ends without a value`;
    c.mismatch(returnType, value.ty, c.owner.returnType.span, { label, ...mismatchAdvice(c, value, returnType) });
  }
  return result ?? value;
}

function applyDefaults(c: Checker): void {
  c.settleAfresh();
  for (const ty of c.numericVariables.map(shallow)) {
    if (ty.kind === "variable") c.table.unify(ty, c.hasErrors ? ERROR : ty.head.sort === "float" ? F64 : I32);
  }
  c.settle();
  for (const ty of c.divergingTypes) if (isUnknown(shallow(ty))) c.table.unify(ty, c.hasErrors ? ERROR : UNIT);
  c.settle();
}

function reportAmbiguity(c: Checker): void {
  c.settleAfresh();
  const undecided = c.pending.find(
    ({ predicate }) => predicate.kind === "trait" && predicate.trait.attributes.lang !== "sized",
  );
  if (!undecided || c.hasErrors) return;
  const { predicate, cause } = undecided;
  const item = cause.requiredBy;
  const lacksSelf =
    item?.kind === "function" && !item.hasSelf && predicate.kind === "trait" && item.container === predicate.trait;
  const code = lacksSelf && isUnknown(shallow(subjectOf(predicate))) ? "E0790" : "E0283";
  c.error(code, "type annotations needed", cause.span, {
    label: `more than one type satisfies \`${displayPredicate(predicate)}\``,
  });
}
