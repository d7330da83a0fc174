import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { onTestFinished } from "vitest";
import { readLibrarySources } from "../../cli/library-sources.ts";
import { createFreshCluster, nodeChains } from "../../cli/node-host.ts";
import { nodeSandboxHost } from "../../cli/node-sandbox.ts";
import type { Compiler } from "../../compiler/compiler.ts";
import { type FileContent, MemoryFiles } from "../../project/files.ts";
import { Settings } from "../../project/settings.ts";
import { createMemoryStorage } from "../../project/storage.ts";
import { Wallet } from "../../project/wallet.ts";
import type { ShellHost } from "../host.ts";
import { Shell } from "../shell.ts";

/** Filled by `node tools/prepare.js`, which `npm test` runs first. */
export const ASSETS = fileURLToPath(new URL("../../../public/generated", import.meta.url));

let sharedCompiler: Promise<Compiler> | undefined;

/** A shell over a project in memory, with the real compiler, chain and sandbox. */
export async function testShell(project: Record<string, FileContent> = {}, overrides: Partial<ShellHost> = {}) {
  const storage = createMemoryStorage();
  const state = { output: "", answer: false, questions: [] as string[], onOutput: (_output: string): void => {} };
  const host: ShellHost = {
    files: new MemoryFiles("my-project", project),
    wallet: new Wallet(storage),
    settings: new Settings(storage),
    chains: nodeChains(await createFreshCluster(ASSETS), ASSETS),
    sandbox: nodeSandboxHost(ASSETS),
    compiler: {
      async build(request) {
        sharedCompiler ??= import("../../compiler/compiler.ts").then(
          ({ Compiler }) => new Compiler(readLibrarySources()),
        );
        return (await sharedCompiler).build(request);
      },
    },
    terminal: {
      write(text) {
        state.output += text;
        state.onOutput(state.output);
      },
      clear() {},
      async confirm(question) {
        state.questions.push(question);
        return state.answer;
      },
    },
    ...overrides,
  };
  const shell = new Shell(host);
  onTestFinished(() => shell.dispose());

  async function execute(line: string, shouldSucceed: boolean, signal = new AbortController().signal): Promise<string> {
    state.output = "";
    const succeeded = await shell.execute(line, signal);
    const output = stripVTControlCharacters(state.output).trim();
    if (succeeded !== shouldSucceed) throw new Error(`\`${line}\` ${succeeded ? "succeeded" : "failed"}:\n${output}`);
    return output;
  }

  return {
    host,
    shell,
    state,
    files: host.files,
    /** Each gives what was printed. */
    run: (line: string) => execute(line, true),
    fail: (line: string) => execute(line, false),
    /** Presses Ctrl+C once the output matches. */
    async interrupt(line: string, when: RegExp): Promise<string> {
      const controller = new AbortController();
      state.onOutput = (output) => when.test(output) && controller.abort();
      return execute(line, false, controller.signal);
    },
  };
}
