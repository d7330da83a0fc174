import type { DiagnosticDetails } from "../../diagnostics.ts";
import type { BinaryOperator, JumpTarget, Local } from "../../resolve/body.ts";
import type { BodyOwner, Def, ModuleDef, VariantDef } from "../../resolve/defs.ts";
import type { TypeRef } from "../../resolve/type-ref.ts";
import type { Span } from "../../syntax/span.ts";
import type { MemberUse, TypeContext } from "../context.ts";
import { displayType } from "../display.ts";
import { lowerType, type TypeScope } from "../lower-type.ts";
import { normalize } from "../normalize.ts";
import { type Predicate, substitutePredicate, typesOf } from "../predicate.ts";
import { requiredPredicates } from "../predicates-of.ts";
import { reportUnproved } from "../report-unproved.ts";
import { type Cause, type Obligation, type Sink, Solver } from "../solver.ts";
import { ERROR, HAS_ALIAS, HAS_ERROR, HAS_VARIABLE, substitute, type Ty, type Variable, variableType } from "../ty.ts";
import type { TypedExpr } from "../typed-tree.ts";
import { type InferenceTable, isUnknown, resolveType, shallow } from "../unify.ts";
import { demandWellFormed } from "../well-formed.ts";
import type { Merger } from "./merger.ts";

export interface Breakable {
  /** Absent for `while` and `for`, which have no value. */
  readonly values: Merger | undefined;
  isLeft: boolean;
}

/** A call that `finish.ts` may replace once all types are known. */
export type ProvisionalCall =
  /** `Deref::deref` or `Index::index`, which becomes its `mut` twin if the place is changed. */
  | { readonly kind: "place"; readonly mutableTrait: "deref_mut" | "index_mut" }
  /** An operator's method, which becomes the built-in operation if the operands turn out to be primitive. */
  | { readonly kind: "operator"; readonly operator: BinaryOperator; readonly isAssignment: boolean }
  /** The `From::from` of `?`, which goes if it converts a type to itself. */
  | { readonly kind: "conversion" };

/** The state of one body's inference. The rules are functions over it, a file for each family of expressions. */
export class Checker {
  readonly solver: Solver;
  readonly table: InferenceTable;
  readonly scope: TypeScope;
  readonly locals: Map<Local, Ty>;
  readonly breakables = new Map<JumpTarget, Breakable>();
  readonly provisionalCalls = new Map<TypedExpr, ProvisionalCall>();
  /** Types that only a `!` has flowed into, which become `()` if nothing else decides them. */
  readonly divergingTypes: Ty[] = [];
  readonly numericVariables: Ty[] = [];
  /** Checks that wait until every type has its default. */
  readonly deferred: (() => void)[] = [];
  module: ModuleDef;
  /** Of the innermost function or closure; absent in a constant. */
  returnType: Ty | undefined = undefined;
  /** Whether the code checked so far in this branch never completes. */
  diverges = false;
  hasErrors = false;

  pending: Obligation[] = [];
  private settledMark = -1;
  private settledCount = 0;
  private readonly failedAt = new Set<Span>();

  constructor(
    readonly cx: TypeContext,
    readonly owner: BodyOwner,
  ) {
    this.solver = Solver.forInference(cx, owner);
    this.table = this.solver.table;
    this.scope = { cx, owner, infer: (span) => this.variable(span) };
    this.module = owner.module;
    this.locals = owner.crate.isLibrary ? new Map() : cx.localTypes;
  }

  noteMember(form: MemberUse["form"], ty: Ty, name: string, span: Span, variant?: VariantDef): void {
    const { owner, module } = this;
    if (!owner.crate.isLibrary) this.cx.memberUses.push({ form, ty, variant, name, span, owner, module });
  }

  variable(span: Span, sort: Variable["sort"] = "general"): Ty {
    const ty = variableType(sort, span);
    if (sort !== "general") this.numericVariables.push(ty);
    return ty;
  }

  sink(cause: Cause): Sink {
    return { cause, parent: undefined, obligations: this.pending };
  }

  demand(predicate: Predicate, cause: Cause): void {
    this.solver.demandNormalized(this.sink(cause), predicate);
  }

