import type * as ast from "../../syntax/ast.ts";
import { joinSpans, type Span } from "../../syntax/span.ts";
import type { NameHolder } from "../binding.ts";
import type { TraitDef } from "../defs.ts";
import { reportMissingTraitItem, reportUnresolvedPath, reportWrongKind } from "../errors/unresolved-path.ts";
import { asHolder, lookupGlobal, lookupNext, lookupPathKeyword, PRIMITIVES } from "../lookup.ts";
import { checkBindingUse } from "../privacy.ts";
import type { Scope } from "../scope.ts";
import type { GenericArgs, Path, PathTarget, TypeRef } from "../type-ref.ts";
import { checkHiddenLifetimes } from "./lifetimes.ts";
import { type Found, lookupName, type ScopeTarget } from "./names.ts";
import { fitsUse, namespaceOf, type PathUse } from "./path-uses.ts";
import { allowsBareTrait, lowerGenericArgs, lowerType } from "./types.ts";

export function resolvedPath(
  target: PathTarget,
  span: Span,
  args?: GenericArgs,
  parentArgs?: GenericArgs,
  selfType?: TypeRef,
): Path {
  return { kind: "resolved", span, target, args, parentArgs, selfType };
}

/** The name that is all of `path`. */
export function loneName({ segments, isGlobal, qualifier }: ast.Path): ast.Ident | undefined {
  return segments.length === 1 && !isGlobal && !qualifier && !segments[0].args ? segments[0] : undefined;
}

export function lowerPath(path: ast.Path, use: PathUse, scope: Scope): Path {
  const { segments, span } = path;
  if (path.qualifier) return lowerQualifiedPath(path, path.qualifier, use, scope);
  const prefix = resolvePrefix(path, use, scope);
  if (!prefix) return { kind: "error", span };
  const { target, length } = prefix;
  const segment = segments[length - 1];
  const isWhole = length === segments.length;
  if (target.kind === "error") return { kind: "error", span };
  if (target.kind === "macro" || !fitsUse(target, isWhole ? use : "type")) {
    reportWrongKind(path, length, target, use, scope);
    return { kind: "error", span };
  }
  // In expressions and patterns, and before `::` anywhere but in a type, lifetimes are inferred.
  if ((use === "type" || use === "trait") && "syntax" in target && "crate" in target)
    checkHiddenLifetimes(target, segment, scope);
  const args = lowerGenericArgs(segment.args, scope);
  if (target.kind === "trait" && !isWhole) return lowerTraitItem(path, length, target, args, undefined, use, scope);
  const parentArgs =
    target.kind === "variant" && length > 1 ? lowerGenericArgs(segments[length - 2].args, scope) : undefined;
  const head = resolvedPath(
    target,
    isWhole ? span : joinSpans(segments[0].span, segment.args?.span ?? segment.span),
    args,
    parentArgs,
  );
  return isWhole ? head : lowerRelative({ kind: "path", path: head, span: head.span }, path, length, scope);
}

