/** Makes sure that at most one impl applies to any type: the orphan rule, and no overlaps. */
import type { Crate, ImplDef } from "../../resolve/defs.ts";
import type { TypeContext } from "../context.ts";
import { displayTrait, displayType } from "../display.ts";
import { EMPTY_ENVIRONMENT } from "../environment.ts";
import { indexOf, visibleCrates } from "../impl-index.ts";
import { implSelfType, implTraitRef } from "../items.ts";
import { normalize } from "../normalize.ts";
import { substitutePredicate, type TraitRef } from "../predicate.ts";
import { ownPredicates } from "../predicates-of.ts";
import { instantiateImpl } from "../select.ts";
import { newSink, Solver } from "../solver.ts";
import { flagsOf, HAS_ERROR, someType, substitute, type Ty, variableType } from "../ty.ts";
import { mayMatchAll } from "../unify.ts";

/** Returns whether the impl stands, so that its items are worth checking. */
export function checkCoherence(cx: TypeContext, impl: ImplDef): boolean {
  const { errorCount } = cx.diagnostics;
  const header = implTraitRef(cx, impl);
  const args = header?.args ?? [implSelfType(cx, impl)];
  if ((impl.trait && !header) || flagsOf(args) & HAS_ERROR) return false;
  checkParametersConstrained(cx, impl, args);
  if (!header) checkInherentImpl(cx, impl, args[0]);
  else if (impl.crate.isLibrary || checkOrphanRule(cx, impl, header)) checkOverlap(cx, impl, header);
  return cx.diagnostics.errorCount === errorCount;
}

function checkParametersConstrained(cx: TypeContext, impl: ImplDef, header: readonly Ty[]): void {
  const values = ownPredicates(cx, impl).flatMap((predicate) =>
    predicate.kind === "projection" ? [predicate.value] : [],
  );
  for (const param of impl.generics.params) {
    if ([...header, ...values].some((ty) => someType(ty, (part) => part.head === param))) continue;
    cx.diagnostics.error("E0207", `nothing in this impl's header decides \`${param.name}\``, param.span);
  }
}

/** References and boxes count as what they point to. */
function uncovered(ty: Ty): Ty {
  const isTransparent = ty.kind === "reference" || (ty.kind === "adt" && ty.head.attributes.lang === "box");
  return isTransparent ? uncovered(ty.args[0]) : ty;
}

function definingCrate(ty: Ty): Crate | undefined {
  return ty.kind === "adt" ? ty.head.crate : ty.kind === "dyn" ? ty.head.trait?.crate : undefined;
}

function checkOrphanRule(cx: TypeContext, impl: ImplDef, { trait, args }: TraitRef): boolean {
  if (trait.crate === impl.crate) return true;
  const decisive = args.map(uncovered).find((ty) => ty.kind === "param" || definingCrate(ty) === impl.crate);
  if (decisive?.kind === "param") {
    const message = `\`${decisive.head.name}\` must be inside a type of this crate to implement another crate's trait`;
    cx.diagnostics.error("E0210", message, decisive.head.span);
  } else if (!decisive) {
    const message = "a trait of another crate can only be implemented for a type of this crate";
    cx.diagnostics.error("E0117", message, impl.span, { help: "wrap the type in a struct of your own" });
  }
  return decisive !== undefined && decisive.kind !== "param";
}

/** Whether some types could satisfy both impls, whose headers are `ownHeader` and `otherHeader`. */
function overlaps(
  cx: TypeContext,
  impl: ImplDef,
  ownHeader: readonly Ty[],
  other: ImplDef,
  otherHeader: readonly Ty[],
): boolean {
  const { span } = impl;
  const solver = Solver.inside(cx, impl, EMPTY_ENVIRONMENT);
  const sink = newSink({ span });
  const unknowns = impl.generics.params.map(() => variableType("general", span));
  const types = ownHeader.map((ty) => normalize(solver, substitute(ty, unknowns), sink));
  if (!mayMatchAll(otherHeader, types) || !instantiateImpl(solver, other, otherHeader, types, sink)) return false;
  for (const predicate of ownPredicates(cx, impl))
    solver.demandNormalized(sink, substitutePredicate(predicate, unknowns));
  return solver.verdict(sink.obligations) !== "fails";
}

function checkOverlap(cx: TypeContext, impl: ImplDef, header: TraitRef): void {
  const [self] = header.args;
  const others: ImplDef[] = [];
  for (const crate of visibleCrates(impl.crate)) {
    const index = indexOf(cx, crate);
    if (self.kind === "param") others.push(...index.allImpls(cx, header.trait));
    else index.collectImpls(cx, header.trait, self, others);
  }
  const rival = others.find((other) => {
    const otherHeader = (other.crate !== impl.crate || other.id < impl.id) && implTraitRef(cx, other);
    return (
      otherHeader &&
      !(flagsOf(otherHeader.args) & HAS_ERROR) &&
      overlaps(cx, impl, header.args, other, otherHeader.args)
    );
  });
  if (!rival) return;
  const message = `conflicting implementations of \`${displayTrait(header)}\` for \`${displayType(self)}\``;
  cx.diagnostics.error("E0119", message, impl.span, { secondary: [{ span: rival.span, message: "the other one" }] });
}

function checkInherentImpl(cx: TypeContext, impl: ImplDef, self: Ty): void {
  const { crate, span } = impl;
  if (definingCrate(self) !== crate && !crate.isLibrary) {
    const code = definingCrate(self) ? "E0116" : self.kind === "param" ? "E0118" : "E0390";
    const help = "define a trait with these items, and implement that";
    cx.diagnostics.error(code, `only the crate that defines \`${displayType(self)}\` can give it methods`, span, {
      help,
    });
    return;
  }
  const byName = indexOf(cx, crate).inherentItemsOf(cx, self);
  for (const item of impl.items) {
    const rival = byName?.get(item.name)?.find((other) => {
      const container = other.container as ImplDef;
      return (
        container !== impl && other.id < item.id && overlaps(cx, impl, [self], container, [implSelfType(cx, container)])
      );
    });
    if (!rival) continue;
    const secondary = [{ span: rival.span, message: "the other definition" }];
    cx.diagnostics.error("E0592", `\`${item.name}\` is defined twice for \`${displayType(self)}\``, item.span, {
      secondary,
    });
  }
}
