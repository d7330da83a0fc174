import type { ComponentProps, ReactNode } from "react";
import { useStore } from "zustand";
import type { ProjectFiles } from "../../runtime/project/files.ts";
import { Button } from "../components/button.tsx";
import { useIde } from "../context.ts";

/** A button that types a command into the terminal, so that every button teaches its command. */
export function CommandButton({
  command,
  ...rest
}: Omit<ComponentProps<typeof Button>, "command"> & { command: string }): ReactNode {
  const { terminal, projects } = useIde();
  const isBusy = useStore(terminal.store, (state) => state.running !== undefined);
  const hasProject = useStore(projects.store, (state) => state.current !== undefined);
  // Busy is not `disabled`, which would drop the keyboard's focus.
  return <Button disabled={!hasProject} aria-disabled={isBusy} onClick={() => terminal.run(command)} {...rest} />;
}

/** What Run means for a project: its client, or failing that its tests, or failing that a build. */
export function runCommandOf(project: ProjectFiles | undefined): string {
  const paths = project?.list() ?? [];
  if (paths.some((path) => path.startsWith("client/"))) return "run";
  if (paths.some((path) => path.startsWith("tests/"))) return paths.includes("Anchor.toml") ? "anchor test" : "test";
  return paths.some((path) => path.endsWith(".rs")) ? "build" : "run";
}

export function useRunCommand(): string {
  const { projects } = useIde();
  useStore(projects.store, (state) => state.treeRevision);
  return runCommandOf(projects.current);
}
