import { compile } from "./compile.ts";
import { editable, largeProgram } from "./programs.ts";
import { elapsed, median } from "./report.ts";

/** The median time of a rebuild, after two builds of 2,000 lines have warmed the compiler. */
export function rebuildTime(lines: number, samples: number): number {
  for (const edits of [100, 101]) compile(editable(largeProgram(2000), edits));
  const source = largeProgram(lines);
  return median(Array.from({ length: samples }, (_, edits) => elapsed(() => compile(editable(source, edits)))));
}
