/** The page's side of stored-ledger.ts: the built site's chain worker, called as the IDE calls it. */
import { proxy, wrap } from "comlink";
import type { ChainService } from "../app/chain/chain-service.ts";

export interface LedgerPage {
  /** Milliseconds from starting the worker until it has answered. */
  readonly startUp: number;
  call<Result>(method: string, ...params: unknown[]): Promise<Result>;
  /** Sends each after the last is confirmed, and gives the mean milliseconds. */
  send(transactions: readonly string[]): Promise<number>;
}

export async function openLedger(workerPath: string, payer: string): Promise<LedgerPage> {
  let problem: string | undefined;
  const start = performance.now();
  const service = wrap<ChainService>(new Worker(workerPath, { type: "module" }));
  await service.open(
    { site: new URL(".", location.href).href, isStored: true },
    proxy((event) => {
      if (event.kind === "changed") problem ??= event.problem;
    }),
  );

  async function call<Result>(method: string, ...params: unknown[]): Promise<Result> {
    const { result, error } = JSON.parse(await service.call(JSON.stringify({ jsonrpc: "2.0", id: 1, method, params })));
    if (error) throw new Error(`${method} failed: ${error.message}`);
    if (problem) throw new Error(`The ledger has fallen back to memory: ${problem}`);
    return result;
  }

  async function send(transactions: readonly string[]): Promise<number> {
    const start = performance.now();
    for (const transaction of transactions) await call("sendTransaction", transaction, { encoding: "base64" });
    return (performance.now() - start) / transactions.length;
  }

  await call("getBalance", payer);
  return { startUp: performance.now() - start, call, send };
}
