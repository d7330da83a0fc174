/**
 * Prints every error in the libraries' own source.
 * Usage: tsx tools/check-libraries.ts [PACKAGE[@VERSION][+FEATURE]...] [--file TEXT] [--short]
 * Without packages it checks core, alloc and std. `--file` keeps to the files whose path contains TEXT.
 */
import { parseArgs, stripVTControlCharacters } from "node:util";
import { readLibrarySources } from "../runtime/cli/library-sources.ts";
import type { DependencyInput } from "../runtime/compiler/api.ts";
import { LibraryChecker } from "../runtime/compiler/driver/check-libraries.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { file: { type: "string", default: "" }, short: { type: "boolean" } },
});

const packages = positionals.map((argument): DependencyInput => {
  const [versioned, ...features] = argument.split("+");
  const [name, version] = versioned.split("@");
  return { name: name.replaceAll("-", "_"), package: name, version, features: ["default", ...features] };
});

const checker = new LibraryChecker(readLibrarySources());
const problems = checker.check(packages, (def) => def.span.file.path.includes(values.file));
for (const { range, code, message, rendered } of problems) {
  const summary = `${range.path}:${range.line}:${range.column} ${code ?? ""} ${message.split("\n").slice(0, 3).join(" | ")}`;
  console.log(values.short ? summary : `${stripVTControlCharacters(rendered)}\n`);
}
console.log(`${checker.bodyCount} bodies, ${problems.length} problems`);
process.exitCode = problems.length > 0 ? 1 : 0;
