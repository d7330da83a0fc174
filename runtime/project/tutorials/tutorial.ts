import { lexer, type Token, type Tokens } from "marked";
import { parse } from "smol-toml";
import * as v from "valibot";
import type { FileContent } from "../files.ts";
import { checkedPath } from "../transfer/safe-path.ts";
import { UserError } from "../user-error.ts";

const TUTORIAL_MANIFEST = "tutorial.toml";

/** A change to a project: a whole file, or the lines from the one that holds `at` to the one that holds `through`. */
export interface CodeEdit {
  readonly path: string;
  readonly code: string;
  readonly at: string | undefined;
  readonly through: string | undefined;
}

/** What a fenced block does, by the words after its language. docs/tutorials.md lists them. */
export type CodeBlock =
  | { readonly kind: "listing" }
  | { readonly kind: "edit"; readonly edit: CodeEdit; readonly isHidden: boolean }
  | { readonly kind: "commands"; readonly lines: readonly string[] }
  | { readonly kind: "check"; readonly script: string };

export interface Step {
  readonly title: string;
  /** The Markdown after the title. */
  readonly body: readonly Token[];
  readonly blocks: readonly CodeBlock[];
  readonly check: string | undefined;
}

export interface Tutorial {
  readonly title: string;
  readonly summary: string;
  readonly starterFiles: Readonly<Record<string, string>>;
  readonly steps: readonly Step[];
}

const manifestSchema = v.object({ version: v.literal(1), title: v.string(), summary: v.string() });

/** The text files of a tutorial's folder, by path. */
export type TutorialSource = Readonly<Record<string, string>>;

export function tutorialSource(files: Readonly<Record<string, FileContent>>): TutorialSource {
  return Object.fromEntries(
    Object.entries(files).filter((entry): entry is [string, string] => typeof entry[1] === "string"),
  );
}

export function parseTutorial(source: TutorialSource): Tutorial {
  const { title, summary } = readManifest(source[TUTORIAL_MANIFEST] ?? "");
  const paths = Object.keys(source).sort((left, right) => left.localeCompare(right, "en", { numeric: true }));
  const steps = paths.filter((path) => /^steps\/[^/]+\.md$/.test(path)).map((path) => parseStep(path, source[path]));
  if (steps.length === 0) throw new UserError("The tutorial has no steps.", "Each is a Markdown file in steps/.");
  const starters = paths
    .filter((path) => path.startsWith("files/"))
    .map((path) => [path.slice("files/".length), source[path]]);
  return { title, summary, steps, starterFiles: Object.fromEntries(starters) };
}

function readManifest(text: string): v.InferOutput<typeof manifestSchema> {
  let table: Record<string, unknown>;
  try {
    table = parse(text);
  } catch (error) {
    throw new UserError(
      `${TUTORIAL_MANIFEST} is not valid. ${error instanceof Error ? error.message.split("\n")[0] : ""}`,
    );
  }
  if (typeof table.version === "number" && table.version > 1) {
    throw new UserError("This tutorial was written for a newer version of Tidepool.");
  }
  if (!v.is(manifestSchema, table))
    throw new UserError(`${TUTORIAL_MANIFEST} needs version = 1, a title and a summary.`);
  return table;
}

function parseStep(path: string, markdown: string): Step {
  const [heading, ...body] = lexer(markdown.trimStart());
  if (heading?.type !== "heading") throw new UserError(`${path} must start with a heading, which is the step's title.`);
  const blocks = body.filter((token): token is Tokens.Code => token.type === "code").map(readCodeBlock);
  const check = blocks.find((block) => block.kind === "check")?.script;
  return { title: heading.text, body, blocks, check };
}

export function readCodeBlock({ lang = "", text }: Tokens.Code): CodeBlock {
  const words = [...lang.matchAll(/([\w-]+)(?:=(?:"([^"]*)"|'([^']*)'|(\S+)))?/g)].slice(1);
  const attributes = new Map(words.map(([, name, double, single, bare]) => [name, double ?? single ?? bare]));
  const path = attributes.get("file");
  if (path !== undefined) {
    const edit = { path: checkedPath(path), code: text, at: attributes.get("at"), through: attributes.get("through") };
    return { kind: "edit", edit, isHidden: attributes.has("solution") };
  }
  if (attributes.has("run")) return { kind: "commands", lines: text.split("\n").filter((line) => line.trim() !== "") };
  return attributes.has("check") ? { kind: "check", script: text } : { kind: "listing" };
}
