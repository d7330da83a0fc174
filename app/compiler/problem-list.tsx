import { CircleCheck, CircleX, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { useStore } from "zustand";
import { EmptyState } from "../components/panel.tsx";
import { useIde } from "../context.ts";
import { allProblems } from "./problems.ts";

export function ProblemList(): ReactNode {
  const { problems: source, tabs } = useIde();
  const problems = allProblems(useStore(source.store));
  if (problems.length === 0) {
    return (
      <EmptyState icon={CircleCheck} title="No problems found">
        Errors and warnings in your Rust code and in the open script show here.
      </EmptyState>
    );
  }
  return (
    <ul className="problem-list" aria-label="Problems">
      {problems.map(({ severity, code, message, range, rendered }) => (
        <li key={`${range.line}:${range.column}:${rendered}`}>
          <button type="button" className="list-row" title={message} onClick={() => tabs.open(range.path, range)}>
            {severity === "error" ? (
              <CircleX className="tone-error" aria-label="Error" />
            ) : (
              <TriangleAlert className="tone-warning" aria-label="Warning" />
            )}
            <span className="truncate">{message.split("\n")[0]}</span>
            {code && <span className="badge">{code}</span>}
            <span className="grow" />
            <span className="muted mono">{`${range.path}:${range.line}:${range.column}`}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}
