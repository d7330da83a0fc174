import { Settings } from "../project/settings.ts";
import { createMemoryStorage } from "../project/storage.ts";
import { Wallet } from "../project/wallet.ts";
import { Shell } from "../shell/shell.ts";
import { bold, withOnlyColours } from "../shell/style.ts";
import { DiskFiles } from "./disk-files.ts";
import type { Installation } from "./installation.ts";
import { createFreshCluster, nodeChains, standardTerminal } from "./node-host.ts";
import { nodeSandboxHost } from "./node-sandbox.ts";
import { WorkerCompiler } from "./worker-compiler.ts";

const INTERRUPTED = 130;

/** Runs terminal commands on a project, with a fresh chain and wallet, and gives the exit code. */
export async function exec(installation: Installation, folder: string, lines: readonly string[]): Promise<number> {
  const files = new DiskFiles(folder);
  const storage = createMemoryStorage();
  const wallet = new Wallet(storage);
  const terminal = standardTerminal();
  const shell = new Shell({
    files,
    wallet,
    terminal,
    settings: new Settings(storage),
    compiler: new WorkerCompiler(installation),
    chains: nodeChains(await createFreshCluster(installation.assets), installation.assets),
    sandbox: nodeSandboxHost(installation.assets),
  });
  if (lines.some((line) => /\b(run|test)\b/.test(line))) shell.warmUp();
  wallet.connect();

  const interruption = new AbortController();
  process.once("SIGINT", () => interruption.abort());
  for (const line of lines) {
    terminal.write(`${bold(`$ ${withOnlyColours(line)}`)}\n`);
    if (!(await shell.execute(line, interruption.signal))) return interruption.signal.aborted ? INTERRUPTED : 1;
  }
  return 0;
}
