/** The definitions behind the interfaces of defs.ts. Each keeps its syntax, and lowers a part of it when first asked. */
import type * as ast from "../syntax/ast.ts";
import { findAttribute } from "../syntax/attributes.ts";
import type { Span } from "../syntax/span.ts";
import { collectAssociatedItems } from "./associated-items.ts";
import { lowerAttributes, lowerRepr } from "./attributes.ts";
import type { Body } from "./body.ts";
import type { CrateData } from "./crate-data.ts";
import type * as defs from "./defs.ts";
import { lowerAnonymousConst, lowerConstBody, lowerFunctionBody } from "./lower/bodies.ts";
import { type Declared, declareGenerics, lowerGenerics } from "./lower/generics.ts";
import { lowerAliasBounds, lowerImplTrait, lowerItemType, lowerSignature, type Signature } from "./lower/signatures.ts";
import { type Module, newId, type Site } from "./module.ts";
import type { Bound, Generics, Path, TypeRef } from "./type-ref.ts";
import { lowerVisibility } from "./visibility.ts";

export type ContainerData = TraitData | ImplData;
export type AssociatedData = FunctionData | ConstData | TypeAliasData;
export type GenericData = FunctionData | AdtData | TypeAliasData | ContainerData;
export type ItemData = GenericData | ConstData | StaticData;

abstract class DefData<Syntax extends ast.Item | ast.Variant> {
  readonly id = newId();
  readonly name: string;
  readonly span: Span;
  readonly crate: CrateData;
  readonly module: Module;
  private loweredAttributes: defs.Attributes | undefined = undefined;

  constructor(
    readonly syntax: Syntax,
    name: ast.Ident,
    readonly site: Site,
    readonly visibility: defs.Visibility,
  ) {
    this.name = name.name;
    this.span = name.span;
    this.module = site.module;
    this.crate = site.module.crate;
  }

  get attributes(): defs.Attributes {
    if (!this.loweredAttributes) {
      const { attributes } = this.syntax;
      const lowered = lowerAttributes(attributes);
      this.loweredAttributes = findAttribute(attributes, "no_mangle") ? { exportName: this.name, ...lowered } : lowered;
    }
    return this.loweredAttributes;
  }
}

abstract class GenericDefData<Syntax extends ast.Item & { readonly generics: ast.Generics }> extends DefData<Syntax> {
  private declaredGenerics: Declared | undefined = undefined;
  private loweredGenerics: Generics | undefined = undefined;

  /** The parameters as written, which can be had without resolving any name. */
  get declared(): Declared {
    this.declaredGenerics ??= declareGenerics(this.self);
    return this.declaredGenerics;
  }

  get generics(): Generics {
    this.loweredGenerics ??= lowerGenerics(this.self);
    return this.loweredGenerics;
  }

  protected abstract get self(): GenericData;
}

export class FunctionData extends GenericDefData<ast.FunctionItem> implements defs.FunctionDef {
  readonly kind = "function";
  private loweredSignature: Signature | undefined = undefined;
  private loweredBody: Body | undefined = undefined;

  constructor(
    syntax: ast.FunctionItem,
    site: Site,
    visibility: defs.Visibility,
    readonly container: ContainerData | undefined,
    readonly foreignAbi: string | undefined,
  ) {
    super(syntax, syntax.name, site, visibility);
  }

  protected get self(): GenericData {
    return this;
  }

  get signature(): Signature {
    this.loweredSignature ??= lowerSignature(this);
    return this.loweredSignature;
  }

  get parameters(): readonly TypeRef[] {
    return this.signature.parameters;
  }

  get returnType(): TypeRef {
    return this.signature.returnType;
  }

  get hasSelf(): boolean {
    return this.syntax.self !== undefined;
  }

  get isConst(): boolean {
    return this.syntax.isConst;
  }

  get isUnsafe(): boolean {
    return this.foreignAbi === undefined ? this.syntax.safety === "unsafe" : this.syntax.safety !== "safe";
  }

  get hasBody(): boolean {
    return this.syntax.body !== undefined;
  }

  get body(): Body | undefined {
    this.loweredBody ??= this.syntax.body && lowerFunctionBody(this, this.syntax.body);
    return this.loweredBody;
  }
}

abstract class ValueData extends DefData<ast.ConstItem> {
  private loweredType: TypeRef | undefined = undefined;
  private loweredBody: Body | undefined = undefined;

  constructor(
    syntax: ast.ConstItem,
    site: Site,
    visibility: defs.Visibility,
    readonly container: ContainerData | undefined,
  ) {
    super(syntax, syntax.name, site, visibility);
  }

  protected abstract get self(): ConstData | StaticData;

  get type(): TypeRef {
    this.loweredType ??= lowerItemType(this.self, this.syntax.type, "free");
    return this.loweredType;
  }

  get hasBody(): boolean {
    return this.syntax.value !== undefined;
  }

  get body(): Body | undefined {
    this.loweredBody ??= this.syntax.value && lowerConstBody(this.self, this.syntax.value);
    return this.loweredBody;
  }
}

export class ConstData extends ValueData implements defs.ConstDef {
  readonly kind = "const";

  protected get self(): ConstData {
    return this;
  }
}

export class StaticData extends ValueData implements defs.StaticDef {
  readonly kind = "static";

  protected get self(): StaticData {
    return this;
  }

  get isMutable(): boolean {
    return this.syntax.isMutable;
  }
}

