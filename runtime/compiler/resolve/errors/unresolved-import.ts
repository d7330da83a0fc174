import type { DiagnosticDetails } from "../../diagnostics.ts";
import type * as ast from "../../syntax/ast.ts";
import { NAMESPACES } from "../binding.ts";
import type { ImportFailure } from "../check-imports.ts";
import { candidateNames, lookupMember } from "../lookup.ts";
import type { Module } from "../module.ts";
import { describeTarget } from "./describe.ts";
import { closestName, didYouMean, findImportPaths, unknownCrateDetails } from "./suggestions.ts";

export function reportUnresolvedImport({ failed, index, holder, deadEnd }: ImportFailure): void {
  const { path, site, tree } = failed;
  const { crate } = site.module;
  const segment = path[index];
  const { name, span } = segment;
  if (name === "" || (crate.isIncomplete && holder?.crate === crate)) return;
  if (!deadEnd)
    crate.names?.unresolved.push({
      name: segment,
      module: site.module,
      ribs: undefined,
      qualifier: holder,
      expects: "any",
    });
  // The leaves of one tree share their prefix, and with it the mistake.
  if (crate.diagnostics.all.some((earlier) => earlier.span === span)) return;
  if (name === "super") {
    crate.diagnostics.error("E0433", "there are too many leading `super` keywords", span);
    return;
  }
  const written = path
    .slice(0, index + 1)
    .map((each) => each.name)
    .join("::");
  let details: DiagnosticDetails;
  if (deadEnd) details = { label: `\`${name}\` is a ${describeTarget(deadEnd)}, not a module` };
  else if (!holder) details = explainUnknownStart(segment, site.module);
  else {
    const similar = closestName(name, candidateNames(holder), (each) =>
      NAMESPACES.some((space) => lookupMember(holder, each, space)),
    );
    const [elsewhere] = NAMESPACES.flatMap((space) => findImportPaths(name, space, site.module, () => true));
    const help = elsewhere && `there is one at \`${elsewhere}\``;
    details = {
      label: `no \`${name}\` in \`${path[index - 1].name}\``,
      ...(help ? { help } : didYouMean(span, similar)),
    };
  }
  const segmentsAfter = path.length - index - (failed.name && !failed.isTypeOnly ? 1 : 0);
  if (segmentsAfter > 1) crate.diagnostics.error("E0433", `failed to resolve \`${written}\``, span, details);
  else
    crate.diagnostics.error(
      "E0432",
      `unresolved import \`${written}\``,
      segmentsAfter === 0 ? tree.span : span,
      details,
    );
}

/** For the first segment of a path, which may have been meant as a crate or as a module elsewhere in this one. */
export function explainUnknownStart({ name, span }: ast.Ident, module: Module): DiagnosticDetails {
  const label = `use of unresolved module or crate \`${name}\``;
  const [nearby] = findImportPaths(name, "type", module, (target) => target.kind === "module" || target.kind === "adt");
  const details = unknownCrateDetails(name, module.crate);
  if (!nearby || (!details.notes && !nearby.startsWith("crate::"))) return { label, ...details };
  return { label, ...didYouMean(span, nearby) };
}
