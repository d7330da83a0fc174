/** Gives each local a type with regions, and gathers what the body's statements require of those. */
import type { FunctionDef } from "../../resolve/defs.ts";
import type { Span } from "../../syntax/span.ts";
import { getOrCreate } from "../../types/memo.ts";
import type { AdtTy, Ty } from "../../types/ty.ts";
import type { Body, Capture, Operand, Rvalue, RvalueOf, StatementOf } from "../mir.ts";
import type { Place, Step } from "../place.ts";
import type { Boundary } from "./boundary.ts";
import { Instantiation, type RegionSignature } from "./instantiation.ts";
import { annotated, hasRegions, type RegionType } from "./region-types.ts";
import type { Cause, Region } from "./regions.ts";
import type { TraitRelations } from "./traits.ts";
import { INVARIANT } from "./variance.ts";

export class Constraints {
  /** The region of each borrow that others must respect. */
  readonly loanRegions = new Map<Rvalue, Region>();
  private readonly types = new Map<Place, { type: RegionType }>();
  /** The reference through which a closure reaches each place that it does not hold itself. */
  private readonly capturedThrough = new Map<Place, Region>();

  constructor(
    private readonly relations: TraitRelations,
    private readonly body: Body,
    private readonly boundary: Boundary,
  ) {
    for (const [index, { place }] of body.parameters.entries())
      this.types.set(place, { type: boundary.parameters[index] });
    for (const [index, capture] of (body.closure?.captures ?? []).entries())
      this.addCapture(capture, boundary.captures[index]);
  }

  private addCapture({ place, mode }: Capture, type: RegionType): void {
    this.types.set(place, { type: mode === "value" ? type : type?.args[0] });
    if (type && mode !== "value") this.capturedThrough.set(place, type.regions[0]);
  }

  typeOf(place: Place): RegionType {
    if (!hasRegions(this.relations.cx, place.ty)) return undefined;
    return getOrCreate(this.types, place, () => ({ type: this.computeType(place) })).type;
  }

  private computeType({ base, step, ty }: Place): RegionType {
    if (!base || !step) return this.relations.fresh(ty);
    const whole = this.typeOf(base);
    if (step.kind === "subslice") return whole;
    if (step.kind !== "field") return whole?.args[0];
    return base.ty.kind === "adt" ? this.fieldType(whole, base.ty, step) : whole?.args[step.index];
  }

  private fieldType(
    whole: RegionType,
    ty: AdtTy,
    { variant, index }: Pick<Step & { kind: "field" }, "variant" | "index">,
  ): RegionType {
    return this.relations.field(whole, ty, variant ?? ty.head.variants[0], index);
  }

  operandType(operand: Operand): RegionType {
    return operand.kind === "copy" || operand.kind === "move" ? this.typeOf(operand.place) : undefined;
  }

  private because(kind: Cause["kind"], span: Span): void {
    this.relations.graph.cause = { kind, span };
  }

  gather(): void {
    for (const local of this.body.locals) {
      if (!local.annotation || !hasRegions(this.relations.cx, local.place.ty)) continue;
      const { owner } = this.body;
      const generics = this.boundary.generics ?? new Instantiation(this.relations, owner as FunctionDef, []);
      generics.isInBody = true;
      generics.isShallow = !this.boundary.generics;
      this.because("annotation", local.annotation.span);
      this.relations.relate(this.typeOf(local.place), generics.written(local.annotation), INVARIANT);
    }
    for (const block of this.body.blocks) {
      for (const statement of block.statements) if (statement.kind === "assign") this.assignment(statement);
    }
  }

  private assignment({ place, value, span }: StatementOf<"assign">): void {
    const { relations } = this;
    const { local } = place;
    // Each `return` has a type of its own, so that a constraint on the result can be traced to one of them.
    const target = local.role === "result" ? relations.fresh(place.ty) : this.typeOf(place);
    const isAssignment = place.base !== undefined || local.variable !== undefined;
    this.because(isAssignment ? "assignment" : "other", span);
    this.flowInto(target, place.ty, value, span);
    if (local.role !== "result") return;
    this.because("return", span);
    relations.relate(target, this.boundary.result);
  }

  private flowInto(target: RegionType, ty: Ty, value: Rvalue, span: Span): void {
    const { relations } = this;
    switch (value.kind) {
      case "use":
        relations.relate(this.operandType(value.operand), target);
        break;
      case "coerce":
        relations.relate(this.operandType(value.operand), target);
        if (value.coercion === "unsize" && target?.args[0]?.ty.kind === "dyn") {
          relations.typeOutlives(undefined, value.operand.ty.args[0], target.args[0].regions[0]);
        }
        break;
      case "borrow":
        if (ty.kind === "reference") relations.relate(this.borrow(value, ty), target);
        break;
      case "repeat":
        relations.relate(this.operandType(value.operand), target?.args[0]);
        break;
      case "aggregate":
        this.aggregate(target, ty, value);
        break;
      case "call": {
        const callee = value.callee.ty;
        const isRelevant =
          target ||
          [...callee.args, ...value.args.map((arg) => arg.ty)].some(
            (each) => hasRegions(relations.cx, each) || each.kind === "param",
          );
        if (callee.kind === "function" && isRelevant)
          this.call(() => relations.signature(callee.head, callee.args), value.args, target, span);
        break;
      }
      case "closureCall": {
        const [environment, ...args] = value.args;
        const type = this.operandType(environment);
        const closure = environment.ty.kind === "reference" ? type?.args[0] : type;
        this.call(() => relations.closureSignature(value.closure.head, closure), args, target, span);
        break;
      }
    }
  }

  private call(instantiate: () => RegionSignature, args: readonly Operand[], target: RegionType, span: Span): void {
    const { relations } = this;
    const { cause } = relations.graph;
    this.because("argument", span);
    const { parameters, result } = instantiate();
    for (const [index, arg] of args.entries()) relations.relate(this.operandType(arg), parameters[index]);
    relations.graph.cause = cause;
    relations.relate(result, target);
  }

  private aggregate(target: RegionType, ty: Ty, { variant, operands, unionField }: RvalueOf<"aggregate">): void {
    if (ty.kind === "closure") this.relations.applySummary(ty.head, [target]);
    for (const [position, operand] of operands.entries()) {
      const type = this.operandType(operand);
      if (!type) continue;
      const index = ty.kind === "array" ? 0 : (unionField ?? position);
      this.relations.relate(
        type,
        ty.kind === "adt" ? this.fieldType(target, ty, { variant, index }) : target?.args[index],
      );
    }
  }

  /** Borrowing through a reference keeps that reference's own loan alive, and so on inwards until one is shared. */
  private borrow(value: RvalueOf<"borrow">, ty: Ty): RegionType {
    const { graph } = this.relations;
    const region = graph.fresh();
    this.loanRegions.set(value, region);
    for (let place: Place | undefined = value.place; place; place = place.base) {
      if (this.body.closure?.captures.some((capture) => capture.place === place)) {
        const through = this.capturedThrough.get(place);
        if (through !== undefined) graph.outlives(through, region);
        break;
      }
      const pointer = place.step?.kind === "deref" ? (place.base as Place) : undefined;
      if (!pointer || pointer.ty.kind === "adt") continue;
      const [own] = this.typeOf(pointer)?.regions ?? [];
      if (own !== undefined) graph.outlives(own, region);
      if (pointer.ty.kind === "pointer" || !pointer.ty.head) break;
    }
    return annotated(ty, [region], [this.typeOf(value.place)]);
  }
}
