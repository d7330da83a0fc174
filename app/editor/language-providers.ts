import type * as api from "../../runtime/compiler/ide/api.ts";
import type { Language } from "../languages/language.ts";
import { monaco } from "./monaco.ts";
import { pathOf, toEditorRange, toWorkspaceEdit, uriOf } from "./project-models.ts";
import { isLibraryPath, libraryPath } from "./tabs.ts";

type Model = monaco.editor.ITextModel;
const { languages } = monaco;

export interface ProviderOptions {
  readonly language: Language;
  readonly ids: readonly string[];
  readonly completionTriggers: string[];
  /** Monaco can point only into files that have a model. */
  modelOf(path: string): Model | undefined;
  addLibraryModel(path: string, text: string): void;
}

/** Monaco's two lists of kinds share these names. */
const KIND_NAMES = {
  module: "Module",
  struct: "Struct",
  enum: "Enum",
  variant: "EnumMember",
  field: "Field",
  trait: "Interface",
  impl: "Class",
  function: "Function",
  method: "Method",
  constant: "Constant",
  type: "Class",
  typeParameter: "TypeParameter",
  variable: "Variable",
  macro: "Function",
  keyword: "Operator",
  attribute: "Property",
} as const satisfies Record<api.SymbolKind, string>;

function at(model: Model, { lineNumber, column }: monaco.Position): api.Position {
  return { path: pathOf(model.uri), line: lineNumber, column };
}

/** Help is a courtesy: a broken manifest or a stopped worker gives none, and `build` says what is wrong. */
function quietly<T>(answer: Promise<T> | undefined): Promise<T | undefined> {
  return Promise.resolve(answer).catch(() => undefined);
}

/** Documentation may come from a stranger's comments, and an image in it would be fetched. */
function toMarkdown(documentation = ""): monaco.IMarkdownString {
  return { value: documentation.replaceAll("![", "!\u200b[") };
}

export function registerProviders(options: ProviderOptions): void {
  const selector = options.ids.map((language) => ({ language, scheme: "file" }));
  registerWhileTyping(selector, options);
  registerNavigation(selector, options);
  languages.registerDocumentFormattingEditProvider(selector, {
    async provideDocumentFormattingEdits(model) {
      const result = await quietly(options.language.format(pathOf(model.uri), model.getValue()));
      return result && "text" in result ? [{ range: model.getFullModelRange(), text: result.text }] : [];
    },
  });
}

function registerWhileTyping(selector: monaco.languages.LanguageSelector, options: ProviderOptions): void {
  const { language } = options;
  languages.registerCompletionItemProvider(selector, {
    triggerCharacters: options.completionTriggers,
    async provideCompletionItems(model, position) {
      const found = await quietly(language.completions(at(model, position)));
      const suggestions = found?.items.map(({ label, kind, detail, documentation, snippet }, index) => ({
        label,
        detail,
        kind: languages.CompletionItemKind[kind === "keyword" ? "Keyword" : KIND_NAMES[kind]],
        documentation: toMarkdown(documentation),
        range: toEditorRange(found.range),
        sortText: String(index).padStart(5, "0"),
        insertText: snippet ?? label,
        insertTextRules: snippet ? languages.CompletionItemInsertTextRule.InsertAsSnippet : undefined,
      }));
      return suggestions && { suggestions };
    },
  });
  languages.registerSignatureHelpProvider(selector, {
    signatureHelpTriggerCharacters: ["(", ","],
    async provideSignatureHelp(model, position) {
      const help = await quietly(language.signatureHelp(at(model, position)));
      if (!help) return undefined;
      const parameters = help.parameters.map(([start, end]) => ({ label: [start, end] as [number, number] }));
      const signature = { label: help.label, parameters, documentation: toMarkdown(help.documentation) };
      return {
        value: { signatures: [signature], activeSignature: 0, activeParameter: help.activeParameter },
        dispose() {},
      };
    },
  });
  languages.registerInlayHintsProvider(selector, {
    async provideInlayHints(model, range) {
      const found = (await quietly(language.inlayHints?.(pathOf(model.uri)))) ?? [];
      const hints = found.map(({ position, label, kind }) => ({
        label,
        position: { lineNumber: position.line, column: position.column },
        paddingRight: kind === "parameter",
      }));
      return { hints: hints.filter(({ position }) => range.containsPosition(position)), dispose() {} };
    },
  });
}

function registerNavigation(selector: monaco.languages.LanguageSelector, options: ProviderOptions): void {
  const { language, modelOf } = options;
  languages.registerHoverProvider(selector, {
    async provideHover(model, position) {
      const hover = await quietly(language.hover(at(model, position)));
      if (!hover) return undefined;
      const code = `\`\`\`${model.getLanguageId()}\n${hover.code.replaceAll("```", "` ` `")}\n\`\`\``;
      return { range: toEditorRange(hover.range), contents: [{ value: code }, toMarkdown(hover.documentation)] };
    },
  });
  languages.registerDefinitionProvider(selector, {
    async provideDefinition(model, position) {
      const found = await quietly(language.definition(at(model, position)));
      if (!found) return undefined;
      const path = found.isLibrary ? libraryPath(found.range.path) : found.range.path;
      if (isLibraryPath(path) && !modelOf(path))
        options.addLibraryModel(path, (await quietly(language.libraryText(found.range.path))) ?? "");
      return modelOf(path) && { uri: uriOf(path), range: toEditorRange(found.range) };
    },
  });
  languages.registerReferenceProvider(selector, {
    async provideReferences(model, position) {
      const ranges = (await quietly(language.references(at(model, position)))) ?? [];
      return ranges
        .filter(({ path }) => modelOf(path))
        .map((range) => ({ uri: uriOf(range.path), range: toEditorRange(range) }));
    },
  });
  languages.registerRenameProvider(selector, {
    async provideRenameEdits(model, position, newName) {
      const result = await language.rename(at(model, position), newName);
      return "refusal" in result ? { edits: [], rejectReason: result.refusal } : toWorkspaceEdit(result.edits, modelOf);
    },
  });
  const toSymbol = ({
    name,
    kind,
    detail = "",
    range,
    nameRange,
    children,
  }: api.OutlineSymbol): monaco.languages.DocumentSymbol => ({
    name,
    detail,
    kind: languages.SymbolKind[KIND_NAMES[kind]],
    tags: [],
    range: toEditorRange(range),
    selectionRange: toEditorRange(nameRange),
    children: children.map(toSymbol),
  });
  languages.registerDocumentSymbolProvider(selector, {
    provideDocumentSymbols: async (model) =>
      (await quietly(language.outline(pathOf(model.uri), model.getValue())))?.map(toSymbol),
  });
}
