/** The forms that built-in attributes take. */
import type { Diagnostics } from "../diagnostics.ts";
import type * as ast from "../syntax/ast.ts";
import { stringValue } from "../syntax/attributes.ts";
import { splitAtCommas } from "../syntax/token.ts";
import { TOOLS } from "./attributes.ts";

const LINT_LEVELS = new Set(["allow", "expect", "warn", "deny", "forbid"]);

type Fault = readonly [code: string | undefined, message: string];

export function checkAttributes(attributes: readonly ast.Attribute[], diagnostics: Diagnostics): void {
  for (const attribute of attributes) {
    const fault = findFault(attribute, attributes);
    if (fault) diagnostics.error(fault[0], fault[1], attribute.span);
  }
}

function findFault(attribute: ast.Attribute, all: readonly ast.Attribute[]): Fault | undefined {
  const { name, args, value } = attribute;
  if (LINT_LEVELS.has(name)) return findLintFault(attribute);
  if (name === "deprecated") {
    const isRepeated = all.find((each) => each.name === name) !== attribute;
    return isRepeated ? [undefined, "an item can only be `deprecated` once"] : findDeprecationFault(attribute);
  }
  if (name === "inline" && args) {
    if (splitAtCommas(args).length !== 1) return ["E0805", "`inline(...)` takes exactly one argument"];
    if (args[0].kind === "ident" && !["always", "never"].includes(args[0].text))
      return ["E0539", "expected `always` or `never`"];
  }
  if (name === "repr" && !args) return ["E0539", "`repr` takes a list, as in `#[repr(C)]`"];
  if (name === "export_name" && stringValue(value)?.includes("\0"))
    return ["E0648", "a name cannot contain a null character"];
  return undefined;
}

function findLintFault({ name, args }: ast.Attribute): Fault | undefined {
  for (const [first, second] of splitAtCommas(args ?? [])) {
    if (first?.kind === "literal" || (second?.text === "=" && first.text !== "reason"))
      return ["E0452", `\`${name}\` takes the names of lints`];
    if (second?.text === "::" && !TOOLS.has(first.text)) return ["E0710", `unknown tool \`${first.text}\``];
  }
  return undefined;
}

function findDeprecationFault({ args }: ast.Attribute): Fault | undefined {
  const seen = new Set<string>();
  for (const [key, equals] of splitAtCommas(args ?? [])) {
    if (key?.text !== "since" && key?.text !== "note") return ["E0539", "`deprecated` takes `since` and `note`"];
    if (equals?.text !== "=") return ["E0539", `write \`${key.text} = "..."\``];
    if (seen.has(key.text)) return ["E0538", `\`${key.text}\` is given twice`];
    seen.add(key.text);
  }
  return undefined;
}
