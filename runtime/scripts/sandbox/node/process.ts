import type { Channel } from "../channel.ts";
import type { Output } from "../output.ts";
import { HOME, ROOT } from "./virtual-files.ts";

export interface ScriptProcess {
  readonly env: Record<string, string>;
  readonly argv: string[];
  exitCode: number | undefined;
  readonly [member: string]: unknown;
}

export function createProcess(channel: Channel, output: Output): ScriptProcess {
  const stream = {
    isTTY: false,
    write(text: unknown): boolean {
      output.print(String(text).replace(/\n$/, ""));
      return true;
    },
  };
  const process: ScriptProcess = {
    env: { HOME },
    argv: ["tidepool"],
    exitCode: undefined,
    platform: "linux",
    version: "",
    versions: {},
    stdout: stream,
    stderr: stream,
    cwd: () => ROOT,
    on: () => process,
    emitWarning: (warning: unknown) => console.warn(String(warning)),
    nextTick: (callback: (...args: unknown[]) => void, ...args: unknown[]) => queueMicrotask(() => callback(...args)),
    hrtime: { bigint: () => BigInt(Math.round(performance.now() * 1e6)) },
    exit(code?: number): never {
      channel.finish(!(code ?? process.exitCode));
      // Nothing more leaves the sandbox. Throwing stops the caller until the shell ends the worker.
      throw new Error("The script has exited.");
    },
  };
  return process;
}
