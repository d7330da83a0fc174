/** Fields, methods and associated items, which only types can tell. The type checker's own lookups decide. */

import { Diagnostics } from "../diagnostics.ts";
import { type FieldDef, isVisibleFrom, type TraitDef } from "../resolve/defs.ts";
import { type MemberUse, TypeContext } from "../types/context.ts";
import { traitAncestry } from "../types/generics.ts";
import { indexOf } from "../types/impl-index.ts";
import { Checker } from "../types/infer/checker.ts";
import { lookUpAssociated, lookUpMethod, type ReceiverStep, receiverSteps, stepTypes } from "../types/infer/lookup.ts";
import { getOrCreate } from "../types/memo.ts";
import type { Ty } from "../types/ty.ts";
import { resolveType } from "../types/unify.ts";
import type { CodeSymbol } from "./symbols.ts";

/** Lookups may report errors, which must not join those of the analysis. */
const quietContexts = new WeakMap<TypeContext, TypeContext>();

/** What can follow one `.`, `Type::` or `Type {`. */
export class MemberScope {
  private readonly checker: Checker;
  private readonly ty: Ty;
  private readonly steps: readonly ReceiverStep[];

  constructor(
    private readonly cx: TypeContext,
    private readonly use: MemberUse,
  ) {
    const { owner, module, form, span } = use;
    this.checker = new Checker(
      getOrCreate(quietContexts, cx, () => new TypeContext(cx.crates, new Diagnostics(), cx.later)),
      owner,
    );
    this.checker.module = module;
    this.ty = resolveType(use.ty);
    const hasReceiver = form === "field" || form === "method";
    this.steps = hasReceiver ? receiverSteps(this.checker, { kind: "error", ty: this.ty, span }) : [];
  }

  /** What the written name means. */
  resolve(): CodeSymbol | undefined {
    const { form, name } = this.use;
    const isField = form === "field" || form === "record";
    return isField ? this.fields().find((field) => field.name === name) : this.item(name);
  }

  /** Nearest first. */
  fields(): FieldDef[] {
    const { variant, module } = this.use;
    const structs = this.steps.flatMap(([, ty]) =>
      ty.kind === "adt" && ty.head.adtKind !== "enum" ? ty.head.variants : [],
    );
    return (variant ? [variant] : structs)
      .flatMap(({ fields }) => fields)
      .filter((field) => isVisibleFrom(field.visibility, module));
  }

  /** The element types, if the receiver is a tuple. */
  tupleElements(): readonly Ty[] {
    return this.steps.find(([, ty]) => ty.kind === "tuple")?.[1].args ?? [];
  }

  /** Variants and inherent items first, then those of traits. */
  items(): CodeSymbol[] {
    if (this.use.form === "record") return [];
    const { cx, checker, ty } = this;
    const types = this.steps.length > 0 ? stepTypes(this.steps) : [ty];
    const indexes = checker.solver.crates.map((crate) => indexOf(cx, crate));
    const traits: TraitDef[] = [
      ...types.flatMap((each) => (each.kind === "dyn" && each.head.trait ? [...traitAncestry(each.head.trait)] : [])),
      ...checker.solver.environment.traits.map(({ trait }) => trait),
      ...checker.module.traitsInScope,
    ];
    const names = new Set([
      ...(ty.kind === "adt" ? ty.head.variants.map(({ name }) => name) : []),
      ...types.flatMap((each) => indexes.flatMap((index) => [...(index.inherentItemsOf(cx, each)?.keys() ?? [])])),
      ...traits.flatMap((trait) => trait.items.map(({ name }) => name)),
    ]);
    return [...names].flatMap((name) => this.item(name) ?? []);
  }

  private item(name: string): CodeSymbol | undefined {
    const { checker, ty, steps } = this;
    const { form, span } = this.use;
    if ([ty, ...steps.map(([, step]) => step)].some(({ kind }) => kind === "error")) return undefined;
    const variants = form === "path" && ty.kind === "adt" && ty.head.adtKind === "enum" ? ty.head.variants : [];
    const variant = variants.find((each) => each.name === name);
    if (variant) return variant;
    return checker.table.probe(() => {
      const found =
        form === "path" ? lookUpAssociated(checker, ty, name, span) : lookUpMethod(checker, steps, name, span);
      checker.pending = [];
      return found.kind === "found" ? found.item : found.kind === "ambiguous" ? found.items[0] : undefined;
    });
  }
}
