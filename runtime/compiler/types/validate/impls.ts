/** Checks that an impl is complete and agrees with its trait. */
import type { AssociatedDef, FunctionDef, ImplDef, TraitDef } from "../../resolve/defs.ts";
import type { TypeContext } from "../context.ts";
import { displayPredicate, displayType } from "../display.ts";
import { assumptionsOf, environmentFrom } from "../environment.ts";
import { identityArgs, ownGenerics } from "../generics.ts";
import { declaredFieldType, declaredType, implSelfType, implTraitRef, signatureOf } from "../items.ts";
import { substitutePredicate, type TraitRef, traitRef } from "../predicate.ts";
import { associatedTypeBounds, ownPredicates } from "../predicates-of.ts";
import { Solver } from "../solver.ts";
import { type AdtTy, HAS_ERROR, HAS_OPAQUE, paramType, substitute, type Ty } from "../ty.ts";
import { describeDef, plural, quotedList } from "../wording.ts";
import { checkCoherence } from "./coherence.ts";
import { checkLifetimesConstrained, earlyBoundLifetimes } from "./lifetimes.ts";
import { Prover } from "./prover.ts";

export function checkImpl(prover: Prover, impl: ImplDef): void {
  const { cx } = prover;
  const self = implSelfType(cx, impl);
  if (self.flags & HAS_ERROR) return;
  prover.requireWellFormed(self, impl.selfType.span);
  if (!checkCoherence(cx, impl)) return;
  const header = implTraitRef(cx, impl);
  if (!header || impl.isNegative) return;

  checkLifetimesConstrained(cx, impl);
  const { trait } = header;
  if (trait.isUnsafe !== impl.isUnsafe) {
    const [code, verb] = trait.isUnsafe ? ["E0200", "needs"] : ["E0199", "does not take"];
    cx.diagnostics.error(code, `the trait \`${trait.name}\` ${verb} an \`unsafe impl\``, impl.span);
  }
  for (const predicate of ownPredicates(cx, trait)) {
    prover.require(substitutePredicate(predicate, header.args), impl.selfType.span, trait);
  }
  checkSpecialTrait(prover, impl, trait, self);

  const missing = trait.items.filter((item) => !hasDefault(item) && !impl.items.some((own) => own.name === item.name));
  if (missing.length > 0) {
    const names = quotedList(missing.map((item) => item.name));
    cx.diagnostics.error("E0046", `this impl of \`${trait.name}\` lacks ${names}`, impl.span);
  }
  for (const item of impl.items) checkImplItem(prover, item, header);
}

function hasDefault(item: AssociatedDef): boolean {
  return item.kind !== "typeAlias" && item.hasBody;
}

function checkSpecialTrait(prover: Prover, impl: ImplDef, trait: TraitDef, self: Ty): void {
  const { cx, solver } = prover;
  const { lang } = trait.attributes;
  const { span } = impl.selfType;
  const holds = (name: string, ty: Ty): boolean =>
    solver.evaluate(traitRef(cx.langTrait(name), [ty]), span) !== "fails";
  if (lang === "sized") cx.diagnostics.error("E0322", "`Sized` cannot be implemented by hand", impl.span);
  if (lang === "drop" && self.kind !== "adt")
    cx.diagnostics.error("E0120", "only a struct, enum or union can implement `Drop`", span);
  if (lang?.startsWith("fn") && !impl.crate.isLibrary) {
    cx.diagnostics.error("E0183", `\`${trait.name}\` cannot be implemented by hand`, impl.span);
  }
  if (self.kind !== "adt") return;
  if (lang === "drop") checkDropBounds(cx, impl, self);
  if (lang === "drop" && self.args.some((arg) => arg.kind !== "param")) {
    cx.diagnostics.error("E0366", "`Drop` must be implemented for all of a generic type", impl.span);
  }
  if (lang !== "copy") return;
  const fields = self.head.variants.flatMap((variant) => variant.fields);
  const field = fields.find((each) => !holds("copy", substitute(declaredFieldType(cx, each), self.args)));
  if (field) {
    const secondary = [{ span: field.span, message: "this field is not `Copy`" }];
    cx.diagnostics.error("E0204", `\`${self.head.name}\` cannot be \`Copy\``, span, { secondary });
  } else if (holds("drop", self)) {
    cx.diagnostics.error("E0184", `\`${self.head.name}\` cannot be both \`Copy\` and \`Drop\``, span);
  }
}

/** Every value is dropped, so a destructor cannot ask more of its type than the type's definition does. */
function checkDropBounds(cx: TypeContext, impl: ImplDef, self: AdtTy): void {
  const given = ownPredicates(cx, self.head).map((predicate) => substitutePredicate(predicate, self.args));
  const solver = Solver.inside(cx, impl, environmentFrom(cx, impl, given));
  const extra = ownPredicates(cx, impl).find((predicate) => solver.evaluate(predicate, impl.span) === "fails");
  if (!extra) return;
  const message = `\`Drop\` requires \`${displayPredicate(extra)}\`, but \`${self.head.name}\` itself does not`;
  cx.diagnostics.error("E0367", message, impl.span);
}

const NOT_A_MEMBER = { function: "E0407", typeAlias: "E0437", const: "E0438" } as const;
const WRONG_KIND = { function: "E0324", typeAlias: "E0325", const: "E0323" } as const;

