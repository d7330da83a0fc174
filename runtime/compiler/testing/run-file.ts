/** Compiles and runs Rust files, for work on the compiler. See `USAGE`. */
import { existsSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { readLibrarySources } from "../../cli/library-sources.ts";
import type { BuildRequest, CompiledProgram } from "../api.ts";
import { LineTable } from "../codegen/line-table.ts";
import { Compiler } from "../compiler.ts";
import { printGraph } from "../ir/printer.ts";
import { mainEntry } from "../lower/entry.ts";
import { listFunctions, optimizedGraphs } from "./listing.ts";
import { mainRequest } from "./main-request.ts";
import { runProgram } from "./run-program.ts";

const USAGE = `npx tsx runtime/compiler/testing/run-file.ts [OPTIONS] FILE.rs...

Runs each file's \`fn main\`. Where FILE.out exists, reports whether the output matches it; otherwise prints the output.

  --no-opt      Turn the optimiser off
  --both        Run with it off, then on
  --ir REGEX    Print the optimised IR of the functions whose names match
  --asm REGEX   Print their machine code
  --sizes       List the functions by size`;

const { values: options, positionals: paths } = parseArgs({
  allowPositionals: true,
  options: {
    "no-opt": { type: "boolean" },
    both: { type: "boolean" },
    ir: { type: "string" },
    asm: { type: "string" },
    sizes: { type: "boolean" },
  },
});

function printIr(compiler: Compiler, request: BuildRequest, pattern: RegExp): void {
  const analysis = compiler.analyze(request);
  if (typeof analysis === "string") return;
  const main = analysis.crate.items.find((def) => def.kind === "function" && def.name === "main");
  if (main?.kind !== "function") return;
  for (const graph of optimizedGraphs(mainEntry(analysis.cx, main))) {
    if (pattern.test(graph.source.name)) console.log(printGraph(graph));
  }
}

function describe(program: CompiledProgram): void {
  if (options.asm === undefined && !options.sizes) return;
  const functions = listFunctions(program);
  for (const { name, lines } of functions) {
    if (options.asm !== undefined && new RegExp(options.asm).test(name)) console.log([`${name}:`, ...lines].join("\n"));
  }
  if (!options.sizes) return;
  for (const { name, bytes } of functions.sort((a, b) => b.bytes - a.bytes)) console.log(`${bytes}\t${name}`);
}

function firstDifference(actual: string, expected: string): string | undefined {
  const [got, wanted] = [actual.split("\n"), expected.split("\n")];
  const line = [...got, undefined].findIndex((text, i) => text !== wanted[i]);
  return line < 0 ? undefined : `  line ${line + 1} is: ${got[line]}\n  expected:  ${wanted[line]}`;
}

/** Says whether all went well. */
function runFile(compiler: Compiler, path: string, optimize: boolean): boolean {
  const label = `${basename(path)}${optimize ? "" : " (unoptimised)"}`;
  const started = performance.now();
  const request = mainRequest(basename(path), readFileSync(path, "utf8"), optimize);
  const { program, problems } = compiler.build(request);
  const milliseconds = Math.round(performance.now() - started);
  if (!program) {
    const errors = problems.filter((problem) => problem.severity === "error");
    const shown = paths.length > 1 ? errors.slice(0, 1) : errors;
    console.log([`FAIL ${label}: ${errors.length} errors`, ...shown.map((error) => error.rendered)].join("\n"));
    return false;
  }
  if (options.ir !== undefined) printIr(compiler, request, new RegExp(options.ir));
  describe(program);
  const run = runProgram(program.elf);
  const expectedPath = path.replace(/\.rs$/, ".out");
  const difference = existsSync(expectedPath)
    ? firstDifference(run.output, readFileSync(expectedPath, "utf8"))
    : undefined;
  if (!existsSync(expectedPath)) process.stdout.write(run.output);
  const isGood = run.status === "succeeded" && !difference;
  const figures = `${run.computeUnits} CU, ${program.elf.length} bytes, built in ${milliseconds} ms`;
  console.log(
    `${isGood ? "ok  " : "FAIL"} ${label}: ${run.status === "succeeded" ? "" : `${run.status} (${run.detail}), `}${figures}`,
  );
  if (difference) console.log(difference);
  for (const frame of run.status === "faulted" ? new LineTable(program.lineTable).framesAt(run.pc ?? 0) : []) {
    console.log(`  at ${frame.functionName} (${frame.path}:${frame.line}), pc ${run.pc}`);
  }
  return isGood;
}

if (paths.length === 0) console.log(USAGE);
const compiler = new Compiler(readLibrarySources());
for (const path of paths) {
  for (const optimize of options.both ? [false, true] : [!options["no-opt"]]) {
    if (!runFile(compiler, path, optimize)) process.exitCode = 1;
  }
}
