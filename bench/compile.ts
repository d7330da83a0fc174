import { readLibrarySources } from "../runtime/cli/library-sources.ts";
import type { CompiledProgram } from "../runtime/compiler/api.ts";
import { Compiler } from "../runtime/compiler/compiler.ts";

const compiler = new Compiler(readLibrarySources());

/** Builds a one-file Anchor program in this process. */
export function compile(source: string): CompiledProgram {
  const { program, problems } = compiler.build({
    files: { "src/lib.rs": source },
    crates: [{ name: "bench", version: "0.1.0", edition: 2021, rootFile: "src/lib.rs", features: {} }],
    target: "bench",
    output: "program",
  });
  if (!program) throw new Error(problems.map(({ rendered }) => rendered).join("\n"));
  return program;
}
