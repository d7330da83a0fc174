import type { Problems } from "../compiler/problems.ts";
import { SCRIPT_FILE } from "../languages/language.ts";
import type { ScriptLanguage } from "../languages/languages.ts";
import type { Projects } from "../projects/projects.ts";
import { monaco } from "./monaco.ts";
import { pathOf, toMarker } from "./project-models.ts";

const PAUSE_MS = 400;

/** Marks and lists the problems of the script being shown, whenever it or anything that it may import changes. */
export function markScripts(
  editor: monaco.editor.ICodeEditor,
  projects: Projects,
  language: ScriptLanguage,
  problems: Problems,
): void {
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function mark(): Promise<void> {
    const model = editor.getModel();
    if (model?.uri.scheme !== "file" || !SCRIPT_FILE.test(model.uri.path)) return;
    const version = model.getVersionId();
    const found = await language.problems(pathOf(model.uri)).catch(() => []);
    if (model.isDisposed() || model.getVersionId() !== version) return;
    monaco.editor.setModelMarkers(model, "typescript", found.map(toMarker));
    if (editor.getModel() === model) problems.reportScript(found);
  }

  function schedule(): void {
    clearTimeout(timer);
    timer = setTimeout(mark, PAUSE_MS);
  }
  editor.onDidChangeModel(() => {
    problems.reportScript([]);
    schedule();
  });
  projects.onFilesChanged(schedule);
}
