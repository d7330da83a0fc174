import type { Problems } from "../compiler/problems.ts";
import { monaco } from "./monaco.ts";
import { pathOf, toEditorRange, toWorkspaceEdit } from "./project-models.ts";

/** Offers the compiler's fixes for the problems under the cursor. */
export function provideQuickFixes(
  problems: Problems,
  modelOf: (path: string) => monaco.editor.ITextModel | undefined,
): void {
  monaco.languages.registerCodeActionProvider("rust", {
    provideCodeActions(model, selection) {
      const { problems: found } = problems.store.getState();
      // After an edit the positions are stale, and a fix would land in the wrong place.
      const here = (problems.areCurrent ? found : []).filter(
        ({ range }) =>
          range.path === pathOf(model.uri) && monaco.Range.areIntersectingOrTouching(toEditorRange(range), selection),
      );
      const actions = here
        .flatMap((problem) => problem.fixes)
        .map(({ title, edits }) => ({
          title,
          kind: "quickfix",
          edit: toWorkspaceEdit(edits, modelOf),
        }));
      return { actions, dispose() {} };
    },
  });
}
