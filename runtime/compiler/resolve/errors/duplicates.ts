import type * as ast from "../../syntax/ast.ts";
import type { Span } from "../../syntax/span.ts";
import type { CrateData } from "../crate-data.ts";

export function reportDuplicate(code: string, { name, span }: ast.Ident, first: Span, crate: CrateData): void {
  const isImport = code === "E0252" || code === "E0254" || code === "E0255";
  crate.diagnostics.error(code, `the name \`${name}\` is defined multiple times`, span, {
    label: "defined again here",
    secondary: [{ span: first, message: "first defined here" }],
    help: isImport ? "remove the import, or give it another name with `as`" : "rename or remove one of them",
  });
}

/** Calls `report` for each name that an earlier element has too. */
export function forEachDuplicate<T extends ast.Ident>(
  elements: readonly T[],
  report: (again: T, first: T) => void,
): void {
  const seen = new Map<string, T>();
  for (const element of elements) {
    const first = seen.get(element.name);
    if (!first) seen.set(element.name, element);
    else if (element.name !== "" && element.name !== "_") report(element, first);
  }
}
