/** The rules about items that need names but no types. */
import type { Diagnostics } from "../diagnostics.ts";
import type * as ast from "../syntax/ast.ts";
import { checkAttributes } from "./check-attributes.ts";
import { forEachDuplicate, reportDuplicate } from "./errors/duplicates.ts";
import type { AdtData, AssociatedData, ContainerData, FunctionData, ImplData, ItemData } from "./item-defs.ts";
import { ASYNC_IS_UNSUPPORTED } from "./lower/expressions.ts";

const ABIS = ["C", "C-unwind", "Rust", "system", "system-unwind"];

export function checkItem(def: ItemData): void {
  const { diagnostics } = def.crate;
  checkAttributes(def.syntax.attributes, diagnostics);
  if (def.kind === "adt") checkAdt(def, diagnostics);
  else if (def.kind === "impl" || def.kind === "trait") checkContainer(def, diagnostics);
  else if (def.kind === "function") checkFunction(def, diagnostics);
  else if (
    def.container?.kind !== "trait" &&
    !("foreignAbi" in def.site && def.site.foreignAbi) &&
    !(def.kind === "typeAlias" ? def.syntax.type : def.syntax.value)
  ) {
    diagnostics.error(undefined, `\`${def.name}\` needs a value, given with \`=\``, def.syntax.span);
  }
}

function rejectVisibility({ kind, span }: ast.Visibility, reason: string, diagnostics: Diagnostics): void {
  if (kind === "private") return;
  const fixes = [{ title: "Remove it", edits: [{ span: { ...span, end: span.end + 1 }, text: "" }] }];
  diagnostics.error("E0449", "visibility qualifiers are not permitted here", span, { notes: [reason], fixes });
}

function checkAdt(adt: AdtData, diagnostics: Diagnostics): void {
  forEachDuplicate(adt.variants, (again, first) => reportDuplicate("E0428", again, first.span, adt.crate));
  for (const { fields } of adt.variants) {
    forEachDuplicate(fields, ({ name, span }, first) => {
      diagnostics.error("E0124", `field \`${name}\` is already declared`, span, {
        secondary: [{ span: first.span, message: "first declared here" }],
      });
    });
    if (adt.adtKind !== "enum") continue;
    for (const field of fields)
      rejectVisibility(field.syntax.visibility, "a variant's fields are as visible as its enum", diagnostics);
  }
}

function checkFunction(def: FunctionData, diagnostics: Diagnostics): void {
  const { syntax, container, foreignAbi } = def;
  if (syntax.isAsync) diagnostics.error(undefined, ASYNC_IS_UNSUPPORTED, def.span);
  if (syntax.abi !== undefined && !ABIS.includes(syntax.abi))
    diagnostics.error("E0703", `invalid ABI \`${syntax.abi}\``, syntax.span);
  else if (def.attributes.tracksCaller && (syntax.abi ?? "Rust") !== "Rust")
    diagnostics.error("E0737", "`#[track_caller]` needs the Rust ABI", syntax.span);
  if (foreignAbi !== undefined) {
    if (syntax.body) diagnostics.error(undefined, "a function in an `extern` block cannot have a body", def.span);
    if (!def.crate.isLibrary && !ABIS.includes(foreignAbi))
      diagnostics.error("E0703", `invalid ABI \`${foreignAbi}\``, def.span);
    else if (!def.crate.isLibrary && def.declared.params.length > 0)
      diagnostics.error("E0044", "a foreign function cannot be generic", syntax.span);
  } else if (!syntax.body && container?.kind !== "trait")
    diagnostics.error(undefined, "this function needs a body", syntax.span);
  const pattern = syntax.body
    ? undefined
    : syntax.parameters.find(({ pattern }) => !["name", "wildcard", "error"].includes(pattern.kind));
  if (pattern)
    diagnostics.error(container ? "E0642" : "E0130", "a function without a body cannot have patterns", pattern.span);
  if (syntax.isConst && container && (container.kind === "trait" || container.syntax.trait)) {
    diagnostics.error("E0379", "functions in traits and their impls cannot be declared `const`", syntax.span);
  }
}

function checkContainer(container: ContainerData, diagnostics: Diagnostics): void {
  const { items, crate } = container;
  if (!crate.isLibrary && (container.kind === "impl" ? container.isNegative : container.isAuto)) {
    diagnostics.error("E0658", "auto traits and negative impls are unstable", container.span);
  }
  if (container.kind === "impl")
    rejectVisibility(container.syntax.visibility, "put `pub` on each item instead", diagnostics);
  if (container.kind === "impl" && !container.syntax.trait) {
    if (container.isUnsafe) diagnostics.error("E0197", "an inherent impl cannot be unsafe", container.span);
    const type = items.find(({ kind }) => kind === "typeAlias");
    if (type) diagnostics.error("E0658", "only traits and their impls can have associated types", type.syntax.span);
    forEachDuplicate(items, (again, first) => reportDuplicate("E0592", again, first.span, crate));
    return;
  }
  for (const item of items)
    rejectVisibility(item.syntax.visibility, "a trait's items are as visible as the trait", diagnostics);
  for (const isType of [true, false]) {
    forEachDuplicate(
      items.filter(({ kind }) => (kind === "typeAlias") === isType),
      (again, first) => {
        reportDuplicate(container.kind === "trait" ? "E0428" : "E0201", again, first.span, crate);
      },
    );
  }
  if (container.kind === "impl") for (const item of items) recordTraitMember(item, container);
}

/** For the editor: a member of an impl is a use of the trait's. */
function recordTraitMember(item: AssociatedData, { trait, crate }: ImplData): void {
  const members = trait?.kind === "resolved" && trait.target.kind === "trait" ? trait.target.items : [];
  const declared = members.find(({ name, kind }) => name === item.name && kind === item.kind);
  if (declared) crate.names?.record(item.span, declared);
}
