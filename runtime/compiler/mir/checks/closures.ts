/** Checks what the type checker had to assume of closures, before their captures were known. */
import type { Closure, ClosureKind, TypedBody } from "../../types/typed-tree.ts";
import { walk } from "../../types/walk.ts";
import { closureInfo } from "../bodies.ts";
import { describePlace } from "./describe.ts";
import type { Reporter } from "./reporter.ts";

const TRAIT_NAMES: Record<ClosureKind, string> = { fn: "Fn", fnMut: "FnMut", fnOnce: "FnOnce" };
const BY_DEMAND: readonly ClosureKind[] = ["fnOnce", "fnMut", "fn"];

/**
 * Returns the way of calling each closure that its body must allow. Where a closure is written straight into a bound,
 * the bound is taken as right and the body is at fault; where it is first given a name, it is the other way round.
 */
export function checkClosures(report: Reporter, { value }: TypedBody): (closure: Closure) => ClosureKind {
  const named = new Set<Closure>();
  walk(value, (expr) => {
    if (expr.kind === "coerce" && expr.coercion === "functionPointer" && expr.operand.ty.kind === "closure") {
      const [capture] = closureInfo(report.cx, expr.operand.ty.head).captures;
      if (!capture) return;
      const secondary = [
        { span: capture.useSpan, message: `${describePlace(capture.place.local.place)} is captured here` },
      ];
      report.error("E0308", "mismatched types", expr.span, {
        label: "only a closure that captures nothing can be a function pointer",
        secondary,
      });
    } else if (expr.kind === "block") {
      for (const each of expr.statements)
        if (each.kind === "let" && each.initializer?.kind === "closure") named.add(each.initializer.closure);
    }
  });
  for (const closure of named) {
    const { kind } = closureInfo(report.cx, closure);
    const { requiredKind = "fnOnce" } = closure;
    if (BY_DEMAND.indexOf(requiredKind) <= BY_DEMAND.indexOf(kind)) continue;
    const [required, actual] = [TRAIT_NAMES[requiredKind], TRAIT_NAMES[kind]];
    report.error(
      "E0525",
      `expected a closure that implements the \`${required}\` trait, but this closure only implements \`${actual}\``,
      closure.span,
      {
        label: `it ${kind === "fnOnce" ? "moves a captured variable out" : "changes a captured variable"}`,
      },
    );
  }
  return (closure) => (named.has(closure) ? "fnOnce" : (closure.requiredKind ?? "fnOnce"));
}
