import { TracedTransaction } from "../../runtime/shell/inspect/traced-transaction.ts";
import { type Loaded, useAsync } from "../components/use-async.ts";
import { useIde } from "../context.ts";

/** Replays a transaction of the in-browser chain, against the open project's latest build. */
export function useTrace(signature: string, steps: boolean): Loaded<TracedTransaction> {
  const { chains, shellHost } = useIde();
  return useAsync(() => TracedTransaction.load(chains.rpc, shellHost.files, signature, { steps }), [signature, steps]);
}
