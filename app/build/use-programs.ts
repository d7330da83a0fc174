import { useMemo } from "react";
import { useStore } from "zustand";
import { useIde } from "../context.ts";
import { describeError } from "../notices/notices.ts";
import { type ProjectProgram, programsOf } from "./programs.ts";

/** The open project's programs, read again after each command and each change to the file tree. */
export function usePrograms(): { programs: readonly ProjectProgram[]; error?: string } {
  const { projects, terminal } = useIde();
  const treeRevision = useStore(projects.store, (state) => state.treeRevision);
  const finished = useStore(terminal.store, (state) => state.finished);
  // The project changes in place, and the counters say when.
  return useMemo(() => {
    try {
      return { programs: projects.current ? programsOf(projects.current) : [] };
    } catch (error) {
      return { programs: [], error: describeError(error) };
    }
  }, [projects, treeRevision, finished]);
}
