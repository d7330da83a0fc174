import type { Problem, SourceRange } from "../../runtime/compiler/api.ts";
import type { TextEdit } from "../../runtime/compiler/ide/api.ts";
import type { FileChange, OpenProject } from "../projects/open-project.ts";
import { monaco } from "./monaco.ts";
import { isLibraryPath } from "./tabs.ts";

export function uriOf(path: string): monaco.Uri {
  return monaco.Uri.from(isLibraryPath(path) ? { scheme: "library", path } : { scheme: "file", path: `/${path}` });
}

export function pathOf(uri: monaco.Uri): string {
  return uri.scheme === "library" ? uri.path : uri.path.slice(1);
}

export function toEditorRange({ line, column, endLine, endColumn }: Omit<SourceRange, "path">): monaco.Range {
  return new monaco.Range(line, column, endLine, endColumn);
}

export function toMarker({ severity, code, message, range }: Problem): monaco.editor.IMarkerData {
  const { Error: error, Warning: warning } = monaco.MarkerSeverity;
  return { ...toEditorRange(range), severity: severity === "error" ? error : warning, code, message };
}

export function toWorkspaceEdit(
  edits: readonly TextEdit[],
  modelOf: (path: string) => monaco.editor.ITextModel | undefined,
): monaco.languages.WorkspaceEdit {
  return {
    edits: edits.flatMap(({ range, text }) => {
      const model = modelOf(range.path);
      return model
        ? { resource: model.uri, versionId: model.getVersionId(), textEdit: { range: toEditorRange(range), text } }
        : [];
    }),
  };
}

/** Monaco's models for a project's text files. Edits flow to the project, and the project's changes flow back. */
export class ProjectModels {
  readonly project: OpenProject;
  readonly #models = new Map<string, monaco.editor.ITextModel>();
  readonly #unsubscribe: () => void;
  #problems: readonly Problem[] = [];
  #isFollowing = false;

  constructor(project: OpenProject) {
    this.project = project;
    this.#unsubscribe = project.subscribe((changes) => this.#follow(changes));
  }

  /** Undefined for a file that is missing or not text. */
  get(path: string): monaco.editor.ITextModel | undefined {
    const text = this.project.read(path);
    if (typeof text !== "string") return undefined;
    return this.#models.get(path) ?? this.#create(path, text);
  }

  showProblems(problems: readonly Problem[]): void {
    this.#problems = problems;
    for (const [path, model] of this.#models) this.#mark(path, model);
  }

  dispose(): void {
    this.#unsubscribe();
    for (const model of this.#models.values()) model.dispose();
  }

  #create(path: string, text: string): monaco.editor.ITextModel {
    const model = monaco.editor.createModel(text, undefined, uriOf(path));
    model.updateOptions({ bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false } });
    model.detectIndentation(true, path.endsWith(".rs") ? 4 : 2);
    model.onDidChangeContent(() => {
      if (!this.#isFollowing) this.project.write(path, model.getValue());
    });
    this.#models.set(path, model);
    this.#mark(path, model);
    return model;
  }

  #follow(changes: readonly FileChange[]): void {
    for (const { path } of changes) {
      const model = this.#models.get(path);
      const text = this.project.read(path);
      if (!model) continue;
      if (typeof text === "string") {
        this.#isFollowing = true;
        replaceText(model, text);
        this.#isFollowing = false;
      } else {
        model.dispose();
        this.#models.delete(path);
      }
    }
  }

  #mark(path: string, model: monaco.editor.ITextModel): void {
    const problems = this.#problems.filter(({ range }) => range.path === path);
    monaco.editor.setModelMarkers(model, "rust", problems.map(toMarker));
  }
}

/** Edits only the part that differs, which keeps the cursor in place and makes the change undoable. */
function replaceText(model: monaco.editor.ITextModel, newText: string): void {
  const before = model.getValue();
  const after = newText.replace(/\r\n?|\n/g, model.getEOL());
  if (before === after) return;
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  // Monaco cannot edit half of a CRLF or of a surrogate pair.
  if (/[\r\ud800-\udbff]/.test(before[head - 1] ?? "")) head--;
  if (tail > 0 && /[\n\udc00-\udfff]/.test(before.at(-tail) ?? "")) tail--;
  const range = monaco.Range.fromPositions(model.getPositionAt(head), model.getPositionAt(before.length - tail));
  model.pushStackElement();
  model.pushEditOperations(null, [{ range, text: after.slice(head, after.length - tail) }], () => null);
  model.pushStackElement();
}
