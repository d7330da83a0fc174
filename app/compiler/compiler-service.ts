import { type ProxyMarked, proxy } from "comlink";
import PRECOMPILED from "../../.cache/cli/precompiled.txt?raw";
import type { BuildRequest, BuildResult } from "../../runtime/compiler/api.ts";
import { Compiler } from "../../runtime/compiler/compiler.ts";
import type { RustLanguage } from "../../runtime/compiler/ide/api.ts";
import { LanguageService } from "../../runtime/compiler/ide/language-service.ts";

const CRATES = "../../runtime/crates/";
const LIBRARY_FILES = import.meta.glob<string>("../../runtime/crates/**/*.rs", {
  query: "?raw",
  import: "default",
  eager: true,
});
const LIBRARY_SOURCES = Object.fromEntries(
  Object.entries(LIBRARY_FILES).map(([path, text]) => [path.slice(CRATES.length), text]),
);

/** What the compiler worker offers the page. */
export class CompilerService {
  // The development server reloads the compiler as it is edited, and the archive would be left behind.
  readonly #compiler = new Compiler(LIBRARY_SOURCES, import.meta.env.DEV ? undefined : PRECOMPILED);
  readonly language: RustLanguage & ProxyMarked = proxy(new LanguageService(this.#compiler, LIBRARY_SOURCES));

  prepare(): void {
    this.#compiler.prepare();
  }

  build(request: BuildRequest): BuildResult {
    return this.#compiler.build(request);
  }
}