function checkImplItem(prover: Prover, item: AssociatedDef, header: TraitRef): void {
  const { cx } = prover;
  const { trait } = header;
  const declared = trait.items.find((each) => each.name === item.name && each.kind === item.kind);
  const namesake = trait.items.find((each) => each.name === item.name);
  if (!declared && namesake) {
    cx.diagnostics.error(WRONG_KIND[item.kind], `\`${trait.name}\` has ${describeDef(namesake)} instead`, item.span);
    return;
  }
  if (!declared) {
    cx.diagnostics.error(
      NOT_A_MEMBER[item.kind],
      `${describeDef(item)} is not a member of trait \`${trait.name}\``,
      item.span,
    );
    return;
  }
  const { params } = ownGenerics(item);
  const expectedCount = ownGenerics(declared).params.length;
  if (params.length !== expectedCount) {
    const message = `${describeDef(item)} has ${plural(params.length, "generic parameter")}, but the trait's has ${expectedCount}`;
    cx.diagnostics.error("E0049", message, item.span);
    return;
  }
  const args = [...header.args, ...params.map(paramType)];
  if (item.kind === "function" && declared.kind === "function") {
    compareMethods(cx, item, declared, args);
  } else if (item.kind === "const" && declared.kind === "const") {
    const [expected, found] = [substitute(declaredType(cx, declared), args), declaredType(cx, item)];
    if (!agree(prover.normalize(expected, item.span), prover.normalize(found, item.span))) {
      cx.diagnostics.error(
        "E0326",
        `the trait gives \`${item.name}\` the type \`${displayType(expected)}\``,
        item.type.span,
      );
    }
  } else if (item.kind === "typeAlias" && declared.kind === "typeAlias") {
    const own = new Prover(cx, item);
    for (const bound of associatedTypeBounds(cx, declared)) {
      own.require(substitutePredicate(bound, args), item.type?.span ?? item.span, declared);
    }
    own.finish();
  }
}

/** Where the trait returns `impl Trait`, the impl may return any type. */
function agree(expected: Ty, found: Ty): boolean {
  if (expected === found || (expected.flags | found.flags) & HAS_ERROR || expected.kind === "opaque") return true;
  if (!(expected.flags & HAS_OPAQUE) || expected.kind !== found.kind || expected.head !== found.head) return false;
  return (
    expected.args.length === found.args.length && expected.args.every((arg, index) => agree(arg, found.args[index]))
  );
}

function compareMethods(cx: TypeContext, method: FunctionDef, declared: FunctionDef, args: readonly Ty[]): void {
  const { diagnostics } = cx;
  const { name, span } = method;
  if (method.hasSelf !== declared.hasSelf) {
    const [code, has, lacks] = method.hasSelf ? ["E0185", "impl", "trait"] : ["E0186", "trait", "impl"];
    diagnostics.error(code, `\`${name}\` takes \`self\` in the ${has} but not in the ${lacks}`, span);
    return;
  }
  if (method.parameters.length !== declared.parameters.length) {
    const counts = `${plural(method.parameters.length, "parameter")}, but the trait's has ${declared.parameters.length}`;
    diagnostics.error("E0050", `\`${name}\` has ${counts}`, span);
    return;
  }

  if (earlyBoundLifetimes(method).length !== earlyBoundLifetimes(declared).length) {
    diagnostics.error("E0195", `the lifetime parameters or bounds of \`${name}\` differ from the trait's`, span);
    return;
  }
  if (
    method.generics.params.some((param, index) => param.isSynthetic !== declared.generics.params[index].isSynthetic)
  ) {
    diagnostics.error("E0643", `\`${name}\` must use \`impl Trait\` exactly where the trait does`, span);
    return;
  }
  if (method.isUnsafe && !declared.isUnsafe) {
    diagnostics.error("E0053", `\`${name}\` is \`unsafe\`, but the trait's is not`, span);
    return;
  }

  // The method may assume what the impl does and what the trait's method does, and no more.
  const promised = ownPredicates(cx, declared).map((predicate) => substitutePredicate(predicate, args));
  const impl = method.container as ImplDef;
  const isPlain = promised.length === 0 && identityArgs(method).length === identityArgs(impl).length;
  const prover = new Prover(
    cx,
    impl,
    isPlain ? undefined : environmentFrom(cx, method, [...assumptionsOf(cx, impl), ...promised]),
  );
  const stricter = ownPredicates(cx, method).find((predicate) => prover.solver.evaluate(predicate, span) === "fails");
  if (stricter)
    diagnostics.error(
      "E0276",
      `\`${name}\` requires \`${displayPredicate(stricter)}\`, which the trait does not`,
      span,
    );

  const [own, traits] = [method, declared].map((def) => [
    ...signatureOf(cx, def).parameters,
    signatureOf(cx, def).result,
  ]);
  for (const [index, written] of [...method.parameters, method.returnType].entries()) {
    const expected = prover.normalize(substitute(traits[index], args), span);
    const found = prover.normalize(own[index], span);
    if (agree(expected, found)) continue;
    const label = `expected \`${displayType(expected)}\`, found \`${displayType(found)}\``;
    diagnostics.error("E0053", `\`${name}\` has a different type from the trait's`, written.span, { label });
    return;
  }
}
