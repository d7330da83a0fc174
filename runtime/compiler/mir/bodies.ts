/** The MIR of functions, closures and constants, each built on first use and kept as long as its typed tree. */
import { CrateCache } from "../resolve/crate-cache.ts";
import type { BodyOwner } from "../resolve/defs.ts";
import type { Span } from "../syntax/span.ts";
import { typedBody } from "../types/check-body.ts";
import type { TypeContext } from "../types/context.ts";
import { getOrCreate } from "../types/memo.ts";
import type { Closure, TypedExpr, TypedPattern } from "../types/typed-tree.ts";
import { bindIrrefutable, declareVariables, scheduleVariables } from "./build-match.ts";
import { buildInto } from "./build-value.ts";
import { Builder, endOf } from "./builder.ts";
import { analyzeCaptures } from "./captures.ts";
import type { Block, Body, ClosureInfo } from "./mir.ts";
import type { MirLocal } from "./place.ts";
import { extendBorrows } from "./temporaries.ts";
import { needsDrop } from "./type-properties.ts";
import { reversePostorder } from "./visit.ts";

const bodies = new CrateCache<BodyOwner | Closure | TypedExpr, Body>();

function cached(owner: BodyOwner, key: BodyOwner | Closure | TypedExpr, build: () => Body): Body {
  return getOrCreate(bodies.in(owner.crate), key, build);
}

function buildParameters(b: Builder, patterns: readonly TypedPattern[]): MirLocal[] {
  const isPlain = (pattern: TypedPattern): pattern is TypedPattern & { kind: "binding" } =>
    pattern.kind === "binding" && !pattern.byReference && !pattern.subpattern;
  const parameters = patterns.map((pattern) =>
    b.newLocal("parameter", pattern.ty, pattern.span, isPlain(pattern) ? pattern.local : undefined),
  );
  for (const [index, pattern] of patterns.entries()) {
    const parameter = parameters[index];
    b.schedule(parameter, b.innermostScope);
    if (parameter.variable) {
      b.variables.set(parameter.variable, parameter.place);
    } else {
      const variables = declareVariables(b, pattern);
      bindIrrefutable(b, pattern, parameter.place, pattern.span);
      scheduleVariables(b, variables, b.innermostScope);
    }
  }
  return parameters;
}

/** Builds the parameters and the value. The value's temporaries are dropped before the parameters. */
function buildCode(b: Builder, patterns: readonly TypedPattern[], value: TypedExpr): MirLocal[] {
  b.pushScope();
  const parameters = buildParameters(b, patterns);
  b.withTemporaries(value.span, () => buildInto(b, b.result, value));
  b.jumpOut({ block: b.returnBlock, depth: 0 }, value.span);
  return parameters;
}

/** Sends jumps past blocks that only jump on, so that later passes never see those. */
function skipEmptyBlocks(blocks: readonly Block[]): void {
  const isEmpty = (block: Block): boolean =>
    block.statements.length === 0 && block.terminator.kind === "goto" && !block.isCold && !block.isLoopHead;
  for (const block of blocks) {
    const targets = block.terminator.targets as Block[];
    for (let index = 0; index < targets.length; index++) {
      while (isEmpty(targets[index])) targets[index] = targets[index].terminator.targets[0];
    }
  }
}

function finish(b: Builder, span: Span, parameters: MirLocal[], closure?: ClosureInfo): Body {
  skipEmptyBlocks(b.blocks);
  const { owner, locals } = b;
  const blocks = reversePostorder(b.entry);
  return { owner, crate: owner.crate, span, locals, parameters, blocks, closure, closures: [...b.closures] };
}

/** The body of an expression that is evaluated at compile time, with the generic parameters of `owner`. */
export function constantBody(cx: TypeContext, owner: BodyOwner, expr: TypedExpr): Body {
  return cached(owner, expr, () => {
    const b = new Builder(cx, owner, expr.ty, expr.span);
    b.constantRoot = expr;
    extendBorrows(b, expr, b.staticScope);
    return finish(b, expr.span, buildCode(b, [], expr));
  });
}

/** `owner` must be free of type errors. */
export function mirBody(cx: TypeContext, owner: BodyOwner): Body {
  return cached(owner, owner, () => {
    const { parameters, returnType, value } = typedBody(cx, owner);
    if (owner.kind !== "function") return constantBody(cx, owner, value);
    const b = new Builder(cx, owner, returnType, value.span);
    return finish(b, owner.span, buildCode(b, parameters, value));
  });
}

export function closureBody(cx: TypeContext, closure: Closure): Body {
  return cached(closure.owner, closure, () => {
    const b = new Builder(cx, closure.owner, closure.returnType, closure.body.span);
    const parameters = buildCode(b, closure.parameters, closure.body);
    const info = analyzeCaptures(b, closure);
    if (info.kind === "fnOnce") {
      for (const { place, mode } of info.captures) {
        if (mode !== "value" || !needsDrop(cx, place.ty)) continue;
        b.returnBlock.statements.push({ kind: "drop", place, isReplace: false, span: endOf(closure.body.span) });
      }
    }
    return finish(b, closure.span, parameters, info);
  });
}

/** An item's body, and those of its closures at any depth. */
export function bodiesOf(cx: TypeContext, owner: BodyOwner): Body[] {
  const withClosures = (body: Body): Body[] => [
    body,
    ...body.closures.flatMap((closure) => withClosures(closureBody(cx, closure))),
  ];
  return withClosures(mirBody(cx, owner));
}

export function closureInfo(cx: TypeContext, closure: Closure): ClosureInfo {
  return closureBody(cx, closure).closure as ClosureInfo;
}
