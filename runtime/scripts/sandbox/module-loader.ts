import path from "path-browserify";
import { transform } from "sucrase";
import { toText } from "../../project/files.ts";
import { SOURCE_URL_PREFIX } from "./describe-failure.ts";
import type { Environment } from "./environment.ts";
import { packagesForGlobals } from "./globals.ts";
import { VirtualFiles } from "./node/virtual-files.ts";
import { evaluate, withDefault } from "./packages.ts";

const SUFFIXES = ["", ".ts", ".js", ".mts", ".mjs", ".cts", ".cjs", ".json", "/index.ts", "/index.js"];
const REQUIRE_CALL = /\brequire\(\s*["'`]([^"'`]+)["'`]\s*\)/g;

interface Compiled {
  /** CommonJS, with every line where it was. */
  readonly code: string;
  readonly hasTopLevelAwait: boolean;
  /** Takes what a CommonJS module is given, and returns the function that runs it. */
  readonly bind: (...args: unknown[]) => unknown;
}

interface Module {
  exports: unknown;
  evaluation?: unknown;
}

export function transpile(source: string, filePath: string): string {
  return transform(source, {
    transforms: ["typescript", "imports"],
    filePath,
    disableESTransforms: true,
    enableLegacyTypeScriptModuleInterop: true,
  }).code;
}

/** Loads the project's TypeScript, JavaScript and JSON files, as ES modules or CommonJS alike. Paths are absolute. */
export class ModuleLoader {
  readonly #environment: Environment;
  readonly #compiled = new Map<string, Compiled>();
  readonly #modules = new Map<string, Module>();
  #main: string | undefined;

  constructor(environment: Environment) {
    this.#environment = environment;
  }

  async runEntry(projectPath: string): Promise<void> {
    const entry = VirtualFiles.absolute(projectPath);
    this.#main ??= entry;
    const { files, packages } = this.#importGraph(entry);
    await this.#environment.packages.prefetch(packages);
    // `require` cannot wait, so modules with top-level await run ahead of their importers.
    for (const file of files) {
      if (file === entry || this.#compiled.get(file)?.hasTopLevelAwait) await this.#load(file).evaluation;
    }
  }

  /** The files that `entry` reaches, dependencies first, and the packages that they may need. */
  #importGraph(entry: string): { files: string[]; packages: Set<string> } {
    const seen = new Set<string>();
    const files: string[] = [];
    const packages = new Set<string>();
    const visit = (file: string): void => {
      if (seen.has(file) || file.endsWith(".json")) return;
      seen.add(file);
      const { code } = this.#compile(file);
      for (const name of packagesForGlobals(code)) packages.add(name);
      for (const [, specifier] of code.matchAll(REQUIRE_CALL)) {
        const resolved = this.#resolve(specifier, file);
        if (resolved) visit(resolved);
        else packages.add(specifier);
      }
      files.push(file);
    };
    visit(entry);
    return { files, packages };
  }

  #resolve(specifier: string, importer: string): string | undefined {
    if (!isPath(specifier)) return undefined;
    const base = path.resolve(path.dirname(importer), specifier);
    const candidates = [...SUFFIXES.map((suffix) => base + suffix), base.replace(/js$/, "ts")];
    return candidates.find((candidate) => this.#environment.files.read(candidate) !== undefined);
  }

  #require(specifier: string, importer: string): unknown {
    if (!isPath(specifier)) return this.#environment.packages.require(specifier);
    const resolved = this.#resolve(specifier, importer);
    if (resolved) return withDefault(this.#load(resolved).exports);
    const hint = specifier.includes("target/") ? " Files under target/ are written by `build`." : "";
    throw Object.assign(new Error(`Cannot find module '${specifier}'.${hint}`), { code: "MODULE_NOT_FOUND" });
  }

  #load(file: string): Module {
    const loaded = this.#modules.get(file);
    if (loaded) return loaded;
    const module: Module = { exports: file.endsWith(".json") ? this.#parseJson(file) : {} };
    this.#modules.set(file, module);
    if (file.endsWith(".json")) return module;
    const require = Object.assign((specifier: string) => this.#require(specifier, file), {
      main: this.#modules.get(this.#main ?? file),
    });
    const meta = { url: `file://${encodeURI(file)}`, filename: file, dirname: path.dirname(file) };
    const body = this.#compile(file).bind(module, module.exports, require, file, meta.dirname, meta) as () => unknown;
    module.evaluation = body();
    return module;
  }

  #source(file: string): string {
    return toText(this.#environment.files.read(file) ?? "");
  }

  #parseJson(file: string): unknown {
    try {
      return JSON.parse(this.#source(file));
    } catch (error) {
      throw new SyntaxError(`${VirtualFiles.relative(file)} is not valid JSON: ${(error as Error).message}`);
    }
  }

  #compile(file: string): Compiled {
    const compiled = this.#compiled.get(file) ?? compile(this.#source(file), file, file === this.#main);
    this.#compiled.set(file, compiled);
    return compiled;
  }
}

function isPath(specifier: string): boolean {
  return /^(\.\.?(\/|$)|\/)/.test(specifier);
}

function compile(source: string, file: string, isMain: boolean): Compiled {
  const url = SOURCE_URL_PREFIX + VirtualFiles.relative(file).split("/").map(encodeURIComponent).join("/");
  try {
    // Only a module is strict: scripts without imports or exports often assign to undeclared names.
    const strictness = /^\s*(import|export)\b/m.test(source) ? '"use strict";' : "";
    const code = transpile(source.replace(/^#!.*/, ""), file).replace(/^"use strict";/, strictness);
    const asModule = code.replace(/\bimport\.meta\b/g, "__importMeta");
    // The inner function lets a script declare its own `require` or `__dirname`.
    const wrap = (text: string, keyword: string): Compiled["bind"] =>
      evaluate(
        `(function (module, exports, require, __filename, __dirname, __importMeta) { return (${keyword} () => {${text}\n}); })`,
        url,
      );
    // Only the engine can tell top-level `await` and `import.meta` from the same words in a function or a string.
    const attempts = [code, asModule].flatMap((text) =>
      (isMain ? [true] : [false, true]).map((isAsync) => ({ text, isAsync })),
    );
    let failure: unknown;
    for (const { text, isAsync } of attempts) {
      try {
        return { code, hasTopLevelAwait: isAsync, bind: wrap(text, isAsync ? "async" : "") };
      } catch (error) {
        failure = error;
      }
    }
    throw failure;
  } catch (error) {
    throw syntaxError(error as Error, source, url);
  }
}

function syntaxError(cause: Error & { loc?: { line: number } }, source: string, url: string): SyntaxError {
  const message = cause.message.replace(/^Error transforming [^:]*: /, "").replace(/ \(\d+:\d+\)$/, "");
  const line = cause.loc?.line ?? lineOfRedeclaration(message, source);
  return Object.assign(new SyntaxError(message), { stack: `${url}:${line}:1` });
}

/** Sucrase finds faults of grammar. The engine finds the rest, mostly names declared twice, but gives no position. */
function lineOfRedeclaration(message: string, source: string): number {
  const name = /'(\w+)'|redeclaration of \w+ (\w+)/.exec(message);
  const declaration = new RegExp(`\\b(const|let|var|class|function)\\b[^=(]*\\b${name?.[1] ?? name?.[2]}\\b`);
  return (
    Math.max(
      0,
      source.split("\n").findLastIndex((line) => declaration.test(line)),
    ) + 1
  );
}
