import { findMends } from "../../runtime/project/transfer/mend-pasted-code.ts";
import { countOf } from "../components/format.ts";
import type { Notices } from "../notices/notices.ts";
import { monaco } from "./monaco.ts";

const LANGUAGES: Readonly<Record<string, "rust" | "script">> = {
  rust: "rust",
  typescript: "script",
  javascript: "script",
};

/** Straightens code pasted from a web page, as an edit of its own so that one undo brings the original back. */
export function mendOnPaste(editor: monaco.editor.ICodeEditor, notices: Notices): void {
  editor.onDidPaste(({ range }) => {
    const model = editor.getModel();
    const language = model && LANGUAGES[model.getLanguageId()];
    if (!language) return;
    const start = model.getOffsetAt(range.getStartPosition());
    const end = model.getOffsetAt(range.getEndPosition());
    const edits = findMends(model.getValue(), language)
      .filter(({ offset }) => offset >= start && offset < end)
      .map(({ offset, text }) => ({
        range: monaco.Range.fromPositions(model.getPositionAt(offset), model.getPositionAt(offset + 1)),
        text,
      }));
    if (edits.length === 0) return;
    editor.pushUndoStop();
    editor.executeEdits("mend", edits);
    editor.pushUndoStop();
    notices.show({
      message: `Replaced ${countOf(edits.length, "typographic character")} (curly quotes, special spaces) in the pasted code. Undo keeps them.`,
    });
  });
}