/** Follows a path through modules and into an enum's variants. Undefined after an error. */
function resolvePrefix(
  path: ast.Path,
  use: PathUse,
  scope: Scope,
): { target: ScopeTarget; length: number } | undefined {
  const { segments } = path;
  const { module, crate } = scope;
  let target: ScopeTarget | undefined;
  let index = 0;
  for (; index < segments.length; index++) {
    const segment = segments[index];
    const namespace = index === segments.length - 1 ? namespaceOf(use) : "type";
    const holder: NameHolder | undefined =
      target?.kind === "module" || target?.kind === "adt" ? asHolder(target) : undefined;
    if (target && !holder) break;
    const found: Found | undefined = holder
      ? lookupNext(holder, segments, index, namespace)
      : lookupFirst(path, namespace, scope);
    if (!found && holder?.kind === "adt") break;
    if (!found || (found.target.kind === "module" && index === segments.length - 1)) {
      // `use std::u64;` hides the type `u64` only from paths that name something in the module.
      const primitive =
        index <= 1 && !path.isGlobal && (holder || found) ? PRIMITIVES.get(segments[0].name) : undefined;
      if (primitive) return { target: primitive.target, length: 1 };
    }
    if (!found) {
      reportUnresolvedPath(path, index, holder, use, scope);
      return undefined;
    }
    if (holder?.kind === "module" && segments[index - 1].args) {
      scope.error("E0109", "a module takes no generic arguments", segments[index - 1].span);
    }
    target = found.target;
    if ("visibility" in found) checkBindingUse(found, segment, module);
    else if (!found.isBeyondConstant) crate.names?.record(segment.span, found.target);
    else {
      scope.error("E0435", "attempt to use a non-constant value in a constant", segment.span, {
        help: `declare \`${segment.name}\` with \`const\`; for a length known only at run time, use a \`Vec\``,
      });
      return undefined;
    }
  }
  return target && { target, length: index };
}

function lookupFirst({ segments, isGlobal }: ast.Path, namespace: "type" | "value", scope: Scope): Found | undefined {
  const [first] = segments;
  const keyword = namespace === "type" ? lookupPathKeyword(scope.module, first) : undefined;
  return keyword ?? (isGlobal ? lookupGlobal(scope.crate, first.name, namespace) : lookupName(first, namespace, scope));
}

/** The segments from `start` on, each looked up in the type before it. */
function lowerRelative(first: TypeRef, path: ast.Path, start: number, scope: Scope): Path {
  let base = first;
  for (let index = start; ; index++) {
    const { name, span: nameSpan, args } = path.segments[index];
    const isLast = index === path.segments.length - 1;
    const span = isLast ? path.span : joinSpans(base.span, nameSpan);
    const relative: Path = { kind: "relative", span, base, name, nameSpan, args: lowerGenericArgs(args, scope) };
    scope.crate.names?.memberNames.add(name);
    if (isLast) return relative;
    base = { kind: "path", path: relative, span };
  }
}

function lowerQualifiedPath(
  path: ast.Path,
  { type, trait }: NonNullable<ast.Path["qualifier"]>,
  use: PathUse,
  scope: Scope,
): Path {
  const selfType = lowerType(type, scope);
  if (!trait) return lowerRelative(selfType, path, 0, scope);
  const traitPath = lowerPath(trait, "trait", scope);
  if (traitPath.kind !== "resolved" || traitPath.target.kind !== "trait") return { kind: "error", span: path.span };
  return lowerTraitItem(path, 0, traitPath.target, traitPath.args, selfType, use, scope);
}

/** `Trait::item` or `<T as Trait>::item`, where the item is the segment at `index`. */
function lowerTraitItem(
  path: ast.Path,
  index: number,
  trait: TraitDef,
  traitArgs: GenericArgs | undefined,
  selfType: TypeRef | undefined,
  use: PathUse,
  scope: Scope,
): Path {
  const segment = path.segments[index];
  const isLast = index === path.segments.length - 1;
  const wantsType = !isLast || namespaceOf(use) === "type";
  const item = trait.items.find(({ name, kind }) => name === segment.name && (kind === "typeAlias") === wantsType);
  if (!item) {
    if (selfType || allowsBareTrait(path.span, scope)) reportMissingTraitItem(segment, trait, wantsType, scope);
    return { kind: "error", span: path.span };
  }
  scope.crate.names?.record(segment.span, item);
  if (isLast && !fitsUse(item, use)) {
    reportWrongKind(path, index + 1, item, use, scope);
    return { kind: "error", span: path.span };
  }
  const head = resolvedPath(item, path.span, lowerGenericArgs(segment.args, scope), traitArgs, selfType);
  return isLast ? head : lowerRelative({ kind: "path", path: head, span: path.span }, path, index + 1, scope);
}
