/** Which of a trait's methods can be called through `dyn`, and whether the others forbid such a type. */
import type { Def, FunctionDef, TraitDef } from "../resolve/defs.ts";
import type { TypeContext } from "./context.ts";
import { identityArgs, traitAncestry } from "./generics.ts";
import { signatureOf } from "./items.ts";
import { memoize } from "./memo.ts";
import { elaborate, ownPredicates } from "./predicates-of.ts";
import { HAS_OPAQUE, type Ty } from "./ty.ts";

function requiresSizedSelf(cx: TypeContext, def: Def, self: Ty): boolean {
  return elaborate(cx, ownPredicates(cx, def)).some(
    (predicate) =>
      predicate.kind === "trait" && predicate.trait.attributes.lang === "sized" && predicate.args[0] === self,
  );
}

/** An associated type of `Self` is fine, since the `dyn` type spells it out. */
function mentionsSelf(ty: Ty, self: Ty): boolean {
  if (ty.kind === "projection" && ty.args[0] === self) return false;
  return ty === self || ty.args.some((arg) => mentionsSelf(arg, self));
}

function whyNotDispatchable(cx: TypeContext, method: FunctionDef, self: Ty): string | undefined {
  if (!method.hasSelf) return "has no `self` parameter";
  if (method.generics.params.length > 0) return "is generic";
  const { parameters, result } = signatureOf(cx, method);
  if (result.flags & HAS_OPAQUE) return "returns `impl Trait`";
  return [...parameters.slice(1), result].some((ty) => mentionsSelf(ty, self)) ? "mentions `Self`" : undefined;
}

export const dispatchableMethods = memoize((cx, trait: TraitDef): readonly FunctionDef[] => {
  const [self] = identityArgs(trait);
  return trait.items.filter(
    (item): item is FunctionDef =>
      item.kind === "function" && !requiresSizedSelf(cx, item, self) && !whyNotDispatchable(cx, item, self),
  );
});

/** Why there can be no `dyn` type of the trait, if there cannot. */
export function whyNotDynCompatible(cx: TypeContext, trait: TraitDef): string | undefined {
  for (const member of traitAncestry(trait)) {
    if (member.attributes.lang === "sized") return "it requires `Self: Sized`";
    const [self] = identityArgs(member);
    const passesSelf = ownPredicates(cx, member).some(
      (each) =>
        each.kind === "trait" && each.args[0] === self && each.args.slice(1).some((arg) => mentionsSelf(arg, self)),
    );
    if (passesSelf) return "a supertrait of it has `Self` as an argument";
    for (const item of member.items) {
      if (item.kind === "const") return `it has the associated constant \`${item.name}\``;
      if (item.kind !== "function" || requiresSizedSelf(cx, item, self)) continue;
      const reason = whyNotDispatchable(cx, item, self);
      if (reason) return `\`${item.name}\` ${reason}`;
    }
  }
  return undefined;
}
