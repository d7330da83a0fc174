/** The rules about lifetime parameters that can be read off a declaration. The borrow checker has the rest. */
import type { AdtDef, FunctionDef, ImplDef } from "../../resolve/defs.ts";
import type { Bound, GenericArgs, Lifetime, LifetimeParam, Path, TypeRef } from "../../resolve/type-ref.ts";
import type { TypeContext } from "../context.ts";

function inArgs(args: GenericArgs | undefined): Lifetime[] {
  if (!args) return [];
  const types = [...args.args, ...args.bindings.map(({ type }) => type)];
  return [...args.lifetimes, ...types.flatMap((type) => (!type || type.kind === "const" ? [] : inType(type)))];
}

function inPath(path: Path | undefined): Lifetime[] {
  if (!path || path.kind === "error") return [];
  if (path.kind === "relative") return [...inType(path.base), ...inArgs(path.args)];
  return [...inArgs(path.args), ...inArgs(path.parentArgs), ...(path.selfType ? inType(path.selfType) : [])];
}

function inBound(bound: Bound): Lifetime[] {
  return bound.kind === "lifetime" ? [bound.lifetime] : inPath(bound.path);
}

function inType(type: TypeRef): Lifetime[] {
  switch (type.kind) {
    case "path":
      return type.path.kind === "error" ? [{ target: "error", span: type.span }] : inPath(type.path);
    case "reference":
      return [type.lifetime, ...inType(type.pointee)];
    case "pointer":
      return inType(type.pointee);
    case "tuple":
      return type.elements.flatMap(inType);
    case "array":
    case "slice":
      return inType(type.element);
    case "functionPointer":
      return [...type.parameters, type.returnType].flatMap(inType);
    case "dyn":
    case "opaque":
      return type.bounds.flatMap(inBound);
    case "error":
      return [{ target: "error", span: type.span }];
    default:
      return [];
  }
}

/** A part that failed to resolve might have mentioned anything. */
function mentions(lifetimes: readonly Lifetime[], param: LifetimeParam): boolean {
  return lifetimes.some(({ target }) => target === param || target === "error");
}

export function checkLifetimesUsed(cx: TypeContext, def: AdtDef): void {
  if (def.generics.lifetimes.length === 0) return;
  const used = def.variants.flatMap(({ fields }) => fields.flatMap(({ type }) => inType(type)));
  for (const param of def.generics.lifetimes) {
    if (mentions(used, param)) continue;
    const help = "remove it, or add a field that uses it";
    cx.diagnostics.error("E0392", `lifetime parameter \`${param.name}\` is never used`, param.span, { help });
  }
}

/** An associated type may only use the lifetimes that the impl's header decides. */
export function checkLifetimesConstrained(cx: TypeContext, impl: ImplDef): void {
  if (!impl.trait || impl.generics.lifetimes.length === 0) return;
  const bounds = impl.generics.predicates.flatMap((predicate) => predicate.bounds);
  const decided = [...inType(impl.selfType), ...inPath(impl.trait), ...bounds.flatMap(inBound)];
  const needed = impl.items.flatMap((item) => (item.kind === "typeAlias" && item.type ? inType(item.type) : []));
  for (const param of impl.generics.lifetimes) {
    if (!needed.some(({ target }) => target === param) || mentions(decided, param)) continue;
    cx.diagnostics.error("E0207", `nothing in this impl's header decides \`${param.name}\``, param.span);
  }
}

/** Lifetimes that are chosen when the function is named rather than when it is called. */
export function earlyBoundLifetimes({ generics, parameters, returnType }: FunctionDef): LifetimeParam[] {
  const constrained = [
    ...generics.predicates.flatMap(({ subject, bounds }) => [...inType(subject), ...bounds.flatMap(inBound)]),
    ...generics.lifetimes.flatMap(({ outlives }) => outlives),
  ];
  const isOnlyReturned = (param: LifetimeParam): boolean =>
    mentions(inType(returnType), param) && !mentions(parameters.flatMap(inType), param);
  return generics.lifetimes.filter(
    (param) => param.outlives.length > 0 || mentions(constrained, param) || isOnlyReturned(param),
  );
}
