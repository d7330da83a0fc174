import { FilePen, Play } from "lucide-react";
import type { Tokens } from "marked";
import { createElement, type ReactNode } from "react";
import { applyEdit } from "../../runtime/project/tutorials/code-edits.ts";
import { type CodeEdit, readCodeBlock } from "../../runtime/project/tutorials/tutorial.ts";
import { Button, CopyButton } from "../components/button.tsx";
import { useAsync } from "../components/use-async.ts";
import { useIde } from "../context.ts";
import type { Ide } from "../ide.ts";
import { printable } from "../terminal/line-editor.ts";

/** A fenced block of a tutorial, with the button that carries it out. */
export function TutorialCode({ token }: { token: Tokens.Code }): ReactNode {
  const ide = useIde();
  const block = readCodeBlock(token);
  if (block.kind === "check" || (block.kind === "edit" && block.isHidden)) return null;
  if (block.kind === "commands") {
    return block.lines.map(printable).map((line) => (
      <div key={line} className="tutorial-code tutorial-command">
        <code className="grow">{line}</code>
        <Button
          icon={Play}
          aria-label={`Run ${line}`}
          onClick={() => ide.notices.attempt(() => ide.terminal.capture(line))}
        >
          Run
        </Button>
      </div>
    ));
  }
  return (
    <div className="tutorial-code">
      {block.kind === "edit" && (
        <div className="tutorial-code-header">
          <span className="grow truncate mono muted">{block.edit.path}</span>
          <CopyButton text={token.text} label="Copy the code" />
          <Button
            icon={FilePen}
            aria-label={`Insert into ${block.edit.path}`}
            onClick={() => ide.notices.attempt(() => insert(ide, block.edit))}
          >
            Insert
          </Button>
        </div>
      )}
      <Highlighted code={token.text} language={token.lang?.split(" ")[0] ?? ""} />
    </div>
  );
}

function insert({ projects, tabs, layout }: Ide, edit: CodeEdit): void {
  if (!projects.current) return;
  // Opened first, so that the edit joins the file's undo history.
  if (projects.current.read(edit.path) !== undefined) tabs.show(edit.path);
  const line = applyEdit(projects.current, edit);
  layout.revealEditor();
  queueMicrotask(() => tabs.open(edit.path, { line, column: 1 }));
}

function Highlighted({ code, language }: { code: string; language: string }): ReactNode {
  const { value: spans } = useAsync(
    async () => (await import("../editor/highlight.ts")).highlight(code, language),
    [code, language],
  );
  const children = spans?.map(({ text, token }) =>
    token ? createElement("span", { style: { color: `var(--${token})` } }, text) : text,
  );
  return createElement("pre", { tabIndex: 0 }, ...(children ?? [code]));
}
