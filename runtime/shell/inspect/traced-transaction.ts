/** A replayed transaction, tied to the project's source. It prints nothing, so that the IDE's panels can use it too. */
import { base64 } from "@scure/base";
import { loadProgramFile } from "../../chain/program-runner.ts";
import { type CodeLocation, codeHash, type Trace } from "../../chain/trace.ts";
import { LineTable, type SourceFrame } from "../../compiler/codegen/line-table.ts";
import { artifactPaths } from "../../project/artifact-paths.ts";
import { type ProjectFiles, readBytes, readText } from "../../project/files.ts";
import type { RpcClient } from "../cluster/rpc-client.ts";

export interface Replay extends Trace {
  readonly err: unknown;
  readonly logs: readonly string[];
  readonly computeUnits: number;
  /** In base64: the frame and the pc of each step, as 32-bit numbers. */
  readonly steps?: string;
}

/** One level of a call stack. It has no source in a program that this project did not build. */
export interface StackFrame {
  readonly programId: string;
  readonly source?: SourceFrame;
}

export class TracedTransaction {
  readonly replay: Replay;
  readonly #programs: ReadonlyMap<string, BuiltProgram>;
  readonly #steps: Uint32Array;
  readonly #stacks = new Map<string, StackFrame[]>();

  constructor(replay: Replay, files: ProjectFiles) {
    this.replay = replay;
    this.#programs = builtProgramsByHash(files);
    this.#steps = new Uint32Array(base64.decode(replay.steps ?? "").slice().buffer);
  }

  /** `steps` is needed for `locationOfStep`. */
  static async load(
    rpc: RpcClient,
    files: ProjectFiles,
    signature: string,
    { steps = false } = {},
  ): Promise<TracedTransaction> {
    return new TracedTransaction(await rpc.call<Replay>("tidepoolTraceTransaction", signature, { steps }), files);
  }

  locationOfStep(step: number): CodeLocation {
    return { frame: this.#steps[2 * step], pc: this.#steps[2 * step + 1] };
  }

  /** Innermost first, across inlining and CPI. A program without source counts as one frame. */
  stackAt({ frame, pc }: CodeLocation): readonly StackFrame[] {
    const key = `${frame}:${pc}`;
    const known = this.#stacks.get(key);
    if (known) return known;
    const { instruction, caller } = this.replay.frames[frame];
    const { programId, codeHash } = this.replay.instructions[instruction];
    const sources = this.#programs.get(codeHash ?? "")?.lineTable.framesAt(pc);
    const isEntrypoint = !caller || this.replay.frames[caller.frame].instruction !== instruction;
    const own = sources?.map((source) => ({ programId, source })) ?? (isEntrypoint ? [{ programId }] : []);
    const stack = [...own, ...(caller ? this.stackAt(caller) : [])];
    this.#stacks.set(key, stack);
    return stack;
  }
}

export interface BuiltProgram {
  readonly lineTable: LineTable;
  readonly instructionCount: number;
}

/** A table is matched by the code itself, so one from another build can never give wrong lines. */
export function builtProgramsByHash(files: ProjectFiles): Map<string, BuiltProgram> {
  const programs = new Map<string, BuiltProgram>();
  for (const crate of files.list().flatMap((path) => /^target\/deploy\/(\w+)\.lines\.json$/.exec(path)?.[1] ?? [])) {
    try {
      const executable = loadProgramFile(readBytes(files, artifactPaths.elf(crate)) ?? new Uint8Array());
      const lineTable = new LineTable(readText(files, artifactPaths.lineTable(crate)) ?? "");
      programs.set(codeHash(executable), { lineTable, instructionCount: executable.text.length / 8 });
    } catch {
      // Files that were edited, or left by another version, mean only that this program shows without source.
    }
  }
  return programs;
}

export function isUserFrame(frame: StackFrame): frame is Required<StackFrame> {
  return frame.source !== undefined && !frame.source.isLibrary;
}
