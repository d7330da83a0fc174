/** `?`, spelled out as a `match` that returns early. */
import type { Span } from "../../syntax/span.ts";
import { displayType } from "../display.ts";
import { traitRef } from "../predicate.ts";
import { type AdtTy, adtType, NEVER, type Ty, UNIT } from "../ty.ts";
import type { TypedArm, TypedExpr } from "../typed-tree.ts";
import { isUnknown } from "../unify.ts";
import {
  call,
  coerced,
  construct,
  functionItem,
  hiddenVariable,
  methodOf,
  variantOf,
  variantPattern,
} from "./build.ts";
import type { Checker } from "./checker.ts";
import { coerce, valueSpan } from "./coerce.ts";
import { checkExpr, type ExprOf } from "./expr.ts";

/** For each type that `?` works on: the variants that go on and that leave, and which argument each carries. */
const TRY_TYPES: Record<string, { go: string; stop: string; output: number; residual?: number }> = {
  result: { go: "Ok", stop: "Err", output: 0, residual: 1 },
  option: { go: "Some", stop: "None", output: 0 },
  control_flow: { go: "Continue", stop: "Break", output: 1, residual: 0 },
};

function freshInstance(c: Checker, ty: AdtTy, expr: TypedExpr): AdtTy {
  return adtType(
    ty.head,
    ty.args.map(() => c.variable(expr.span)),
  );
}

export function checkTry(c: Checker, expr: ExprOf<"try">): TypedExpr {
  const { span } = expr;
  const scrutinee = checkExpr(c, expr.operand, undefined);
  const enclosing = c.resolve(c.returnType ?? UNIT);
  if (isUnknown(c.resolve(scrutinee.ty)) && enclosing.kind === "adt")
    c.table.unify(scrutinee.ty, freshInstance(c, enclosing, scrutinee));
  const ty = c.known(scrutinee.ty, span);
  const shape = ty.kind === "adt" ? TRY_TYPES[ty.head.attributes.lang ?? ""] : undefined;
  if (ty.kind !== "adt" || !shape) {
    const label = `this is \`${displayType(ty)}\``;
    return c.errorAbout(ty, "E0277", "`?` only works on a `Result` or an `Option`", valueSpan(scrutinee), { label });
  }
  const returned = freshInstance(c, ty, scrutinee);
  const mark = { ...span, start: Math.max(span.start, span.end - 1) };
  if (!c.table.unify(enclosing, returned)) {
    const isConvertible = ty.head.name === "Option" && enclosing.kind === "adt" && enclosing.head.name === "Result";
    const message = `\`?\` on \`${ty.head.name}\` needs a function that returns \`${ty.head.name}\`, not \`${displayType(enclosing)}\``;
    c.errorAbout(enclosing, "E0277", message, mark, {
      help: isConvertible ? "give the error with `.ok_or(…)?`" : undefined,
    });
  }

  const output = ty.args[shape.output];
  c.divergingTypes.push(output);
  const [outputBinding, outputValue] = hiddenVariable("value", output, span);
  const residual = shape.residual === undefined ? undefined : hiddenVariable("error", ty.args[shape.residual], span);
  const payload =
    residual && convertResidual(c, residual[1], returned.args[shape.residual as number], shape.stop === "Err", mark);
  const stop = variantOf(ty.head, shape.stop);
  const exit: TypedExpr = {
    kind: "return",
    ty: NEVER,
    span,
    value: construct(stop, payload ? [payload] : [], returned, span),
  };
  const arms: TypedArm[] = [
    {
      pattern: variantPattern(variantOf(ty.head, shape.go), [outputBinding], ty, span),
      guard: undefined,
      body: outputValue,
    },
    {
      pattern: variantPattern(stop, residual ? [residual[0]] : [], ty, span),
      guard: undefined,
      body: coerced("never", exit, output),
    },
  ];
  return { kind: "match", ty: output, span, scrutinee, arms, origin: "try" };
}

function convertResidual(c: Checker, value: TypedExpr, target: Ty, isError: boolean, mark: Span): TypedExpr {
  if (!isError) return coerce(c, value, target);
  const from = c.cx.langTrait("from");
  const args = [target, value.ty];
  c.demand(traitRef(from, args), { span: mark, usage: "try" });
  const converted = call(functionItem(methodOf(from), args, value.span), [value], target, value.span);
  c.provisionalCalls.set(converted, { kind: "conversion" });
  return converted;
}
