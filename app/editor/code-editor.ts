import type { Ide } from "../ide.ts";
import type { Appearance } from "../settings/appearance.ts";
import { readToken } from "../styles/read-token.ts";
import { applyEditorTheme } from "./editor-theme.ts";
import { showInspection } from "./inspection-marks.ts";
import { registerProviders } from "./language-providers.ts";
import { mendOnPaste } from "./mend-on-paste.ts";
import { monaco } from "./monaco.ts";
import { ProjectModels, pathOf, uriOf } from "./project-models.ts";
import { provideQuickFixes } from "./quick-fixes.ts";
import { markScripts } from "./script-markers.ts";
import { isLibraryPath, type TabsState } from "./tabs.ts";
import { followVimSetting } from "./vim-keys.ts";

const OPTIONS: monaco.editor.IStandaloneEditorConstructionOptions = {
  model: null,
  automaticLayout: true,
  minimap: { enabled: false },
  scrollBeyondLastLine: false,
  padding: { top: 10, bottom: 40 },
  lineNumbersMinChars: 4,
  renderLineHighlightOnlyWhenFocus: true,
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  fixedOverflowWidgets: true,
  wordBasedSuggestions: "off",
  scrollbar: { verticalScrollbarSize: 10, horizontalScrollbarSize: 10 },
};

/** The one Monaco editor, which shows the active tab. It lives as long as the page. */
export class CodeEditor {
  readonly element = Object.assign(document.createElement("div"), { className: "code-editor" });
  readonly editor: monaco.editor.IStandaloneCodeEditor;
  readonly #ide: Ide;
  readonly #viewStates = new WeakMap<monaco.editor.ITextModel, monaco.editor.ICodeEditorViewState | null>();
  #models: ProjectModels | undefined;

  constructor(ide: Ide, parent: HTMLElement) {
    this.#ide = ide;
    parent.append(this.element);
    this.editor = monaco.editor.create(this.element, OPTIONS);
    this.editor.onDidChangeCursorPosition(() => this.#reportCursor());
    monaco.editor.registerEditorOpener({ openCodeEditor: (_, uri, place) => this.#openElsewhere(uri, place) });
    mendOnPaste(this.editor, ide.notices);
    showInspection(this.editor, ide.inspector);
    followVimSetting(this.editor, this.element, ide.appearance, ide.notices);
    this.#addLanguages();

    ide.appearance.subscribe((appearance) => this.#restyle(appearance));
    ide.problems.store.subscribe(({ problems }, previous) => {
      if (problems !== previous.problems) this.#models?.showProblems(problems);
    });
    ide.projects.store.subscribe(() => this.#showActive());
    ide.tabs.store.subscribe((tabs, previous) => {
      this.#showActive();
      if (tabs.reveal !== previous.reveal) this.#reveal(tabs.reveal);
    });
    this.#restyle(ide.appearance.getState());
    this.#showActive();
    this.#reveal(ide.tabs.store.getState().reveal);
  }

  modelOf(path: string): monaco.editor.ITextModel | undefined {
    return isLibraryPath(path) ? (monaco.editor.getModel(uriOf(path)) ?? undefined) : this.#models?.get(path);
  }

  #addLanguages(): void {
    const { languages, problems, projects, settings } = this.#ide;
    const models = {
      modelOf: (path: string) => this.modelOf(path),
      addLibraryModel: (path: string, text: string) =>
        this.modelOf(path) ?? monaco.editor.createModel(text, undefined, uriOf(path)),
    };
    registerProviders({ ...models, language: languages.rust, ids: ["rust"], completionTriggers: [".", ":", "(", "["] });
    registerProviders({
      ...models,
      language: languages.script,
      ids: ["typescript", "javascript"],
      completionTriggers: ["."],
    });
    provideQuickFixes(problems, models.modelOf);
    markScripts(this.editor, projects, languages.script, problems);
    this.#ide.tabs.onSave = async () => {
      if (settings.get("editor.formatOnSave") === "on")
        await this.editor.getAction("editor.action.formatDocument")?.run();
    };
  }

  #showActive(): void {
    const { projects, tabs, problems } = this.#ide;
    if (this.#models?.project !== projects.current) {
      this.#models?.dispose();
      this.#models = projects.current && new ProjectModels(projects.current);
      this.#models?.showProblems(problems.store.getState().problems);
    }
    const previous = this.editor.getModel();
    const model = (tabs.active && this.modelOf(tabs.active)) || null;
    if (model === previous) return;
    if (previous) this.#viewStates.set(previous, this.editor.saveViewState());
    this.editor.setModel(model);
    this.editor.updateOptions({ ariaLabel: `Editor: ${tabs.active}`, readOnly: isLibraryPath(tabs.active ?? "") });
    if (model) this.editor.restoreViewState(this.#viewStates.get(model) ?? null);
    this.#reportCursor();
  }

  #reveal(reveal: TabsState["reveal"]): void {
    if (!reveal) return;
    if (reveal.position) {
      const position = { lineNumber: reveal.position.line, column: reveal.position.column };
      this.editor.setPosition(position);
      this.editor.revealPositionInCenterIfOutsideViewport(position);
    }
    if (reveal.takesFocus) this.editor.focus();
  }

  #reportCursor(): void {
    const position = this.editor.getPosition();
    this.#ide.tabs.store.setState({
      cursor: position ? { line: position.lineNumber, column: position.column } : undefined,
    });
  }

  #openElsewhere(uri: monaco.Uri, place: monaco.IRange | monaco.IPosition | undefined): boolean {
    if (!this.modelOf(pathOf(uri))) return false;
    const position = place && ("lineNumber" in place ? place : monaco.Range.getStartPosition(place));
    this.#ide.tabs.open(pathOf(uri), position && { line: position.lineNumber, column: position.column });
    return true;
  }

  #restyle(appearance: Appearance): void {
    applyEditorTheme(appearance);
    this.editor.updateOptions({
      fontFamily: readToken("font-code"),
      fontSize: appearance.fontSize,
      lineHeight: 1.6,
      inlayHints: { enabled: appearance.inlayHints ? "on" : "off" },
      wordWrap: appearance.wordWrap ? "on" : "off",
      accessibilitySupport: appearance.screenReader ? "on" : "auto",
    });
  }
}
