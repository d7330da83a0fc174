/** The regions that a body is given from outside, and what it may assume of them. */
import type { AdtDef, FunctionDef } from "../../resolve/defs.ts";
import { identityArgs } from "../../types/generics.ts";
import { implSelfType } from "../../types/items.ts";
import { lowerTraitRef } from "../../types/lower-bounds.ts";
import type { Body, ClosureInfo } from "../mir.ts";
import type { MirLocal } from "../place.ts";
import { Instantiation } from "./instantiation.ts";
import { annotated, type RegionType, regionsOf } from "./region-types.ts";
import { CALLER, type Region, type RegionGraph, STATIC } from "./regions.ts";
import { argumentTemplates, fieldTemplate, lifetimeBounds, scopeOf } from "./templates.ts";
import { TraitRelations } from "./traits.ts";

/** A region that outlasts the body. */
export interface Universal {
  /** Absent if it is elided. */
  readonly name: string | undefined;
  /** The parameter in whose type it first appears. */
  parameter?: MirLocal;
  /** Set on the region of an `impl Trait` result, which must be one of these. */
  readonly choices?: readonly Region[];
}

export interface Boundary {
  readonly parameters: readonly RegionType[];
  readonly result: RegionType;
  /** The types of a closure's fields. */
  readonly captures: readonly RegionType[];
  readonly universals: ReadonlyMap<Region, Universal>;
  /** Works out all that a function's signature promises, which is costly and seldom needed. A closure has none. */
  readonly promises?: () => RegionGraph;
  /** The meaning of a function's generics. */
  readonly generics?: Instantiation;
}

function baseUniversals(): Map<Region, Universal> {
  return new Map([
    [STATIC, { name: "'static" }],
    [CALLER, { name: undefined }],
  ]);
}

/** Records what must be true for a type to exist at all: in `&'a T`, that `T` outlives `'a`. */
function assumeWellFormed(relations: TraitRelations, type: RegionType, enclosing: readonly AdtDef[]): void {
  if (!type) return;
  const { ty, regions, args } = type;
  for (const arg of args) assumeWellFormed(relations, arg, enclosing);
  if (ty.kind === "reference") relations.outlives(args[0], regions[0]);
  if (ty.kind !== "adt" || regions.length === 0 || enclosing.includes(ty.head)) return;
  const def = ty.head;
  const use = new Instantiation(relations, def, identityArgs(def)).bind(def.generics.lifetimes, regions, args);
  use.isShallow = true;
  use.applyOutlives(def);
  for (const field of def.variants.flatMap((variant) => variant.fields)) {
    assumeWellFormed(relations, use.type(fieldTemplate(relations.cx, field)), [...enclosing, def]);
  }
}

/** The types in the header of the impl that a function belongs to. */
function headerTypes(relations: TraitRelations, generics: Instantiation, { container }: FunctionDef): RegionType[] {
  if (container?.kind !== "impl") return [];
  const self = generics.selfType(container);
  const scope = scopeOf(relations.cx, container);
  const path = container.trait;
  const header = path && lowerTraitRef(scope, path, implSelfType(relations.cx, container));
  if (!header || path.kind !== "resolved") return [self];
  return generics.arguments(
    argumentTemplates(scope, header.trait, path.args, header.args, [{ kind: "self", owner: container }]),
  ).args;
}

export function functionBoundary(relations: TraitRelations, def: FunctionDef, body: Body): Boundary {
  const { graph } = relations;
  const universals = baseUniversals();
  const universal = (description: Universal): Region => {
    const region = graph.fresh();
    universals.set(region, description);
    return region;
  };
  const generics = new Instantiation(relations, def, identityArgs(def));
  generics.create = (param) => universal({ name: param && `'${param.name.replace(/^'/, "")}` });
  generics.defineOpaque = (template) => {
    const [bound] = lifetimeBounds(template.ref.bounds);
    const choices = bound ? undefined : generics.namedCaptures(template);
    const hidden = choices ? universal({ name: undefined, choices }) : CALLER;
    return annotated(template.ty, [bound ? generics.region(bound) : hidden], []);
  };
  const header = headerTypes(relations, generics, def);
  const { parameters, result } = generics.functionSignature(def);
  for (const [index, type] of parameters.entries()) {
    for (const region of regionsOf(type)) {
      const described = universals.get(region);
      if (described) described.parameter ??= body.parameters[index];
    }
  }
  for (const scope of generics.scopes()) generics.applyOutlives(scope);
  relations.typeBounds.length = 0;
  const declared = graph.snapshot();
  const promises = (): RegionGraph => {
    const implied = new TraitRelations(relations.cx, declared, def, new Map());
    for (const type of [...header, ...parameters, result]) assumeWellFormed(implied, type, []);
    return declared;
  };
  generics.create = () => graph.fresh();
  return { parameters, result, captures: [], universals, promises, generics };
}

export function closureBoundary(relations: TraitRelations, { closure, captures: fields }: ClosureInfo): Boundary {
  const captures = fields.map(({ ty }) => relations.fresh(ty));
  const parameters = closure.parameterTypes.map((ty) => relations.fresh(ty));
  const result = relations.fresh(closure.returnType);
  const universals = baseUniversals();
  for (const type of [...captures, ...parameters, result])
    for (const region of regionsOf(type)) universals.set(region, { name: undefined });
  return { parameters, result, captures, universals };
}
