import { TriangleAlert } from "lucide-react";
import { Component, type ReactNode, Suspense } from "react";
import { describeError } from "../notices/notices.ts";
import { Button } from "./button.tsx";
import { EmptyState } from "./panel.tsx";

/** Holds a part of the window that loads on first use. */
export function Lazy({ children }: { children: ReactNode }): ReactNode {
  return (
    <ErrorBoundary>
      <Suspense fallback={null}>{children}</Suspense>
    </ErrorBoundary>
  );
}

/** Keeps one panel's failure from taking down the editor and the terminal. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: describeError(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    const retry = <Button onClick={() => this.setState({ failure: undefined })}>Try again</Button>;
    return (
      <EmptyState icon={TriangleAlert} title="This could not be shown" actions={retry}>
        {this.state.failure}
      </EmptyState>
    );
  }
}
