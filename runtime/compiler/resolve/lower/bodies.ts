import type * as ast from "../../syntax/ast.ts";
import type { Body, Local, Pattern } from "../body.ts";
import type { AnonymousConstDef } from "../defs.ts";
import type { AdtData, ConstData, FunctionData, StaticData } from "../item-defs.ts";
import { newId } from "../module.ts";
import { Scope } from "../scope.ts";
import { lowerBlock } from "./blocks.ts";
import { lowerExpr } from "./expressions.ts";
import { scopeOf } from "./generics.ts";
import { declareLocal, lowerParameterPatterns } from "./patterns.ts";

export function lowerFunctionBody(def: FunctionData, block: ast.Block): Body {
  const scope = scopeOf(def, "free");
  const { self, parameters } = def.syntax;
  const receiver: Pattern[] = [];
  if (self) {
    const local: Local = {
      kind: "local",
      name: "self",
      span: self.name.span,
      isMutable: self.isMutable && !self.isReference,
    };
    declareLocal(local, scope);
    receiver.push({ kind: "binding", local, byReference: undefined, subpattern: undefined, span: self.span });
  }
  return { parameters: [...receiver, ...lowerParameterPatterns(parameters, scope)], value: lowerBlock(block, scope) };
}

export function lowerConstBody(def: ConstData | StaticData, value: ast.Expr): Body {
  const scope = scopeOf(def, "free");
  scope.ribs = { kind: "constant", parent: scope.ribs };
  return { parameters: [], value: lowerExpr(value, scope) };
}

export function lowerAnonymousConst(value: ast.Expr, owner: AdtData): AnonymousConstDef {
  return lowerNestedConst(value, scopeOf(owner, "free"));
}

/** An array length, a const argument or a discriminant. */
export function lowerNestedConst(value: ast.Expr, outer: Scope): AnonymousConstDef {
  const { owner, crate, module } = outer;
  const scope = new Scope(owner, { kind: "constant", parent: outer.ribs });
  scope.module = module;
  scope.macroScope = outer.macroScope;
  scope.depth = outer.depth;
  scope.nesting = outer.nesting;
  return {
    kind: "anonymousConst",
    id: newId(),
    name: "{constant}",
    span: value.span,
    crate,
    module,
    visibility: "public",
    attributes: {},
    syntax: undefined,
    owner,
    body: { parameters: [], value: lowerExpr(value, scope) },
  };
}
