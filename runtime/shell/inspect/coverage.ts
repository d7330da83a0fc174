import type { ProjectFiles } from "../../project/files.ts";
import { type BuiltProgram, builtProgramsByHash, type Replay } from "./traced-transaction.ts";

export interface FileCoverage {
  readonly path: string;
  /** Lines that have code, in ascending order. One that the optimiser removed is in neither list. */
  readonly ran: readonly number[];
  readonly missed: readonly number[];
}

/** Gathers which lines of the project's programs ran, over many transactions. */
export class Coverage {
  readonly #programs: ReadonlyMap<string, BuiltProgram>;
  readonly #ran = new Map<string, Set<number>>();

  constructor(files: ProjectFiles) {
    this.#programs = builtProgramsByHash(files);
    for (const hash of this.#programs.keys()) this.#ran.set(hash, new Set());
  }

  add({ frames, instructions }: Replay): void {
    for (const { instruction, costs } of frames) {
      const ran = this.#ran.get(instructions[instruction].codeHash ?? "");
      for (const [pc] of costs) ran?.add(pc);
    }
  }

  files(): FileCoverage[] {
    const files = new Map<string, Map<number, boolean>>();
    for (const [hash, { lineTable, instructionCount }] of this.#programs) {
      for (let pc = 0; pc < instructionCount; pc++) {
        for (const { path, line } of lineTable.framesAt(pc).filter(({ isLibrary }) => !isLibrary)) {
          const lines = files.get(path) ?? new Map<number, boolean>();
          files.set(path, lines.set(line, Boolean(lines.get(line) || this.#ran.get(hash)?.has(pc))));
        }
      }
    }
    return [...files].map(([path, lines]) => {
      const all = [...lines.keys()].sort((a, b) => a - b);
      return { path, ran: all.filter((line) => lines.get(line)), missed: all.filter((line) => !lines.get(line)) };
    });
  }
}
