/**
 * Spellings from old tutorials, which the compiler can only report as unknown names. A spelling counts only where it
 * caused an error, so a program's own `Loader` or `ProgramResult` is left alone.
 */
import type { Diagnostic } from "../diagnostics.ts";
import { macroStateOf } from "../expand/macro-api.ts";
import type { Crate } from "../resolve/defs.ts";
import { type SourceFile, type Span, userFacingSpan } from "../syntax/span.ts";
import { DECLARATIONS } from "./declarations.ts";
import { insertBefore } from "./edits.ts";

interface Spelling {
  /** The group `old` is what gets replaced. Errors anywhere in the match are put down to it. */
  readonly pattern: RegExp;
  readonly message: string;
  readonly help: string;
  readonly replacement?: (groups: Readonly<Record<string, string | undefined>>) => string;
}

function renamedType(old: string, current: string): Spelling {
  return {
    pattern: new RegExp(`\\b(?<old>${old})\\b`, "dg"),
    message: `Anchor no longer has \`${old}\``,
    help: `it is now \`${current}\``,
    replacement: () => current,
  };
}

const SPELLINGS: readonly Spelling[] = [
  renamedType("ProgramAccount", "Account"),
  renamedType("CpiAccount", "Account"),
  renamedType("Loader", "AccountLoader"),
  {
    pattern: /(?<!::\s*)\b(?<old>ProgramResult)\b/dg,
    message: "`ProgramResult` is no longer in Anchor's prelude",
    help: "a handler now returns `Result<()>`, whose errors carry a name and a message",
    replacement: () => "Result<()>",
  },
  {
    pattern: /#\[\s*(?<old>error)\s*(?:\(\s*offset[^)]*\))?\s*\][^{]*\{(?:"(?:[^"\\]|\\.)*"|[^}"])*\}/dg,
    message: "`#[error]` has a new name",
    help: "it is now `#[error_code]`",
    replacement: () => "error_code",
  },
  {
    pattern:
      /(?<old>#\[\s*associated\s*(?<args>\(\s*zero_copy\s*\))?\s*\])(?=(?<derives>\s*#\[derive\([^)]*\bDefault\b)?)/dg,
    message: "Anchor no longer has `#[associated]`",
    help: "use `#[account]`. To keep the bump, add a `u8` field and set it from `ctx.bumps`",
    replacement: ({ args, derives }) => `#[account${args ?? ""}]${derives || args ? "" : "\n#[derive(Default)]"}`,
  },
  {
    pattern: /(?<old>#\[\s*state\b[^\]]*\]|\b(?:ProgramState|CpiState)\b)/dg,
    message: "Anchor no longer has program state",
    help: 'make the struct an `#[account]`, create it with `init, seeds = [b"state"], bump`, and turn its methods into handlers',
  },
  {
    pattern:
      /(?<old>(?<star>\*\s*)?(?<bumps>(?:\w+\s*\.\s*)*\bbumps)\s*(?:\.\s*get\(\s*"(?<name>\w+)"\s*\)\s*(?<unwrap>\.\s*(?:unwrap\(\)|expect\([^)]*\)|ok_or\([^)]*\)\?))?|\[\s*"(?<key>\w+)"\s*\]))(?=(?<chain>\s*\.)?)/dg,
    message: "`ctx.bumps` is no longer a map",
    help: "it has a `u8` field for each account with a `bump`",
    replacement: ({ star, bumps, name, key, unwrap, chain }) => {
      const field = `${bumps}.${name ?? key}`;
      if (name && !unwrap) return `${star ?? ""}Some(&${field})`;
      return key || star || chain ? field : `&${field}`;
    },
  },
  // Not retired, but the one part of today's API that is missing for the sake of speed.
  {
    pattern: /(?<old>(?:\w+::)*Error::(?:AnchorError|ProgramError))(?=\s*\((?:[^()]|\([^()]*\))*\)+\s*(?:=|if\b|\|))/dg,
    message: "in Tidepool, Anchor's `Error` is not an enum, so it cannot be matched",
    help: "compare it, as in `error == MyError::Variant.into()`, or match `ProgramError::from(error)`",
  },
];

function contains(outer: Span, inner: Span): boolean {
  return outer.file === inner.file && outer.start <= inner.start && inner.start < outer.end;
}

/** Replaces the errors that retired spellings caused with one that explains, for each spelling in each file. */
export function explainRetiredSpellings(diagnostics: readonly Diagnostic[], crate: Crate): Diagnostic[] {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length === 0 || !crate.dependencies.some(({ name }) => name === "anchor_lang")) return [...diagnostics];
  const explanations = new Map<Diagnostic, Diagnostic | undefined>();
  for (const file of new Set(errors.map(({ span }) => userFacingSpan(span).file))) {
    for (const spelling of SPELLINGS) explainInFile(spelling, file, errors, explanations);
  }
  explainMissingAddress(crate, errors, explanations);
  return diagnostics.flatMap((each) => (explanations.has(each) ? (explanations.get(each) ?? []) : each));
}

/** Maps the first error that has a cause to its explanation, and the others to nothing. */
function replaceErrors(
  caused: readonly Diagnostic[],
  explanation: Diagnostic,
  explanations: Map<Diagnostic, Diagnostic | undefined>,
): void {
  for (const [index, error] of caused.entries()) explanations.set(error, index === 0 ? explanation : undefined);
}

function explainInFile(
  spelling: Spelling,
  file: SourceFile,
  errors: readonly Diagnostic[],
  explanations: Map<Diagnostic, Diagnostic | undefined>,
): void {
  const spanOf = ([start, end]: readonly number[]): Span => ({ file, start, end, expansion: undefined });
  const sites = [...file.text.matchAll(spelling.pattern)].flatMap((match) => {
    const whole = spanOf([match.index, match.index + match[0].length]);
    const caused = errors.filter((error) => !explanations.has(error) && contains(whole, userFacingSpan(error.span)));
    const span = spanOf(match.indices?.groups?.old ?? []);
    return caused.length > 0 ? [{ span, caused, text: spelling.replacement?.(match.groups ?? {}) ?? "" }] : [];
  });
  if (sites.length === 0) return;
  const { message, help, replacement } = spelling;
  const fixes = replacement && [
    { title: "Rewrite for today's Anchor", edits: sites.map(({ span, text }) => ({ span, text })) },
  ];
  const explanation: Diagnostic = { severity: "error", code: undefined, message, span: sites[0].span, help, fixes };
  replaceErrors(
    sites.flatMap(({ caused }) => caused),
    explanation,
    explanations,
  );
}

function explainMissingAddress(
  crate: Crate,
  errors: readonly Diagnostic[],
  explanations: Map<Diagnostic, Diagnostic | undefined>,
): void {
  const program = macroStateOf(crate, DECLARATIONS)?.program;
  const caused = errors.filter(({ message, span }) => span.expansion && /cannot find .*`ID`/.test(message));
  if (!program || caused.length === 0) return;
  const span = program.attribute;
  const line = span.file.text.lastIndexOf("\n", span.start) + 1;
  const edit = insertBefore({ ...span, start: line }, 'declare_id!("11111111111111111111111111111111");\n\n');
  const explanation: Diagnostic = {
    severity: "error",
    code: undefined,
    message: "this program does not declare its address",
    span,
    help: "add `declare_id!` at the top of the crate; `build` fills in the address",
    fixes: [{ title: "Add `declare_id!`", edits: [edit] }],
  };
  replaceErrors(caused, explanation, explanations);
}
