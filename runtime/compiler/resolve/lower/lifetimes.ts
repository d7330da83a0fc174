import type * as ast from "../../syntax/ast.ts";
import { type Span, subSpan } from "../../syntax/span.ts";
import type { Def } from "../defs.ts";
import { reportUndeclaredLifetime } from "../errors/unresolved-lifetime.ts";
import type { Rib, Scope } from "../scope.ts";
import type { Lifetime, LifetimeParam, TypeRef } from "../type-ref.ts";
import { lowerType } from "./types.ts";

export function findLifetime(name: string, innermost: Rib | undefined): LifetimeParam | undefined {
  for (let rib = innermost; rib; rib = rib.parent) {
    const param = rib.kind === "generics" ? rib.lifetimes.find((each) => each.name === name) : undefined;
    if (param) return param;
  }
  return undefined;
}

export function lowerLifetime(written: ast.Ident, scope: Scope): Lifetime {
  const { name, span } = written;
  if (name === "'_") return elidedLifetime(span, scope);
  const param = findLifetime(name, scope.ribs);
  if (param) scope.crate.names?.record(span, { kind: "lifetime", param });
  else if (name !== "'static") reportUndeclaredLifetime(written, scope);
  const lifetime: Lifetime = { target: param ?? (name === "'static" ? "static" : "error"), span };
  scope.seenLifetimes?.push(lifetime);
  return lifetime;
}

/** For `'_`, and for a reference without a lifetime. */
export function elidedLifetime(span: Span, scope: Scope): Lifetime {
  const { elision } = scope;
  if (elision === "forbidden") reportMissingLifetime(span, scope);
  else if (elision === "bound")
    scope.error("E0637", "a lifetime cannot be left out here", span, { help: "name it, as in `&'a T`" });
  const lifetime: Lifetime = { target: elision === "free" || elision === "implHeader" ? "elided" : "error", span };
  scope.seenLifetimes?.push(lifetime);
  return lifetime;
}

/** For a path to `def` that gives no lifetime arguments, as in `AccountInfo`. */
export function checkHiddenLifetimes(def: Def, name: ast.PathSegment, scope: Scope): void {
  if (!def.syntax || !("generics" in def.syntax)) return;
  const { params } = def.syntax.generics;
  if (params[0]?.kind !== "lifetime" || name.args?.args[0]?.kind === "lifetime") return;
  const { span } = name;
  for (const { kind } of params) if (kind === "lifetime") scope.seenLifetimes?.push({ target: "elided", span });
  if (scope.elision === "implHeader") {
    scope.error("E0726", "implicit elided lifetime not allowed here", span, { help: `write \`${name.name}<'_>\`` });
  } else if (scope.elision !== "free") reportMissingLifetime(span, scope, name);
}

function reportMissingLifetime(span: Span, scope: Scope, path?: ast.PathSegment): void {
  const { owner } = scope;
  const inScope = "declared" in owner ? owner.declared.lifetimes[0]?.name : undefined;
  const help =
    owner.kind === "function"
      ? "say which parameter the result borrows from, as in `fn f<'a>(x: &'a T) -> &'a T`, or return an owned value"
      : inScope
        ? `use \`${inScope}\``
        : `declare a lifetime, as in \`${owner.name}<'a>\`, and use it here`;
  const at = path?.args ? path.args.span.start + 1 : span.end;
  const text = path?.args ? `${inScope}, ` : path ? `<${inScope}>` : `${inScope} `;
  const canFix = inScope && owner.kind !== "function" && !span.expansion && (path || span.end - span.start === 1);
  const fixes = canFix ? [{ title: `Use \`${inScope}\``, edits: [{ span: subSpan(span, at, at), text }] }] : undefined;
  scope.error("E0106", "missing lifetime specifier", span, { label: "expected a named lifetime", help, fixes });
}

/** Lowers the parameters and result of a function, function pointer or `Fn` bound under the elision rules. */
export function lowerWithElision(
  inputs: readonly (() => TypeRef)[],
  hasSelf: boolean,
  output: () => TypeRef,
  scope: Scope,
): { parameters: TypeRef[]; returnType: TypeRef } {
  const { elision, seenLifetimes } = scope;
  const lenders: Lifetime[][] = [];
  scope.elision = "free";
  const parameters = inputs.map((lower) => {
    const seen: Lifetime[] = [];
    scope.seenLifetimes = seen;
    const type = lower();
    lenders.push(seen);
    return type;
  });
  const borrowsSelf = hasSelf && lenders[0].length > 0;
  const candidates = lenders.filter((seen) => seen.length > 0);
  const hasOneLender = candidates.length === 1 && isOneLifetime(candidates[0]);
  const hasError = candidates.some((seen) => seen.some(({ target }) => target === "error"));
  scope.elision = borrowsSelf || hasOneLender || hasError ? "free" : "forbidden";
  scope.seenLifetimes = undefined;
  const returnType = output();
  scope.elision = elision;
  scope.seenLifetimes = seenLifetimes;
  return { parameters, returnType };
}

function isOneLifetime(seen: readonly Lifetime[]): boolean {
  return seen.length === 1 || seen.every(({ target }) => target !== "elided" && target === seen[0].target);
}

export function lowerCallable(
  inputs: readonly ast.Type[],
  output: ast.Type | undefined,
  span: Span,
  scope: Scope,
): { parameters: TypeRef[]; returnType: TypeRef } {
  const { implTrait } = scope;
  scope.implTrait = undefined;
  const lowerOutput = (): TypeRef => (output ? lowerType(output, scope) : { kind: "tuple", elements: [], span });
  const result = lowerWithElision(
    inputs.map((input) => () => lowerType(input, scope)),
    false,
    lowerOutput,
    scope,
  );
  scope.implTrait = implTrait;
  return result;
}
