/** Errors for paths in signatures and bodies that name nothing, or the wrong kind of thing. */
import type { DiagnosticDetails } from "../../diagnostics.ts";
import type * as ast from "../../syntax/ast.ts";
import { subSpan } from "../../syntax/span.ts";
import type { NameHolder } from "../binding.ts";
import { isVisibleFrom, type TraitDef } from "../defs.ts";
import { candidateNames, lookupLexical, lookupMember, lookupTextualMacro, markUsed } from "../lookup.ts";
import { lookupInRibs, lookupName, type ScopeTarget } from "../lower/names.ts";
import { fitsUse, namespaceOf, type PathUse, shapeOf } from "../lower/path-uses.ts";
import type { Scope } from "../scope.ts";
import { describeTarget } from "./describe.ts";
import { closestName, didYouMean, namesInScope, suggestImport, unknownCrateDetails } from "./suggestions.ts";

const USES: Readonly<Record<PathUse, { noun: string; missing: string; wrong: string }>> = {
  type: { noun: "type", missing: "E0425", wrong: "E0573" },
  trait: { noun: "trait", missing: "E0405", wrong: "E0404" },
  struct: { noun: "struct, variant or union type", missing: "E0422", wrong: "E0574" },
  value: { noun: "value", missing: "E0425", wrong: "E0423" },
  callee: { noun: "function", missing: "E0425", wrong: "E0423" },
  unitPattern: { noun: "unit struct, unit variant or constant", missing: "E0531", wrong: "E0532" },
  tuplePattern: { noun: "tuple struct or tuple variant", missing: "E0531", wrong: "E0532" },
};

const WORDS_OF_OTHER_LANGUAGES: ReadonlyMap<string, string> = new Map([
  ["int", "i32"],
  ["long", "i64"],
  ["float", "f32"],
  ["double", "f64"],
  ["boolean", "bool"],
  ["PublicKey", "Pubkey"],
  ["null", "None"],
  ["this", "self"],
]);

/** The segment at `index` was not found, in `holder` or else in scope. */
export function reportUnresolvedPath(
  path: ast.Path,
  index: number,
  holder: NameHolder | undefined,
  use: PathUse,
  scope: Scope,
): void {
  const { crate, module, ribs } = scope;
  const segment = path.segments[index];
  const { name, span } = segment;
  const isLast = index === path.segments.length - 1;
  const namespace = isLast ? namespaceOf(use) : "type";
  crate.names?.unresolved.push({ name: segment, module, ribs, qualifier: holder, expects: isLast ? namespace : "any" });
  if (name === "" || (!holder && reportMisplacedName(segment, namespace, isLast, scope))) return;

  const lookup = (each: string, space = namespace): ScopeTarget | undefined =>
    (holder ? lookupMember(holder, each, space) : lookupName({ name: each, span }, space, scope))?.target;
  const other = isLast
    ? (lookup(name, namespace === "type" ? "value" : "type") ?? (holder ? undefined : findMacro(name, scope)))
    : undefined;
  if (other && (use !== "trait" || other.kind === "macro")) {
    reportWrongKind(path, index + 1, other, use, scope);
    return;
  }
  if (crate.isIncomplete && (!holder || holder.crate === crate)) return;

  const fits = (target: ScopeTarget | undefined): boolean =>
    target !== undefined && (isLast ? fitsUse(target, use) : target.kind === "module" || fitsUse(target, "type"));
  const candidates = holder ? candidateNames(holder) : namesInScope(module, ribs);
  const translated = WORDS_OF_OTHER_LANGUAGES.get(name);
  const similar =
    translated && fits(lookup(translated)) ? translated : closestName(name, candidates, (each) => fits(lookup(each)));
  const isCrateLike = !isLast && !holder && /^[a-z]/.test(name);
  const details =
    (holder || !isLast ? undefined : suggestMember(segment, use, scope)) ??
    (holder ? undefined : suggestImport(segment, namespace, module, fits)) ??
    didYouMean(span, similar) ??
    (isCrateLike ? unknownCrateDetails(name, crate) : undefined);
  const place = holder ? `${describeTarget(holder)} \`${path.segments[index - 1].name}\`` : "this scope";
  const noun = isLast ? USES[use].noun : /^[A-Z]/.test(name) ? "type" : "module or crate";
  scope.error(isLast ? USES[use].missing : "E0433", `cannot find ${noun} \`${name}\` in ${place}`, span, {
    label: `not found in ${place}`,
    ...details,
  });
}

function findMacro(name: string, scope: Scope): ScopeTarget | undefined {
  return lookupTextualMacro(scope.macroScope, name) ?? lookupLexical(scope.module, name, "macro")?.target;
}

