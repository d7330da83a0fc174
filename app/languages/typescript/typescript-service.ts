import { ts } from "@ts-morph/common";
import type { Problem, SourceRange } from "../../../runtime/compiler/api.ts";
import type * as api from "../../../runtime/compiler/ide/api.ts";
import {
  DECLARATIONS,
  PACKAGE_PATHS,
  PROGRAMS_DECLARATION,
  programsDeclaration,
  ROOT_DECLARATIONS,
} from "./declarations.ts";

/** A project's scripts and JSON, by path. */
export type ScriptFiles = Readonly<Record<string, string>>;

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  allowImportingTsExtensions: true,
  allowJs: true,
  noEmit: true,
  strict: false,
  paths: PACKAGE_PATHS,
  types: [],
};

const KINDS: Readonly<Record<string, api.SymbolKind>> = {
  module: "module",
  class: "struct",
  interface: "trait",
  enum: "enum",
  "enum member": "variant",
  property: "field",
  getter: "field",
  function: "function",
  method: "method",
  const: "constant",
  type: "type",
  "type parameter": "typeParameter",
  keyword: "keyword",
};

const UNRESOLVED_IMPORT = 2307;
const MOST_DETAILED_COMPLETIONS = 40;

/** TypeScript's language service over a project, `pg` and the packages, answering in the terms that Rust's does. */
export class TypeScriptService {
  /** By absolute path. A file's text serves as its version. */
  #files: Record<string, string> = {};
  readonly #service = ts.createLanguageService({
    getCompilationSettings: () => OPTIONS,
    getScriptFileNames: () => [
      ...ROOT_DECLARATIONS,
      ...Object.keys(this.#files).filter((path) => !path.endsWith(".json")),
    ],
    getScriptVersion: (path) => this.#files[path] ?? "",
    getScriptSnapshot: (path) => {
      const text = this.libraryText(path);
      return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
    },
    getCurrentDirectory: () => "/",
    getDefaultLibFileName: () => ROOT_DECLARATIONS[0],
    fileExists: (path) => this.libraryText(path) !== undefined,
    readFile: (path) => this.libraryText(path),
  });

  libraryText(path: string): string | undefined {
    const absolute = path.startsWith("/") ? path : `/${path}`;
    return this.#files[absolute] ?? DECLARATIONS[absolute];
  }

  /** Scripts run without being type-checked, so only a syntax error is an error. */
  problems(files: ScriptFiles, path: string): Problem[] {
    const file = this.#use(files, path);
    const describe =
      (severity: Problem["severity"]) =>
      (diagnostic: ts.Diagnostic): Problem => {
        const message = ts.flattenDiagnosticMessageText(diagnostic.messageText, "\n");
        const range = this.#range(file, { start: diagnostic.start ?? 0, length: diagnostic.length ?? 0 });
        return { severity, code: `TS${diagnostic.code}`, message, rendered: message, range, fixes: [] };
      };
    const typeProblems = this.#service.getSemanticDiagnostics(file).filter(({ code }) => code !== UNRESOLVED_IMPORT);
    return [
      ...this.#service.getSyntacticDiagnostics(file).map(describe("error")),
      ...typeProblems.map(describe("warning")),
    ];
  }

  hover(files: ScriptFiles, at: api.Position): api.Hover | undefined {
    const [file, offset] = this.#locate(files, at);
    const info = this.#service.getQuickInfoAtPosition(file, offset);
    return (
      info && {
        range: this.#range(file, info.textSpan),
        code: textOf(info.displayParts),
        documentation: textOf(info.documentation),
      }
    );
  }

  definition(files: ScriptFiles, at: api.Position): api.Location | undefined {
    const found = this.#service.getDefinitionAtPosition(...this.#locate(files, at))?.[0];
    return found && { range: this.#range(found.fileName, found.textSpan), isLibrary: isLibrary(found.fileName) };
  }

  references(files: ScriptFiles, at: api.Position): SourceRange[] {
    const found = this.#service.getReferencesAtPosition(...this.#locate(files, at)) ?? [];
    return found
      .filter(({ fileName }) => !isLibrary(fileName))
      .map(({ fileName, textSpan }) => this.#range(fileName, textSpan));
  }

  rename(files: ScriptFiles, at: api.Position, name: string): api.RenameResult {
    const preferences = { providePrefixAndSuffixTextForRename: true };
    const places = this.#service.findRenameLocations(...this.#locate(files, at), false, false, preferences) ?? [];
    if (places.length === 0 || places.some(({ fileName }) => isLibrary(fileName) || fileName.startsWith("/target/"))) {
      return { refusal: "Only a name that your scripts declare can be renamed." };
    }
    return {
      edits: places.map(({ fileName, textSpan, prefixText = "", suffixText = "" }) => ({
        range: this.#range(fileName, textSpan),
        text: prefixText + name + suffixText,
      })),
    };
  }

  completions(files: ScriptFiles, at: api.Position): api.Completions | undefined {
    const [file, offset] = this.#locate(files, at);
    const found = this.#service.getCompletionsAtPosition(file, offset, {});
    if (!found) return undefined;
    const entries = found.entries
      .filter(({ kind }) => kind !== "warning")
      .sort((a, b) => a.sortText.localeCompare(b.sortText));
    const items = entries.map(({ name, kind }): api.Completion => {
      const isDetailed = entries.length <= MOST_DETAILED_COMPLETIONS;
      const details = isDetailed
        ? this.#service.getCompletionEntryDetails(file, offset, name, {}, undefined, {}, undefined)
        : undefined;
      const [detail, documentation] = [details?.displayParts, details?.documentation].map(
        (parts) => textOf(parts) || undefined,
      );
      return { label: name, kind: KINDS[kind] ?? "variable", detail, documentation, snippet: undefined };
    });
    return { items, range: this.#range(file, found.optionalReplacementSpan ?? { start: offset, length: 0 }) };
  }

  signatureHelp(files: ScriptFiles, at: api.Position): api.SignatureHelp | undefined {
    const help = this.#service.getSignatureHelpItems(...this.#locate(files, at), {});
    if (!help) return undefined;
    const item = help.items[help.selectedItemIndex];
    let label = textOf(item.prefixDisplayParts);
    const parameters = item.parameters.map(({ displayParts }, index): [number, number] => {
      const start = label.length + (index > 0 ? 2 : 0);
      label += (index > 0 ? ", " : "") + textOf(displayParts);
      return [start, label.length];
    });
    label += textOf(item.suffixDisplayParts);
    return { label, parameters, documentation: textOf(item.documentation), activeParameter: help.argumentIndex };
  }

  outline(files: ScriptFiles, path: string): api.OutlineSymbol[] {
    const file = this.#use(files, path);
    const convert = ({
      text,
      kind,
      spans: [span],
      nameSpan,
      childItems = [],
    }: ts.NavigationTree): api.OutlineSymbol => ({
      name: text,
      kind: KINDS[kind] ?? "variable",
      detail: undefined,
      range: this.#range(file, span),
      nameRange: this.#range(file, nameSpan ?? span),
      children: childItems.map(convert),
    });
    return this.#service.getNavigationTree(file).childItems?.map(convert) ?? [];
  }

  async format(path: string, text: string): Promise<api.FormatResult> {
    const [{ format }, babel, estree] = await Promise.all([
      import("prettier/standalone"),
      import("prettier/plugins/babel"),
      import("prettier/plugins/estree"),
    ]);
    try {
      return {
        text: await format(text, { parser: "babel-ts", filepath: path, plugins: [babel, estree], printWidth: 100 }),
      };
    } catch (error) {
      return { refusal: String(error).split("\n")[0] };
    }
  }

  #use(files: ScriptFiles, path: string): string {
    this.#files = Object.fromEntries(Object.entries(files).map(([relative, text]) => [`/${relative}`, text]));
    this.#files[PROGRAMS_DECLARATION] = programsDeclaration(Object.keys(files));
    return `/${path}`;
  }

  #locate(files: ScriptFiles, { path, line, column }: api.Position): [file: string, offset: number] {
    const file = this.#use(files, path);
    return [file, this.#source(file).getPositionOfLineAndCharacter(line - 1, column - 1)];
  }

  #range(file: string, { start, length }: ts.TextSpan): SourceRange {
    const source = this.#source(file);
    const [from, to] = [start, start + length].map((offset) => source.getLineAndCharacterOfPosition(offset));
    return {
      path: file.slice(1),
      line: from.line + 1,
      column: from.character + 1,
      endLine: to.line + 1,
      endColumn: to.character + 1,
    };
  }

  #source(file: string): ts.SourceFile {
    const source = this.#service.getProgram()?.getSourceFile(file);
    if (!source) throw new Error(`${file} is not a script of this project.`);
    return source;
  }
}

function isLibrary(file: string): boolean {
  return file.startsWith("/node_modules/");
}

function textOf(parts: ts.SymbolDisplayPart[] | undefined): string {
  return ts.displayPartsToString(parts);
}
