/** Drop elaboration: decides what each drop has left to do, with a run-time flag where that depends on the route. */
import type { VariantDef } from "../resolve/defs.ts";
import type { Span } from "../syntax/span.ts";
import type { TypeContext } from "../types/context.ts";
import { memoize } from "../types/memo.ts";
import { BOOL } from "../types/ty.ts";
import {
  analyzeInitialization,
  applyTo,
  EMPTY,
  factsBelow,
  INITIALIZED,
  isInitializedOnEntry,
  type State,
  statementChanges,
} from "./initialization.ts";
import type { Block, Body, DropPlan, Statement } from "./mir.ts";
import { elementOf, isOwned, type MovePath, MovePaths, unitsOf, variantOf } from "./move-paths.ts";
import { MirLocal, type Place } from "./place.ts";
import { fieldTypeIn, isBox, knownLength, needsDrop } from "./type-properties.ts";
import { copyBlocks, visitBlocks } from "./visit.ts";

/** Every part that a place owns, in the order in which they are dropped. */
function partsOf(cx: TypeContext, body: Body, place: Place): Place[] {
  const { ty } = place;
  if (isBox(ty)) return [place.deref()];
  if (ty.kind === "tuple") return ty.args.map((element, index) => place.field(index, element));
  if (ty.kind !== "adt") return Array.from({ length: knownLength(ty) ?? 0 }, (_, index) => elementOf(place, index));
  return ty.head.variants.flatMap((variant) =>
    variant.fields.map((field) => place.field(field.index, fieldTypeIn(cx, body.owner, ty, field), variant)),
  );
}

/** Tracks what is dropped. A path with children has one for every part that needs dropping, in order. */
function gatherPaths(cx: TypeContext, body: Body): MovePaths {
  const paths = new MovePaths();
  visitBlocks(body.blocks, (place, access) => {
    if (access === "drop" && isOwned(place)) paths.add(place.local.place);
  });
  if (paths.all.length === 0) return paths;
  visitBlocks(body.blocks, (place, access) => {
    if ((access !== "move" && access !== "drop") || !place.base || !paths.get(place.local.place)) return;
    if (isOwned(place) && needsDrop(cx, place.ty)) for (const unit of unitsOf(place)) paths.add(unit);
  });
  for (const path of paths.all) {
    if (path.children.length === 0) continue;
    const parts = partsOf(cx, body, path.place).filter((part) => needsDrop(cx, part.ty));
    const ordered = parts.map((part) => paths.add(part));
    path.children.splice(0, path.children.length, ...new Set([...ordered, ...path.children]));
  }
  paths.seal();
  return paths;
}

class Planner {
  readonly flags = new Map<MovePath, MirLocal>();

  constructor(private readonly locals: MirLocal[]) {}

  plan(path: MovePath, state: State): DropPlan | undefined {
    const facts = factsBelow(state, path);
    if (!(facts & INITIALIZED)) return undefined;
    const { place } = path;
    if (path.children.length === 0) return this.guard(path, state, { kind: "whole", place });
    const plans = path.children.flatMap((child) => this.plan(child, state) ?? []);
    if (plans.length === 0) return undefined;
    if (!(facts & EMPTY)) return { kind: "whole", place };
    if (!variantOf(plans[0].place)) return { kind: "parts", place, plans };
    const byVariant = new Map<VariantDef, DropPlan>();
    for (const variant of plans.map((plan) => variantOf(plan.place) as VariantDef)) {
      byVariant.set(variant, {
        kind: "parts",
        place,
        plans: plans.filter((plan) => variantOf(plan.place) === variant),
      });
    }
    return this.guard(path, state, { kind: "byVariant", place, plans: byVariant });
  }

  private guard(path: MovePath, state: State, plan: DropPlan): DropPlan {
    if (!(state[path.start] & EMPTY)) return plan;
    let flag = this.flags.get(path);
    if (!flag) {
      flag = new MirLocal(this.locals.length, "temporary", BOOL, path.place.local.span, undefined);
      this.locals.push(flag);
      this.flags.set(path, flag);
    }
    return { kind: "ifFlag", flag, place: path.place, plan };
  }
}

function setFlag(flag: MirLocal, isSet: boolean, span: Span): Statement {
  const operand = { kind: "integer", ty: BOOL, value: isSet ? 1n : 0n } as const;
  return { kind: "assign", place: flag.place, value: { kind: "use", operand }, span };
}

/** A drop needs no update of its own: the end of storage or an assignment follows, unless the function returns. */
function maintainFlags(blocks: readonly Block[], paths: MovePaths, flags: Planner["flags"], span: Span): void {
  for (const block of blocks) {
    const statements: Statement[] = [];
    if (block.index === 0)
      for (const [path, flag] of flags) statements.push(setFlag(flag, isInitializedOnEntry(path), span));
    for (const statement of block.statements) {
      statements.push(statement);
      if (statement.kind === "drop" || statement.kind === "live") continue;
      statementChanges(paths, statement, ({ start, end }, fact) => {
        for (const [path, flag] of flags) {
          if (path.start >= start && path.start < end)
            statements.push(setFlag(flag, fact === INITIALIZED, statement.span));
        }
      });
    }
    block.statements = statements;
  }
}

/** The body in which every drop that is left drops only what is there. */
export const elaborateDrops = memoize((cx, body: Body): Body => {
  const paths = gatherPaths(cx, body);
  if (paths.all.length === 0) return body;
  const states = analyzeInitialization(body, paths);
  const locals = [...body.locals];
  const planner = new Planner(locals);
  const blocks = copyBlocks(body.blocks);
  for (const block of blocks) {
    const state = states[block.index];
    const apply = applyTo(state);
    const statements: Statement[] = [];
    for (const statement of block.statements) {
      const path = statement.kind === "drop" ? paths.get(statement.place) : undefined;
      const plan = path && planner.plan(path, state);
      if (!path || plan?.kind === "whole") statements.push(statement);
      else if (plan && statement.kind === "drop") statements.push({ ...statement, plan });
      statementChanges(paths, statement, apply);
    }
    block.statements = statements;
  }
  if (planner.flags.size > 0) maintainFlags(blocks, paths, planner.flags, body.span);
  return { ...body, locals, blocks };
});
