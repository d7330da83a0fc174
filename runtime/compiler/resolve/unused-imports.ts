import type { Fix } from "../diagnostics.ts";
import type * as ast from "../syntax/ast.ts";
import { type Span, subSpan } from "../syntax/span.ts";
import { lowerAttributes } from "./attributes.ts";
import type { CrateData } from "./crate-data.ts";
import { markUsed } from "./lookup.ts";
import type { Import, Module } from "./module.ts";
import { allowsAny } from "./naming-lints.ts";
import { traitBindings } from "./traits-in-scope.ts";

const LINT = "unused_imports";
const LINT_AND_GROUPS = [LINT, "unused", "warnings"];

/** Call it once every body is lowered. */
export function warnOfUnusedImports(crate: CrateData): void {
  const suspects = crate.imports.filter((each) => !each.isUsed && each.visibility !== "public" && isWarnable(each));
  if (suspects.length === 0) return;
  for (const module of new Set(crate.imports.map(({ site }) => site.module))) creditTraits(module);
  for (const { isUsed, tree, item } of suspects) {
    if (isUsed) continue;
    const { file, start, end } = tree.span;
    crate.diagnostics.warning(LINT, `unused import: \`${file.text.slice(start, end)}\``, tree.span, {
      fixes: [removal(tree, item)],
    });
  }
}

function isWarnable({ item, site }: Import): boolean {
  const isAllowed = lowerAttributes(item.attributes).allowedLints?.some((lint) => LINT_AND_GROUPS.includes(lint));
  return !item.span.expansion && !isAllowed && !allowsAny(site.module, LINT_AND_GROUPS);
}

/** Only types can tell which trait a method comes from, so a trait counts as used if any of its items' names is. */
function creditTraits(module: Module): void {
  const called = module.crate.names?.memberNames;
  for (const binding of traitBindings(module)) {
    const { target, via } = binding;
    if (target.kind !== "trait" || !target.items.some(({ name }) => called?.has(name))) continue;
    markUsed(binding);
    if (via && via.site.module !== module) for (const glob of module.globs) glob.isUsed = true;
  }
}

function removal(tree: ast.UseTree, item: ast.UseItem): Fix {
  const isWhole = tree === item.tree;
  const span: Span = isWhole ? item.span : tree.span;
  const start = isWhole ? (item.attributes[0]?.span.start ?? span.start) : span.start;
  const trailing = isWhole ? /^[ \t]*\r?\n[ \t]*/ : /^\s*,\s*/;
  const end = span.end + (trailing.exec(span.file.text.slice(span.end))?.[0].length ?? 0);
  return { title: "Remove the unused import", edits: [{ span: subSpan(span, start, end), text: "" }] };
}
