import type { Def } from "../../resolve/defs.ts";
import type { Span } from "../../syntax/span.ts";
import type { TypeContext } from "../context.ts";
import type { Environment } from "../environment.ts";
import { type Predicate, traitRef } from "../predicate.ts";
import { reportUnproved } from "../report-unproved.ts";
import { type Obligation, type Sink, Solver } from "../solver.ts";
import { ERROR, type Ty } from "../ty.ts";
import { demandWellFormed } from "../well-formed.ts";

/** Collects what a declaration has to satisfy, and reports what it does not. */
export class Prover {
  readonly solver: Solver;
  private readonly obligations: Obligation[] = [];

  constructor(
    readonly cx: TypeContext,
    owner: Def,
    environment?: Environment,
  ) {
    this.solver = Solver.inside(cx, owner, environment);
  }

  private sink(span: Span, requiredBy?: Def): Sink {
    return { cause: { span, requiredBy }, parent: undefined, obligations: this.obligations };
  }

  require(predicate: Predicate, span: Span, requiredBy?: Def): void {
    this.solver.demandNormalized(this.sink(span, requiredBy), predicate);
  }

  requireWellFormed(ty: Ty, span: Span): void {
    demandWellFormed(this.solver, ty, this.sink(span));
  }

  requireSized(ty: Ty, span: Span): void {
    this.requireWellFormed(ty, span);
    this.require(traitRef(this.cx.langTrait("sized"), [ty]), span);
  }

  /** A type that cannot be normalised is ill-formed, which is reported by itself. */
  normalize(ty: Ty, span: Span): Ty {
    return this.solver.normalizeFully(ty, span) ?? ERROR;
  }

  finish(): void {
    const reported = new Set<Span>();
    this.solver.solve(this.obligations, (failed) => {
      if (!reported.has(failed.cause.span)) reportUnproved(this.solver, failed);
      reported.add(failed.cause.span);
    });
  }
}
