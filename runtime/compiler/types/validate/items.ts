/** Checks an item's declaration, as opposed to its body. */
import type { AdtDef, Def, FunctionDef, TraitDef } from "../../resolve/defs.ts";
import type { TypeRef } from "../../resolve/type-ref.ts";
import type { TypeContext } from "../context.ts";
import { displayType } from "../display.ts";
import { identityArgs, ownGenerics, supertraitPaths, traitAncestry, traitOfPath } from "../generics.ts";
import { aliasedType, declaredFieldType, declaredType, implSelfType, signatureOf } from "../items.ts";
import { traitRef, typesOf } from "../predicate.ts";
import { associatedTypeBounds, ownPredicates } from "../predicates-of.ts";
import { type AdtTy, adtType, HAS_ERROR, someType, substitute, type Ty } from "../ty.ts";
import { checkImpl } from "./impls.ts";
import { checkLifetimesUsed } from "./lifetimes.ts";
import { Prover } from "./prover.ts";
import { checkRepresentation } from "./representation.ts";

export function checkItem(cx: TypeContext, def: Def): void {
  if (def.kind === "module" || def.kind === "variant") return;
  ownPredicates(cx, def);
  const prover = new Prover(cx, def);
  switch (def.kind) {
    case "adt":
      checkAdt(prover, def);
      break;
    case "function":
      checkSignature(prover, def);
      break;
    case "const":
    case "static":
      if (def.kind === "static" || def.hasBody) prover.requireSized(declaredType(cx, def), def.type.span);
      else prover.requireWellFormed(declaredType(cx, def), def.type.span);
      break;
    case "typeAlias":
      if (def.container?.kind === "trait") associatedTypeBounds(cx, def);
      else if (def.container && def.type) prover.requireWellFormed(aliasedType(cx, def), def.type.span);
      else aliasedType(cx, def);
      break;
    case "trait":
      checkSupertraits(cx, def);
      break;
    case "impl":
      checkImpl(prover, def);
      break;
  }
  prover.finish();
}

function checkSignature(prover: Prover, def: FunctionDef): void {
  const { parameters, result } = signatureOf(prover.cx, def);
  for (const [index, ty] of parameters.entries()) prover.requireWellFormed(ty, def.parameters[index].span);
  if (def.hasSelf) checkReceiver(prover, def, parameters[0]);
  if (def.hasBody && result.kind === "dyn") {
    const help = "return `impl Trait` or `Box<dyn Trait>`";
    prover.cx.diagnostics.error("E0746", "a function cannot return a bare `dyn` type", def.returnType.span, { help });
  } else if (def.hasBody) prover.requireSized(result, def.returnType.span);
  else prover.requireWellFormed(result, def.returnType.span);
}

const SELF_POINTERS = ["Box", "Rc", "Arc", "Pin"];

/** `self` must be `Self`, or lead to it through references and the standard smart pointers. */
function checkReceiver(prover: Prover, { container, parameters }: FunctionDef, declared: Ty): void {
  const { cx } = prover;
  if (!container) return;
  const { span } = parameters[0];
  const self = prover.normalize(
    container.kind === "impl" ? implSelfType(cx, container) : identityArgs(container)[0],
    span,
  );
  let receiver = prover.normalize(declared, span);
  if ((self.flags | receiver.flags) & HAS_ERROR) return;
  const isPointer = (ty: Ty): boolean =>
    ty.kind === "reference" || (ty.kind === "adt" && SELF_POINTERS.includes(ty.head.name));
  while (receiver !== self && isPointer(receiver) && receiver.args.length > 0) receiver = receiver.args[0];
  if (receiver === self) return;
  const help = "it can be `Self`, or a reference, `Box`, `Rc`, `Arc` or `Pin` that leads to `Self`";
  const isGeneric = receiver.kind === "param" && receiver.head.owner !== container;
  cx.diagnostics.error(
    isGeneric ? "E0801" : "E0307",
    `\`${displayType(declared)}\` is not a valid type for \`self\``,
    span,
    { help },
  );
}

function checkSupertraits(cx: TypeContext, trait: TraitDef): void {
  const looping = supertraitPaths(trait).find((path) => {
    const supertrait = traitOfPath(path);
    return supertrait && traitAncestry(supertrait).has(trait);
  });
  if (looping) cx.diagnostics.error("E0391", `the trait \`${trait.name}\` is its own supertrait`, looping.span);
}

function checkAdt(prover: Prover, def: AdtDef): void {
  const { cx } = prover;
  const fields = def.variants.flatMap((variant) => variant.fields);
  const types = fields.map((field) => declaredFieldType(cx, field));
  if (types.some((ty) => containsInline(cx, ty, def, new Set([adtType(def, identityArgs(def))])))) {
    const help = "put the inner value behind a pointer, such as a `Box`";
    cx.diagnostics.error("E0072", `recursive type \`${def.name}\` has infinite size`, def.span, { help });
    return;
  }
  for (const [index, field] of fields.entries()) {
    const mayBeUnsized = def.adtKind === "struct" && index === fields.length - 1;
    if (mayBeUnsized) prover.requireWellFormed(types[index], field.type.span);
    else prover.requireSized(types[index], field.type.span);
    if (def.adtKind === "union") checkUnionField(prover, types[index], field.type);
  }
  checkRepresentation(cx, def);
  if (def.attributes.lang) return;
  checkLifetimesUsed(cx, def);
  const mentioned = [
    ...types,
    ...ownPredicates(cx, def).flatMap((each) => (each.kind === "projection" ? typesOf(each).slice(-1) : [])),
  ];
  for (const param of ownGenerics(def).params) {
    const isUsed = mentioned.some((ty) => someType(ty, (part) => part.kind === "error" || part.head === param));
    if (isUsed || param.kind === "constParam") continue;
    const help = "remove it, or hold it in a `PhantomData`";
    cx.diagnostics.error("E0392", `type parameter \`${param.name}\` is never used`, param.span, { help });
  }
}

function checkUnionField(prover: Prover, ty: Ty, written: TypeRef): void {
  const { cx } = prover;
  const needsNoDrop = ty.kind === "reference" || (ty.kind === "adt" && ty.head.attributes.lang === "manually_drop");
  if (needsNoDrop || prover.solver.evaluate(traitRef(cx.langTrait("copy"), [ty]), written.span) !== "fails") return;
  cx.diagnostics.error("E0740", "a union's field must be `Copy` or a `ManuallyDrop`", written.span);
}

/** Generic types can nest without ever repeating, so the search is bounded. */
const INLINE_SEARCH_LIMIT = 1000;

/** Whether a value of `ty` holds a `target` directly, with no pointer between. */
function containsInline(cx: TypeContext, ty: Ty, target: AdtDef, visited: Set<AdtTy>): boolean {
  if (ty.kind === "tuple" || ty.kind === "array")
    return ty.args.some((arg) => containsInline(cx, arg, target, visited));
  if (ty.kind !== "adt") return false;
  if (ty.head === target) return true;
  const cannotMentionTarget = ty.head.crate !== target.crate && ty.crate !== target.crate;
  if (cannotMentionTarget || visited.has(ty) || visited.size > INLINE_SEARCH_LIMIT) return false;
  visited.add(ty);
  return ty.head.variants.some(({ fields }) =>
    fields.some((field) => containsInline(cx, substitute(declaredFieldType(cx, field), ty.args), target, visited)),
  );
}
