import { whyNotDynCompatible } from "./dyn-compatibility.ts";
import { substitutePredicate, traitRef, traitRefOfProjection } from "./predicate.ts";
import { ownPredicates } from "./predicates-of.ts";
import type { Sink, Solver } from "./solver.ts";
import type { Ty } from "./ty.ts";

/** Demands what a written type presupposes: the bounds of its structs, and sized elements. */
export function demandWellFormed(solver: Solver, ty: Ty, sink: Sink): void {
  const { cx } = solver;
  if (ty.kind === "opaque") return;
  for (const arg of ty.args) demandWellFormed(solver, arg, sink);
  if (ty.kind === "adt") {
    const own = { ...sink, cause: { span: sink.cause.span, requiredBy: ty.head } };
    for (const predicate of ownPredicates(cx, ty.head))
      solver.demandNormalized(own, substitutePredicate(predicate, ty.args));
  } else if (ty.kind === "projection") {
    solver.demandNormalized(sink, traitRefOfProjection(ty));
  } else if (ty.kind === "array" || ty.kind === "slice" || ty.kind === "tuple") {
    const elements = ty.kind === "tuple" ? ty.args.slice(0, -1) : [ty.args[0]];
    for (const element of elements) solver.demandNormalized(sink, traitRef(cx.langTrait("sized"), [element]));
  } else if (ty.kind === "dyn" && ty.head.trait) {
    const obstacle = whyNotDynCompatible(cx, ty.head.trait);
    const message = `the trait \`${ty.head.trait.name}\` cannot be used with \`dyn\`: ${obstacle}`;
    if (obstacle) cx.diagnostics.error("E0038", message, sink.cause.span);
  }
}