export class TypeAliasData extends GenericDefData<ast.TypeAliasItem> implements defs.TypeAliasDef {
  readonly kind = "typeAlias";
  private loweredType: TypeRef | undefined = undefined;
  private loweredBounds: readonly Bound[] | undefined = undefined;

  constructor(
    syntax: ast.TypeAliasItem,
    site: Site,
    visibility: defs.Visibility,
    readonly container: ContainerData | undefined,
  ) {
    super(syntax, syntax.name, site, visibility);
  }

  protected get self(): GenericData {
    return this;
  }

  get type(): TypeRef | undefined {
    this.loweredType ??=
      this.syntax.type && lowerItemType(this, this.syntax.type, this.container ? "bound" : "forbidden");
    return this.loweredType;
  }

  get bounds(): readonly Bound[] {
    this.loweredBounds ??= lowerAliasBounds(this);
    return this.loweredBounds;
  }
}

export class AdtData extends GenericDefData<ast.AdtItem> implements defs.AdtDef {
  readonly kind = "adt";
  readonly adtKind: defs.AdtDef["adtKind"];
  readonly variants: readonly VariantData[];
  expandDerives: (() => void) | undefined = undefined;
  private loweredRepr: defs.Repr | undefined = undefined;

  constructor(syntax: ast.AdtItem, site: Site, visibility: defs.Visibility) {
    super(syntax, syntax.name, site, visibility);
    this.adtKind = syntax.kind;
    const variants = syntax.kind === "enum" ? syntax.variants : [syntax];
    this.variants = variants.map((variant, index) => new VariantData(variant, this, index));
  }

  protected get self(): GenericData {
    return this;
  }

  get repr(): defs.Repr {
    this.loweredRepr ??= lowerRepr(this.syntax, this.crate.diagnostics);
    return this.loweredRepr;
  }
}

export class VariantData extends DefData<ast.Variant | ast.StructItem> implements defs.VariantDef {
  readonly kind = "variant";
  readonly shape: ast.Fields["shape"];
  readonly fields: readonly FieldData[];
  private loweredDiscriminant: defs.AnonymousConstDef | undefined = undefined;

  constructor(
    syntax: ast.Variant | ast.StructItem,
    readonly adt: AdtData,
    readonly index: number,
  ) {
    super(syntax, syntax.name, adt.site, "public");
    this.shape = syntax.shape;
    this.fields = syntax.fields.map((field, fieldIndex) => new FieldData(field, this, fieldIndex));
  }

  get discriminant(): defs.AnonymousConstDef | undefined {
    const value = this.syntax.kind === "variant" ? this.syntax.discriminant : undefined;
    this.loweredDiscriminant ??= value && lowerAnonymousConst(value, this.adt);
    return this.loweredDiscriminant;
  }
}

export class FieldData implements defs.FieldDef {
  readonly name: string;
  readonly span: Span;
  readonly visibility: defs.Visibility;
  private loweredType: TypeRef | undefined = undefined;

  constructor(
    readonly syntax: ast.Field,
    readonly variant: VariantData,
    readonly index: number,
  ) {
    this.name = syntax.name?.name ?? String(index);
    this.span = syntax.name?.span ?? syntax.span;
    this.visibility = variant.syntax.kind === "variant" ? "public" : lowerVisibility(syntax.visibility, variant.module);
  }

  get crate(): CrateData {
    return this.variant.crate;
  }

  get type(): TypeRef {
    this.loweredType ??= lowerItemType(this.variant.adt, this.syntax.type, "forbidden");
    return this.loweredType;
  }
}

export class TraitData extends GenericDefData<ast.TraitItem> implements defs.TraitDef {
  readonly kind = "trait";
  private collected: readonly AssociatedData[] | undefined = undefined;

  constructor(syntax: ast.TraitItem, site: Site, visibility: defs.Visibility) {
    super(syntax, syntax.name, site, visibility);
  }

  protected get self(): GenericData {
    return this;
  }

  get isAuto(): boolean {
    return this.syntax.isAuto;
  }

  get isUnsafe(): boolean {
    return this.syntax.isUnsafe;
  }

  get items(): readonly AssociatedData[] {
    this.collected ??= collectAssociatedItems(this);
    return this.collected;
  }
}

export class ImplData extends GenericDefData<ast.ImplItem> implements defs.ImplDef {
  readonly kind = "impl";
  private collected: readonly AssociatedData[] | undefined = undefined;
  private loweredTrait: Path | undefined = undefined;
  private loweredSelfType: TypeRef | undefined = undefined;

  constructor(syntax: ast.ImplItem, site: Site) {
    super(syntax, { name: "impl", span: syntax.headerSpan }, site, "public");
  }

  protected get self(): GenericData {
    return this;
  }

  get trait(): Path | undefined {
    this.loweredTrait ??= this.syntax.trait && lowerImplTrait(this, this.syntax.trait);
    return this.loweredTrait;
  }

  get selfType(): TypeRef {
    this.loweredSelfType ??= lowerItemType(this, this.syntax.selfType, "implHeader");
    return this.loweredSelfType;
  }

  get isNegative(): boolean {
    return this.syntax.isNegative;
  }

  get isUnsafe(): boolean {
    return this.syntax.isUnsafe;
  }

  get items(): readonly AssociatedData[] {
    this.collected ??= collectAssociatedItems(this);
    return this.collected;
  }
}
