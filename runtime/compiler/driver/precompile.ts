import type { BuildRequest, LibrarySources } from "../api.ts";
import { Compiler } from "../compiler.ts";
import { writeArchive } from "../ir/archive/writer.ts";
import type { IrFunction } from "../ir/builder-api.ts";
import { optimizedGraphOf } from "../optimize/pipeline.ts";

/** An archive of the library functions that some builds use. Give it to a `Compiler` with the same libraries. */
export function precompile(libraries: LibrarySources, requests: readonly BuildRequest[]): string {
  const used = new Map<string, IrFunction>();
  const compiler = new Compiler(libraries, {
    graphOf(key, source) {
      if ((used.get(key) ?? source) !== source) throw new Error(`two functions are both named ${key}`);
      used.set(key, source);
      return undefined;
    },
  });
  for (const request of requests) {
    const { succeeded, problems } = compiler.build(request);
    if (!succeeded)
      throw new Error(`Could not build ${request.target}:\n${problems.map(({ rendered }) => rendered).join("\n")}`);
  }
  return writeArchive(used, optimizedGraphOf);
}
