import { identityArgs } from "../generics.ts";
import { typesOf } from "../predicate.ts";
import { inherentBounds } from "../predicates-of.ts";
import { closureType, type Ty } from "../ty.ts";
import type { Closure, TypedExpr } from "../typed-tree.ts";
import { shallow } from "../unify.ts";
import { unit } from "./build.ts";
import type { Checker } from "./checker.ts";
import { checkCoerced, type ExprOf } from "./expr.ts";
import { checkPattern } from "./patterns.ts";

interface ExpectedSignature {
  parameters?: readonly Ty[];
  result?: Ty;
}

/** Reads a signature off a function pointer, a `dyn Fn`, or the `Fn` bounds pending on a variable. */
function expectedSignature(c: Checker, expected: Ty | undefined): ExpectedSignature {
  const ty = expected && c.resolve(expected);
  if (!ty) return {};
  if (ty.kind === "functionPointer") return { parameters: ty.args.slice(0, -1), result: ty.args.at(-1) };
  const bounds = ty.kind === "variable" ? c.pending.map(({ predicate }) => predicate) : inherentBounds(c.cx, ty);
  const signature: ExpectedSignature = {};
  for (const bound of bounds) {
    const trait = bound.kind === "trait" ? bound.trait : bound.alias.head.container;
    const [self, inputs, result] = typesOf(bound);
    if (!trait?.attributes.lang?.startsWith("fn") || (ty.kind === "variable" && shallow(self) !== ty)) continue;
    if (shallow(inputs).kind === "tuple") signature.parameters ??= shallow(inputs).args;
    signature.result ??= result;
  }
  return signature;
}

export function checkClosure(c: Checker, expr: ExprOf<"closure">, expected: Ty | undefined): TypedExpr {
  const { span } = expr;
  const hoped = expectedSignature(c, expected);
  const hopedParameters = hoped.parameters?.length === expr.parameters.length ? hoped.parameters : undefined;
  const parameterTypes = expr.parameters.map(({ pattern, type }, index) => {
    const ty = type ? c.lowerType(type) : c.variable(pattern.span);
    // A disagreement is reported with the bound that it breaks.
    if (hopedParameters) c.table.unify(ty, hopedParameters[index]);
    return ty;
  });
  const returnType = expr.returnType ? c.lowerType(expr.returnType) : c.variable(span);
  if (hoped.result) c.table.unify(returnType, hoped.result);

  const closure: Closure = {
    id: span.start,
    owner: c.owner,
    span,
    isMove: expr.isMove,
    parameterTypes,
    returnType,
    parameters: expr.parameters.map(({ pattern }, index) => checkPattern(c, pattern, parameterTypes[index])),
    body: unit(span),
    requiredKind: undefined,
  };
  const { diverges, returnType: outerReturnType } = c;
  c.diverges = false;
  c.returnType = returnType;
  closure.body = checkCoerced(c, expr.body, returnType);
  c.diverges = diverges;
  c.returnType = outerReturnType;
  return { kind: "closure", ty: closureType(closure, identityArgs(c.owner)), span, closure };
}
