import type { LibrarySources } from "../api.ts";
import type { Diagnostic } from "../diagnostics.ts";
import type { Analysis } from "./analyze.ts";

const UNKNOWN_NAME_CODES = ["E0405", "E0422", "E0425", "E0432", "E0433", "E0531", "E0560", "E0599", "E0609"];

function isTypingMistake({ code, span }: Diagnostic, sources: LibrarySources): boolean {
  const name = span.file.text.slice(span.start, span.end);
  if (!UNKNOWN_NAME_CODES.includes(code ?? "") || !/^\w+$/.test(name)) return false;
  const word = new RegExp(`\\b${name}\\b`);
  return !Object.values(sources).some((text) => text.includes(name) && word.test(text));
}

/**
 * Whether other versions of the libraries might mend an error. None mends bad syntax or a name that no library has,
 * and those are most of the errors in code that is being typed.
 */
export function mayFitAnotherDialect({ cx }: Analysis, sources: LibrarySources): boolean {
  if (cx.crates.some((crate) => crate.hasSyntaxErrors)) return false;
  return cx.diagnostics.all.some((each) => each.severity === "error" && !isTypingMistake(each, sources));
}
