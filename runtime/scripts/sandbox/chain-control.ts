import type { PublicKey } from "@solana/web3.js";
import type { Environment } from "./environment.ts";

type Address = PublicKey | string;
type Whole = number | bigint;

interface AccountEdit {
  readonly lamports?: Whole;
  readonly data?: Uint8Array;
  readonly owner?: Address;
  readonly executable?: boolean;
}

/** `pg.chain`: what the `chain` command does, for scripts. */
export function createChainControl(environment: Environment): object {
  async function call(method: string, ...params: unknown[]): Promise<unknown> {
    const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method, params });
    const { result, error } = JSON.parse(
      await environment.channel.request({ kind: "rpc", url: environment.spec.rpcUrl, body }),
    );
    if (error)
      throw new Error(error.code === -32601 ? "`pg.chain` works only on Tidepool's own chain." : error.message);
    environment.chainEdits++;
    return result;
  }

  const setAccount = (address: Address, edit: AccountEdit | null): Promise<unknown> =>
    call("tidepoolSetAccounts", [
      [
        String(address),
        edit && {
          ...edit,
          lamports: edit.lamports?.toString(),
          data: edit.data && Buffer.from(edit.data).toString("base64"),
        },
      ],
    ]);

  return {
    snapshot: (name: string) => call("tidepoolSnapshot", name),
    restore: (name: string) => call("tidepoolRestore", name),
    undo: () => call("tidepoolUndo"),
    reset: () => call("tidepoolReset"),
    warp: (target: Record<string, Whole>) =>
      call("tidepoolWarp", Object.fromEntries(Object.entries(target).map(([name, value]) => [name, Number(value)]))),
    setBalance: (address: Address, lamports: Whole) => setAccount(address, { lamports }),
    setAccount,
  };
}