/** Reports a name that exists, but not here: a keyword, or something of the function around this item. */
function reportMisplacedName(segment: ast.Ident, namespace: "type" | "value", isLast: boolean, scope: Scope): boolean {
  const { name, span } = segment;
  let outer: ScopeTarget | undefined;
  for (let module = scope.owner.module; module.isBlock && !outer; module = module.module) {
    outer = lookupInRibs(segment, namespace, module.enclosingRibs)?.target;
  }
  if (outer?.kind === "local" && scope.owner.kind === "function") {
    scope.error("E0434", `a nested function cannot use the variable \`${name}\``, span, {
      help: "pass it in, or use a closure",
    });
  } else if (outer?.kind === "local") scope.error("E0435", "attempt to use a non-constant value in a constant", span);
  else if (outer)
    scope.error("E0401", `can't use \`${name}\` of an outer item`, span, {
      help: "give the inner item a parameter of its own",
    });
  else if (name === "self") {
    scope.error("E0424", "`self` is only available in methods with a `self` parameter", span, {
      help: "add `&self` as the first parameter",
    });
  } else if (name === "Self")
    scope.error(isLast ? "E0411" : "E0433", "`Self` is only available in impls, traits and type definitions", span);
  else if (name === "super") scope.error("E0433", "there are too many leading `super` keywords", span);
  else return false;
  return true;
}

/** Suggests `self.name` or `Self::name` inside an impl or trait that has such a member. */
function suggestMember({ name, span }: ast.Ident, use: PathUse, scope: Scope): DiagnosticDetails | undefined {
  const container = "container" in scope.owner ? scope.owner.container : undefined;
  if (!container || (use !== "value" && use !== "callee")) return undefined;
  const selfType = container.kind === "impl" ? container.selfType : undefined;
  const adt = selfType?.kind === "path" && selfType.path.kind === "resolved" ? selfType.path.target : undefined;
  const isField =
    adt?.kind === "adt" && adt.adtKind === "struct" && adt.variants[0].fields.some((field) => field.name === name);
  const item = container.items.find((each) => each.name === name);
  if (!isField && !item) return undefined;
  return didYouMean(span, isField || (item?.kind === "function" && item.hasSelf) ? `self.${name}` : `Self::${name}`);
}

/** The first `length` segments name `target`, which cannot be used as the path is. */
export function reportWrongKind(path: ast.Path, length: number, target: ScopeTarget, use: PathUse, scope: Scope): void {
  if (target.kind === "error") return;
  const written = path.segments
    .slice(0, length)
    .map(({ name }) => name)
    .join("::");
  const found = `${describeTarget(target)} \`${written}\``;
  const binding = lookupLexical(scope.module, written, "type") ?? lookupLexical(scope.module, written, "macro");
  if (binding) markUsed(binding);
  if (length < path.segments.length) {
    scope.error("E0433", `${found} is not a module or type`, path.segments[length - 1].span);
    return;
  }
  const shape = target.kind === "adt" || target.kind === "variant" ? shapeOf(target) : undefined;
  const isRecordVariant = target.kind === "variant" && shape === "record" && namespaceOf(use) === "value";
  const isAssociatedFunction = target.kind === "function" && target.container && use === "tuplePattern";
  const code = isRecordVariant
    ? use === "tuplePattern"
      ? "E0769"
      : "E0533"
    : isAssociatedFunction
      ? "E0164"
      : USES[use].wrong;
  scope.error(
    code,
    `expected ${USES[use].noun}, found ${found}`,
    path.span,
    explainWrongKind(path, written, target, use, scope),
  );
}

function explainWrongKind(
  path: ast.Path,
  written: string,
  target: ScopeTarget,
  use: PathUse,
  scope: Scope,
): DiagnosticDetails | undefined {
  const { span } = path;
  if (target.kind === "macro" && target.macroKind === "function" && namespaceOf(use) === "value") {
    const fixes = [{ title: "Add `!`", edits: [{ span: subSpan(span, span.end, span.end), text: "!" }] }];
    return { help: `a macro is called with \`${written}!\``, fixes };
  }
  if (target.kind === "macro" && use === "trait")
    return suggestImport(path.segments[0], "type", scope.module, ({ kind }) => kind === "trait");
  if (target.kind === "variant" && use === "type") return { help: `use its enum, \`${target.adt.name}\`` };
  if (namespaceOf(use) === "type") return undefined;
  if (span.file.text[span.end] === "." && target.kind !== "variant") {
    const fixes = [
      { title: "Replace `.` with `::`", edits: [{ span: subSpan(span, span.end, span.end + 1), text: "::" }] },
    ];
    return { help: `what belongs to a type or module follows \`::\`, as in \`${written}::name\``, fixes };
  }
  if (target.kind !== "adt" && target.kind !== "variant") return undefined;
  const shape = shapeOf(target);
  if (!shape) return { help: `name one of its variants, as in \`${written}::Variant\`` };
  const hasPrivateField =
    target.kind === "adt" && target.variants[0].fields.some((field) => !isVisibleFrom(field.visibility, scope.module));
  if (hasPrivateField) return { notes: ["its fields are private, so it can only be made by its own functions"] };
  return { help: `write \`${written}${{ record: " { ... }", tuple: "(...)", unit: "" }[shape]}\`` };
}

export function reportMissingTraitItem(
  { name, span }: ast.Ident,
  trait: TraitDef,
  wantsType: boolean,
  scope: Scope,
): void {
  const noun = wantsType ? "associated type" : "method or associated constant";
  const similar = closestName(
    name,
    trait.items.map((item) => item.name),
  );
  const code = trait.items.some((item) => item.name === name) ? "E0575" : "E0576";
  if (name !== "")
    scope.error(code, `cannot find ${noun} \`${name}\` in trait \`${trait.name}\``, span, didYouMean(span, similar));
}
