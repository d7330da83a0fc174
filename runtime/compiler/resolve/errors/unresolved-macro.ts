import type { DiagnosticDetails } from "../../diagnostics.ts";
import type { MacroKind } from "../../expand/macro-def.ts";
import type { NameHolder, Target } from "../binding.ts";
import { lookupImportPath, lookupLexical } from "../lookup.ts";
import type { MacroPath } from "../macro-calls.ts";
import type { Site } from "../module.ts";
import { describeTarget } from "./describe.ts";
import { closestName, didYouMean, namesInScope, suggestImport } from "./suggestions.ts";
import { explainUnknownStart } from "./unresolved-import.ts";

const NOUNS: Readonly<Record<MacroKind, string>> = {
  function: "macro",
  derive: "derive macro",
  attribute: "attribute",
};
const ASSEMBLY_MACROS = new Set(["asm", "global_asm", "naked_asm"]);

export function reportUnresolvedMacro({ segments, isGlobal = false }: MacroPath, kind: MacroKind, site: Site): void {
  const { module } = site;
  const { crate } = module;
  let stop: { index: number; holder: NameHolder | undefined } = { index: 0, holder: undefined };
  const found = lookupImportPath(site, segments, isGlobal, "macro", (index, _binding, holder) => {
    stop = { index, holder };
  })?.target;
  const segment = segments[stop.index];
  const { name, span } = segment;
  if (found?.kind === "error" || name === "" || (crate.isIncomplete && crate.diagnostics.errorCount > 0)) return;
  const fits = (target: Target | undefined): boolean => target?.kind === "macro" && target.macroKind === kind;

  if (ASSEMBLY_MACROS.has(name)) crate.diagnostics.error(undefined, "inline assembly is not supported", span);
  else if (found) {
    const message = fits(found)
      ? `\`#[${name}]\` cannot be used here`
      : `expected ${NOUNS[kind]}, found ${describeTarget(found)} \`${name}\``;
    const help = fits(found) ? "on a field or variant, it needs the `#[derive(...)]` that reads it" : undefined;
    crate.diagnostics.error(undefined, message, span, { help });
  } else if (segments.length > 1) {
    const place = stop.index > 0 ? `\`${segments[stop.index - 1].name}\`` : "this scope";
    const details = stop.index > 0 ? undefined : explainUnknownStart(segment, module);
    crate.diagnostics.error("E0433", `cannot find \`${name}\` in ${place}`, span, details);
  } else {
    const textual: string[] = [];
    for (let scope = site.macroScope; scope && kind === "function"; scope = scope.parent)
      if (scope.macro) textual.push(scope.macro.name);
    const accepts = (each: string): boolean =>
      textual.includes(each) || fits(lookupLexical(module, each, "macro")?.target);
    const details: DiagnosticDetails | undefined =
      suggestImport(segment, "macro", module, fits) ??
      didYouMean(span, closestName(name, [...textual, ...namesInScope(module, undefined)], accepts));
    crate.diagnostics.error(undefined, `cannot find ${NOUNS[kind]} \`${name}\` in this scope`, span, details);
  }
}
