import { createElement, type ReactNode } from "react";
import type { StackFrame } from "../../runtime/shell/inspect/traced-transaction.ts";
import { shortAddress } from "../components/format.ts";
import { useIde } from "../context.ts";
import { useAddressBook } from "../explorer/links.tsx";
import "./inspect.css";

/** A call stack, innermost first, whose frames open their lines. */
export function StackList({ stack }: { stack: readonly StackFrame[] }): ReactNode {
  const { tabs, layout } = useIde();
  const { nameOf } = useAddressBook();
  function row({ programId, source }: StackFrame): ReactNode {
    if (!source) return <li className="list-row muted">{nameOf(programId) ?? shortAddress(programId)}</li>;
    const open = (): void => {
      layout.revealEditor();
      tabs.open(source.path, { line: source.line, column: 1 });
    };
    return (
      <li>
        <button type="button" className="list-row mono" title={source.functionName} onClick={open}>
          <span className="grow truncate">{source.functionName}</span>
          <span className="muted">{`${source.path}:${source.line}`}</span>
        </button>
      </li>
    );
  }
  return createElement("ol", { className: "stack-list", "aria-label": "Call stack" }, ...stack.map(row));
}
