import { base64, hex } from "@scure/base";
import type { ReactNode } from "react";
import type { RpcAccount } from "../../runtime/shell/cluster/rpc-types.ts";
import { ErrorText } from "../components/form.tsx";
import { formatSol } from "../components/format.ts";
import { useAsync } from "../components/use-async.ts";
import { useIde } from "../context.ts";
import { AddressLink, useAddressBook } from "../explorer/links.tsx";
import { LogLines } from "../explorer/log-lines.tsx";
import { ValueTree } from "../explorer/value-tree.tsx";
import { decodeAccount } from "../idl/decode.ts";

interface PausedState {
  readonly registers: readonly string[];
  readonly remainingUnits: number;
  readonly logs: readonly string[];
  readonly accounts: readonly (Omit<RpcAccount, "executable"> & {
    readonly pubkey: string;
    readonly writable: boolean;
  })[];
}

interface StateProps {
  signature: string;
  step: number;
  showsRegisters: boolean;
}

/** The logs and the writable accounts as they were just before a step. */
export function StateAtStep({ signature, step, showsRegisters }: StateProps): ReactNode {
  const { chains } = useIde();
  const { idlOf } = useAddressBook();
  const { value: state, error } = useAsync(
    () => chains.rpc.call<PausedState>("tidepoolInspectStep", signature, step),
    [signature, step],
  );
  if (!state) return <ErrorText>{error}</ErrorText>;
  const accounts = new Map(
    state.accounts.filter(({ writable }) => writable).map((account) => [account.pubkey, account]),
  );
  return (
    <>
      <section aria-label="Logs so far">
        <h3 className="eyebrow">{showsRegisters ? "Registers and logs" : "Logs"}</h3>
        {showsRegisters && (
          <p className="mono">{state.registers.map((value, index) => `r${index}=${value}`).join(" ")}</p>
        )}
        <LogLines logs={state.logs} />
        <p className="muted small">{state.remainingUnits.toLocaleString("en-US")} compute units left</p>
      </section>
      <section aria-label="Writable accounts">
        <h3 className="eyebrow">Writable accounts</h3>
        {[...accounts.values()].map(({ pubkey, lamports, owner, data }) => {
          const bytes = base64.decode(data[0]);
          const idl = idlOf(owner);
          const value = (idl && decodeAccount(idl, bytes)?.value) ?? hex.encode(bytes.subarray(0, 256));
          return (
            <div key={pubkey} className="paused-account">
              <div className="row">
                <AddressLink address={pubkey} />
                <span className="muted small">{formatSol(BigInt(lamports))}</span>
              </div>
              {bytes.length > 0 && <ValueTree value={value} />}
            </div>
          );
        })}
      </section>
    </>
  );
}

const LINES_BEFORE = 2;
const LINES_AFTER = 6;

export function Disassembly({
  signature,
  instruction,
  pc,
}: {
  signature: string;
  instruction: number;
  pc: number;
}): ReactNode {
  const { chains } = useIde();
  const { value: code = [] } = useAsync(
    () => chains.rpc.call<string[]>("tidepoolDisassemble", signature, instruction),
    [signature, instruction],
  );
  const first = Math.max(0, pc - LINES_BEFORE);
  const lines = code.slice(first, pc + LINES_AFTER).map((text, index) => ({ at: first + index, text }));
  return (
    <ol className="mono" aria-label="Disassembly">
      {lines
        .filter(({ text }) => text)
        .map(({ at, text }) => (
          <li key={at} className="code-row" aria-current={at === pc}>
            <span className="muted">{at}</span> {text}
          </li>
        ))}
    </ol>
  );
}
