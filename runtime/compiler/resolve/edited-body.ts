/** Lowers a new text of one function's body against a crate that is already collected, and leaves that crate as it was. */
import { Diagnostics } from "../diagnostics.ts";
import { lexRange } from "../syntax/lexer.ts";
import { Parser } from "../syntax/parser/parser.ts";
import { parseBlock } from "../syntax/parser/statements.ts";
import type { Span } from "../syntax/span.ts";
import { withoutEchoes } from "./collect-crate.ts";
import type { FunctionDef } from "./defs.ts";
import type { FunctionData } from "./item-defs.ts";
import { lowerFunctionBody } from "./lower/bodies.ts";
import { newId } from "./module.ts";
import { NameIndex } from "./name-index.ts";

export interface EditedBody {
  /** A stand-in that shares all but its body with the function. */
  readonly def: FunctionDef;
  readonly names: NameIndex;
  readonly diagnostics: Diagnostics;
  readonly hasSyntaxErrors: boolean;
}

/** Undefined if `braces` is not one balanced block, or declares items, which the rest of the crate could depend on. */
export function lowerEditedBody(original: FunctionDef, braces: Span): EditedBody | undefined {
  const { crate, syntax } = original as FunctionData;
  const syntaxErrors = new Diagnostics();
  const trees = lexRange(braces, syntaxErrors);
  if (syntaxErrors.errorCount > 0 || trees.length !== 1 || trees[0].end !== braces.end) return undefined;
  const block = parseBlock(new Parser({ diagnostics: syntaxErrors, edition: crate.edition }, trees, braces));
  if (block.innerAttributes.length > 0) return undefined;

  const reported = new Diagnostics();
  const names = new NameIndex();
  const def: FunctionData = Object.create(original, {
    id: { value: newId() },
    syntax: { value: { ...syntax, body: block } },
  });
  const body = crate.tentatively(reported, names, () => lowerFunctionBody(def, block));
  if (!body) return undefined;
  Object.defineProperty(def, "body", { value: body });

  const hasSyntaxErrors = syntaxErrors.errorCount > 0;
  const diagnostics = new Diagnostics();
  for (const each of withoutEchoes((hasSyntaxErrors ? syntaxErrors : reported).all)) {
    diagnostics[each.severity](each.code as string, each.message, each.span, each);
  }
  return { def, names, diagnostics, hasSyntaxErrors };
}
