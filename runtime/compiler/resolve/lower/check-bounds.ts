/** The rules about bounds and generic parameters that need no types. */
import type * as ast from "../../syntax/ast.ts";
import type { Span } from "../../syntax/span.ts";
import { type Tokens, tokensOf } from "../../syntax/token.ts";
import type { Scope } from "../scope.ts";
import type { LifetimeParam } from "../type-ref.ts";

export function checkBounds(bounds: readonly ast.Bound[], outerBinder: readonly LifetimeParam[], scope: Scope): void {
  const [, relaxedAgain] = bounds.filter((bound) => bound.kind === "trait" && bound.isMaybe);
  if (relaxedAgain) scope.error("E0203", "a bound is relaxed twice", relaxedAgain.span);
  for (const bound of bounds) {
    if (bound.kind !== "trait") continue;
    if (bound.binder.length > 0 && outerBinder.length > 0)
      scope.error("E0316", "one `for<...>` cannot be inside another", bound.span);
    const args = bound.path.segments.at(-1)?.args;
    const names =
      args?.args.flatMap((arg) => (arg.kind === "binding" && arg.type && !arg.name.args ? arg.name.name : [])) ?? [];
    if (args && new Set(names).size < names.length)
      scope.error("E0719", "an associated type is given twice", args.span);
    const [inputs, output] = args?.isParenthesized ? args.args : [];
    if (inputs?.kind === "type" && output.kind === "binding")
      checkBinderUse("E0582", bound.binder, [inputs.type], output.type, scope);
  }
}

function mentions(node: ast.Node, name: string): boolean {
  const search = (trees: Tokens): boolean =>
    trees.some(
      (tree) =>
        tree.text === name ||
        (tree.kind === "group" && search(tree.trees)) ||
        (tree.kind === "fragment" && mentions(tree.parsed.node, name)),
    );
  return search(tokensOf(node));
}

/** A result can only use the lifetimes of a `for<...>` that the inputs decide. */
export function checkBinderUse(
  code: string,
  binder: readonly ast.GenericParam[],
  inputs: readonly ast.Type[],
  output: ast.Type | undefined,
  scope: Scope,
): void {
  const free =
    output &&
    binder.find(({ name }) => mentions(output, name.name) && !inputs.some((input) => mentions(input, name.name)));
  if (free) scope.error(code, `the result uses \`${free.name.name}\`, which no input does`, output.span);
}

export function checkObjectBounds(bounds: readonly ast.Bound[], scope: Scope): void {
  const [, second] = bounds.filter(({ kind }) => kind === "lifetime");
  if (second) scope.error("E0226", "a trait object can only have one lifetime bound", second.span);
}

/** `impl Into<impl Debug>` is refused; `impl Iterator<Item = impl Debug>` is not. */
export function checkImplBounds(bounds: readonly ast.Bound[], scope: Scope): void {
  const args = bounds.flatMap((bound) =>
    bound.kind === "trait" ? (bound.path.segments.at(-1)?.args?.args ?? []) : [],
  );
  for (const arg of args) {
    if (arg.kind === "type" && arg.type.kind === "impl")
      scope.error("E0666", "nested `impl Trait` is not allowed", arg.type.span);
  }
}

/** Returns false if the parameter's type or default names something that it may not, and so must not be lowered. */
export function checkParamDependencies(
  param: ast.GenericParam,
  all: readonly ast.GenericParam[],
  scope: Scope,
): boolean {
  const fail = (code: string, message: string, span: Span): false => {
    scope.error(code, message, span);
    return false;
  };
  const { type, default: fallback } = param;
  if (type && all.some(({ name }) => type.kind === "path" && type.path.segments[0].name === name.name)) {
    return fail("E0770", "a const parameter's type cannot depend on other parameters", type.span);
  }
  if (fallback?.kind !== "type") return true;
  const later = all
    .slice(all.indexOf(param))
    .find(({ kind, name }) => kind === "type" && startsPathIn(fallback.type, name.name));
  if (later)
    return fail(
      "E0128",
      `a default cannot use \`${later.name.name}\`, which is not declared before it`,
      fallback.type.span,
    );
  return (
    scope.owner.kind !== "adt" ||
    !mentions(fallback.type, "Self") ||
    fail("E0735", "a default cannot use `Self`", fallback.type.span)
  );
}

function startsPathIn(type: ast.Type, name: string): boolean {
  return tokensOf(type).some(
    (tree, index, all) => tree.text === name && all[index - 1]?.text !== "::" && all[index + 1]?.text !== "=",
  );
}
