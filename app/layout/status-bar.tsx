import { CircleX, SquareTerminal, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { useStore } from "zustand";
import { allProblems } from "../compiler/problems.ts";
import { ErrorBoundary } from "../components/error-boundary.tsx";
import { countOf } from "../components/format.ts";
import { useIde } from "../context.ts";
import { ClusterMenu } from "../wallet/cluster-menu.tsx";
import { WalletStatus } from "../wallet/wallet-status.tsx";

export function StatusBar(): ReactNode {
  const { layout, tabs, problems: source } = useIde();
  const cursor = useStore(tabs.store, (state) => state.cursor);
  const problems = allProblems(useStore(source.store));
  const isBottomOpen = useStore(layout.store, (state) => state.isBottomOpen);
  const errors = problems.filter(({ severity }) => severity === "error").length;
  const warnings = problems.length - errors;
  return (
    <footer className="status-bar">
      <ErrorBoundary>
        <WalletStatus />
      </ErrorBoundary>
      <ClusterMenu />
      <span className="grow" />
      {!isBottomOpen && (
        <button type="button" className="status-item" onClick={() => layout.showBottom("terminal")}>
          <SquareTerminal aria-hidden /> <span className="wide-only">Terminal</span>
        </button>
      )}
      <button
        type="button"
        className="status-item desktop-only"
        aria-label={`${countOf(errors, "error")}, ${countOf(warnings, "warning")}`}
        onClick={() => layout.showBottom("problems")}
      >
        <CircleX className={errors > 0 ? "tone-error" : ""} aria-hidden /> {errors}
        <TriangleAlert className={warnings > 0 ? "tone-warning" : ""} aria-hidden /> {warnings}
      </button>
      {cursor && <span className="status-item desktop-only">{`Ln ${cursor.line}, Col ${cursor.column}`}</span>}
    </footer>
  );
}
