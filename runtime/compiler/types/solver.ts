/**
 * Proves predicates. A predicate that cannot be decided yet is ambiguous, and waits until one of its variables is bound.
 * `select.ts` picks the impl or assumption behind a trait predicate; `normalize.ts` works out associated types.
 */
import type { Crate, Def, TraitDef } from "../resolve/defs.ts";
import type { Span } from "../syntax/span.ts";
import type { TypeContext } from "./context.ts";
import { type Environment, environmentOf, MONOMORPHIC_ENVIRONMENT } from "./environment.ts";
import { visibleCrates } from "./impl-index.ts";
import { normalize, project } from "./normalize.ts";
import { mapPredicate, type Predicate, typesOf } from "./predicate.ts";
import { type Source, select } from "./select.ts";
import { flagsOf, HAS_ALIAS, HAS_CLOSURE, HAS_OPAQUE, HAS_VARIABLE, type Ty, type Variable } from "./ty.ts";
import { collectVariables, InferenceTable, resolveType } from "./unify.ts";

/** Why something has to be proved. */
export interface Cause {
  readonly span: Span;
  /** What the user did that needs it, where that deserves its own message. */
  readonly usage?: "try" | "for" | "index" | { readonly operator: string };
  /** The item whose bound it is. */
  readonly requiredBy?: Def;
}

export interface Obligation {
  readonly predicate: Predicate;
  readonly cause: Cause;
  /** The obligation whose proof needs this one. */
  readonly parent: Obligation | undefined;
  readonly depth: number;
  /** The variables that it waits for, once it has been found ambiguous. */
  waitsFor: Variable[] | undefined;
}

/** Where new obligations come from and go to. */
export interface Sink {
  readonly cause: Cause;
  readonly parent: Obligation | undefined;
  readonly obligations: Obligation[];
}

export type Verdict = "holds" | "ambiguous" | "fails";

export const RECURSION_LIMIT = 96;

export function demand(sink: Sink, predicate: Predicate): void {
  const { cause, parent } = sink;
  sink.obligations.push({ predicate, cause, parent, depth: parent ? parent.depth + 1 : 0, waitsFor: undefined });
}

export function newSink(cause: Cause, parent?: Obligation): Sink {
  return { cause, parent, obligations: [] };
}

export class Solver {
  readonly table = new InferenceTable();
  /** The impls chosen for goals that are not settled. Their own obligations have been demanded already. */
  readonly chosenImpls = new Map<TraitDef, { readonly args: readonly Ty[]; readonly source: Source }[]>();
  /** How many selections and projections are under way, one inside another. */
  nesting = 0;
  /** Set when a proof was abandoned at the recursion limit. */
  hasOverflowed = false;
  /** The flags of types that normalisation can change. */
  readonly aliasFlags: number;
  /** The flags of types whose answers may yet change, and so are not cached. */
  readonly unsettledFlags: number;

  private constructor(
    readonly cx: TypeContext,
    readonly environment: Environment,
    readonly crates: readonly Crate[],
    /** The body being inferred, whose closures' signatures still hold variables. */
    readonly inferredBody: Def | undefined,
  ) {
    this.aliasFlags = HAS_ALIAS | (environment.revealsOpaque ? HAS_OPAQUE : 0);
    this.unsettledFlags = HAS_VARIABLE | (inferredBody ? HAS_CLOSURE : 0);
  }

  static inside(cx: TypeContext, owner: Def, environment = environmentOf(cx, owner)): Solver {
    return new Solver(cx, environment, visibleCrates(owner.crate), undefined);
  }

  static forInference(cx: TypeContext, owner: Def): Solver {
    return new Solver(cx, environmentOf(cx, owner), visibleCrates(owner.crate), owner);
  }

  static monomorphic(cx: TypeContext): Solver {
    return new Solver(cx, MONOMORPHIC_ENVIRONMENT, cx.crates, undefined);
  }

  /** Normalises a predicate and demands it. */
  demandNormalized(sink: Sink, predicate: Predicate): void {
    const hasAliases = flagsOf(typesOf(predicate)) & this.aliasFlags;
    demand(sink, hasAliases ? mapPredicate(predicate, (ty) => normalize(this, ty, sink)) : predicate);
  }

  /** Makes all the progress that is possible, and returns what is still ambiguous. */
  solve(obligations: readonly Obligation[], onFailure: (failed: Obligation) => void): Obligation[] {
    let queue = [...obligations];
    for (;;) {
      const { mark } = this.table;
      const waiting: Obligation[] = [];
      // Steps append to the queue as it is walked.
      for (const obligation of queue) {
        if (obligation.waitsFor?.every((variable) => !variable.value)) {
          waiting.push(obligation);
          continue;
        }
        const verdict = this.step(obligation, queue);
        if (verdict === "fails") onFailure(obligation);
        if (verdict !== "ambiguous") continue;
        obligation.waitsFor = [];
        for (const ty of typesOf(obligation.predicate)) collectVariables(ty, obligation.waitsFor);
        waiting.push(obligation);
      }
      if (waiting.length === 0 || this.table.mark === mark) return waiting;
      queue = waiting;
    }
  }

  /** Solves the obligations for a verdict on them all, keeping what that binds. */
  verdict(obligations: readonly Obligation[]): Verdict {
    if (obligations.length === 0) return "holds";
    let hasFailed = false;
    const waiting = this.solve(obligations, () => {
      hasFailed = true;
    });
    return hasFailed ? "fails" : waiting.length > 0 ? "ambiguous" : "holds";
  }

  /** A verdict that binds nothing. */
  evaluate(predicate: Predicate, span: Span): Verdict {
    return this.table.probe(() => {
      const sink = newSink({ span });
      this.demandNormalized(sink, predicate);
      return this.verdict(sink.obligations);
    });
  }

  /** Normalises a type that has no variables, or returns undefined if that cannot be done. */
  normalizeFully(ty: Ty, span: Span): Ty | undefined {
    if (!(ty.flags & this.aliasFlags)) return ty;
    const sink = newSink({ span });
    const normalized = normalize(this, ty, sink);
    if (this.verdict(sink.obligations) === "fails") return undefined;
    const resolved = resolveType(normalized);
    return resolved.flags & HAS_VARIABLE ? undefined : resolved;
  }

  private step(obligation: Obligation, queue: Obligation[]): Verdict {
    if (obligation.depth > RECURSION_LIMIT) {
      this.hasOverflowed = true;
      return "fails";
    }
    const { predicate, cause } = obligation;
    const sink: Sink = { cause, parent: obligation, obligations: queue };
    const outcome = predicate.kind === "trait" ? select(this, predicate, sink) : project(this, predicate.alias, sink);
    if (outcome === "ambiguous" || outcome === "fails") return outcome;
    return predicate.kind === "trait" || this.table.unify(outcome as Ty, predicate.value) ? "holds" : "fails";
  }
}
