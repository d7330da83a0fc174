/** Reports the imports that name nothing, or something private, or that clash. */

import { type Binding, NAMESPACES, type NameHolder, type Namespace, type Target } from "./binding.ts";
import type { CrateData } from "./crate-data.ts";
import { isVisibleFrom } from "./defs.ts";
import { describeTarget } from "./errors/describe.ts";
import { reportDuplicate } from "./errors/duplicates.ts";
import { reportUnresolvedImport } from "./errors/unresolved-import.ts";
import { asHolder, findImported, narrower, resolveImport } from "./lookup.ts";
import type { Import } from "./module.ts";
import { checkBindingUse } from "./privacy.ts";

export interface ImportFailure {
  readonly failed: Import;
  /** The segment that could not be resolved. */
  readonly index: number;
  readonly holder: NameHolder | undefined;
  /** What the segment names, if its fault is that a path cannot go on from it. */
  readonly deadEnd: Target | undefined;
}

export function checkImports(imports: readonly Import[], crate: CrateData): void {
  const failures = imports.flatMap((each) => findFailure(each) ?? []);
  const causes = failures.filter((failure) => !failures.some((other) => other !== failure && mayCause(other, failure)));
  for (const failure of causes.length > 0 ? causes : failures.slice(0, 1)) reportUnresolvedImport(failure);
  for (const { failed } of failures) {
    failed.hasFailed = true;
    crate.isIncomplete ||= !failed.name;
  }
  for (const each of imports) if (!each.hasFailed) checkResolved(each);
}

function namespacesOf(checked: Import): readonly Namespace[] {
  return checked.name && !checked.isTypeOnly ? NAMESPACES : ["type"];
}

function findFailure(failed: Import): ImportFailure | undefined {
  let failure: ImportFailure | undefined;
  for (const namespace of namespacesOf(failed)) {
    let previous: ImportFailure | undefined;
    const found = findImported(failed, namespace, (index, binding, holder) => {
      if (binding || !previous?.deadEnd || holder) previous = { failed, index, holder, deadEnd: binding?.target };
    });
    if (found && (failed.name || asHolder(found.target) || found.target.kind === "error")) return undefined;
    failure ??= previous;
  }
  return failure;
}

/** Whether `later` may only have failed because it goes through what `earlier` should have defined. */
function mayCause(earlier: ImportFailure, later: ImportFailure): boolean {
  const { name, site } = earlier.failed;
  const place = later.holder ?? later.failed.site.module;
  const { name: missing } = later.failed.path[later.index];
  if (place.kind !== "module" || place.crate !== site.module.crate) return false;
  if (name) return name.name === missing && (place === site.module || place.globs.length > 0);
  return later.holder === site.module;
}

function checkResolved(checked: Import): void {
  const { path, name, site } = checked;
  const { module } = site;
  const found: Binding[] = [];
  for (const namespace of namespacesOf(checked)) {
    const isFirst = found.length === 0;
    const prefix: Binding[] = [];
    const binding = findImported(checked, namespace, (_index, segment) => segment && prefix.push(segment));
    if (!binding) continue;
    found.push(binding);
    if (isFirst)
      for (const [index, segment] of prefix.slice(0, -1).entries()) checkBindingUse(segment, path[index], module);
  }
  const visible = found.filter((binding) => isVisibleFrom(binding.visibility, module));
  const last = path[path.length - 1];
  for (const binding of visible.length > 0 ? visible : found.slice(0, 1)) checkBindingUse(binding, last, module);
  if (!name || found.length === 0) return;
  if (visible.length === 0) checked.hasFailed = true;
  else if (visible.every(({ visibility }) => narrower(checked.visibility, visibility) !== checked.visibility)) {
    const [{ target }] = visible;
    const code = target.kind === "function" || target.kind === "const" || target.kind === "static" ? "E0364" : "E0365";
    const help = `declare the ${describeTarget(target)} \`pub\`, or make the import less public`;
    module.crate.diagnostics.error(code, `\`${last.name}\` is private, and cannot be re-exported`, checked.tree.span, {
      help,
    });
  }
  if (name.name !== "_") checkClashes(checked);
}

function checkClashes(checked: Import): void {
  const { name, site } = checked;
  if (!name) return;
  const entry = site.module.entry(name.name);
  const earlier = (entry.imports ?? []).slice(0, entry.imports?.indexOf(checked));
  for (const namespace of NAMESPACES) {
    const target = resolveImport(checked, namespace)?.target;
    if (!target || target.kind === "error") continue;
    const defined = entry[namespace]?.target;
    const other = earlier.find((each) => !each.hasFailed && resolveImport(each, namespace));
    if (defined && "span" in defined) {
      const isCrate = defined.kind === "module" && defined.parent !== site.module;
      const isLater = !isCrate && defined.span.file === name.span.file && defined.span.start > name.span.start;
      const [second, first] = isLater ? [defined, name.span] : [name, defined.span];
      reportDuplicate(isCrate ? "E0254" : "E0255", second, first, site.module.crate);
    } else if (other) reportDuplicate("E0252", name, other.tree.span, site.module.crate);
    else continue;
    checked.isUsed = true;
    return;
  }
}