  demandPredicatesOf(def: Def, args: readonly Ty[], span: Span): void {
    const predicates = requiredPredicates(this.cx, def);
    const cause = { span, requiredBy: def };
    for (const predicate of predicates) this.demand(substitutePredicate(predicate, args), cause);
  }

  normalize(ty: Ty, cause: Cause): Ty {
    return ty.flags & HAS_ALIAS ? normalize(this.solver, ty, this.sink(cause)) : ty;
  }

  /** A declared type for the given arguments. */
  instantiate(declared: Ty, args: readonly Ty[], span: Span): Ty {
    const ty = substitute(declared, args);
    return ty.flags & HAS_ALIAS ? this.normalize(ty, { span }) : ty;
  }

  lowerType(ref: TypeRef): Ty {
    const ty = lowerType(this.scope, ref);
    if (!this.owner.crate.isLibrary) demandWellFormed(this.solver, ty, this.sink({ span: ref.span }));
    return this.normalize(ty, { span: ref.span });
  }

  /** Draws every conclusion that pending obligations allow. Never call it inside a probe. */
  settle(): void {
    if (this.table.mark === this.settledMark && this.pending.length === this.settledCount) return;
    this.pending = this.solver.solve(this.pending, (failed) => this.reportFailure(failed));
    this.settledMark = this.table.mark;
    this.settledCount = this.pending.length;
  }

  /** Tries every pending obligation again: one can wait on a closure's signature, which its own types do not show. */
  settleAfresh(): void {
    for (const obligation of this.pending) obligation.waitsFor = undefined;
    this.settledMark = -1;
    this.settle();
  }

  private reportFailure(failed: Obligation): void {
    this.hasErrors = true;
    const types = typesOf(failed.predicate).map(resolveType);
    const { span } = failed.cause;
    if (!this.failedAt.has(span) && !types.some((ty) => ty.flags & HAS_ERROR)) reportUnproved(this.solver, failed);
    this.failedAt.add(span);
    if (failed.predicate.kind === "projection") this.table.unify(failed.predicate.value, ERROR);
  }

  /** Everything that is known of a type by now. */
  resolve(ty: Ty): Ty {
    if (!(ty.flags & HAS_VARIABLE)) return ty;
    const resolved = resolveType(ty);
    if (!(resolved.flags & HAS_VARIABLE)) return resolved;
    this.settle();
    return resolveType(resolved);
  }

  /** A type whose outermost constructor has to be known at this point. */
  known(ty: Ty, span: Span): Ty {
    const resolved = this.resolve(ty);
    if (!isUnknown(resolved)) return resolved;
    if (!this.hasErrors) this.error("E0282", "type annotations needed", span, { label: "the type must be known here" });
    this.table.unify(resolved, ERROR);
    return ERROR;
  }

  error(code: string | undefined, message: string, span: Span, details?: DiagnosticDetails): TypedExpr {
    this.cx.diagnostics.error(code, message, span, details);
    return this.reported(span);
  }

  /** Stands for an expression whose fault has been reported. */
  reported(span: Span): TypedExpr {
    this.hasErrors = true;
    return { kind: "error", ty: ERROR, span };
  }

  /** An error about `subject`, unless that type is itself the result of one. */
  errorAbout(subject: Ty, code: string, message: string, span: Span, details?: DiagnosticDetails): TypedExpr {
    return resolveType(subject).flags & HAS_ERROR ? this.reported(span) : this.error(code, message, span, details);
  }

  mismatch(expected: Ty, found: Ty, span: Span, details?: DiagnosticDetails): TypedExpr {
    if ((resolveType(expected).flags | resolveType(found).flags) & HAS_ERROR) return this.reported(span);
    const label = `expected \`${displayType(expected)}\`, found \`${displayType(found)}\``;
    return this.error("E0308", "mismatched types", span, { label, ...details });
  }

  requireEqual(expected: Ty, found: Ty, span: Span): void {
    if (!this.table.unify(expected, found)) this.mismatch(expected, found, span);
  }

  isNever(ty: Ty): boolean {
    return shallow(ty).kind === "never";
  }
}
