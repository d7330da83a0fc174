import type { BuildRequest, BuildResult } from "../../runtime/compiler/api.ts";
import { Compiler } from "../../runtime/compiler/compiler.ts";

const CRATES = "../../runtime/crates/";
const LIBRARY_FILES = import.meta.glob<string>("../../runtime/crates/**/*.rs", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** What the compiler worker offers the page. */
export class CompilerService {
  readonly #compiler = new Compiler(
    Object.fromEntries(Object.entries(LIBRARY_FILES).map(([path, text]) => [path.slice(CRATES.length), text])),
  );

  build(request: BuildRequest): BuildResult {
    return this.#compiler.build(request);
  }
}
