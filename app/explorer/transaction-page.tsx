import { base58 } from "@scure/base";
import { createElement, Fragment, type ReactNode } from "react";
import { describeError } from "../../runtime/shell/cluster/explain-failure.ts";
import { useChain } from "../chain/use-chain.ts";
import { CopyButton } from "../components/button.tsx";
import { formatSol, shortAddress } from "../components/format.ts";
import { Facts, Section } from "../components/panel.tsx";
import { useIde } from "../context.ts";
import { decodeEvents, decodeInstruction } from "../idl/decode.ts";
import { flatAccounts } from "../idl/idl.ts";
import { InspectSection } from "../inspect/inspect-section.tsx";
import { AccountChanges } from "./account-changes.tsx";
import { type AddressBook, AddressLink, useAddressBook } from "./links.tsx";
import { LogLines } from "./log-lines.tsx";
import { type ParsedInstruction, type ParsedTransaction, readTransaction } from "./queries.ts";
import { CodeBlock, ValueTree } from "./value-tree.tsx";

export function TransactionPage({ signature }: { signature: string }): ReactNode {
  const { chains } = useIde();
  const book = useAddressBook();
  const { value: transaction, error } = useChain((rpc) => readTransaction(rpc, signature), [signature]);
  if (transaction === undefined && !error) return null;
  if (!transaction) {
    return (
      <Section title="Not on this cluster">
        <p className="muted">
          {error ?? "It may belong to another cluster, or have been refused in simulation, before it was sent."}
        </p>
        {chains.isLocal && <InspectSection signature={signature} hasFailed />}
      </Section>
    );
  }
  const { meta, slot, blockTime } = transaction;
  const logs = meta.logMessages ?? [];
  const events = decodeEvents(logs, book.idlOf);
  const anchorError = logs.map((line) => /Error Message: (.*)/.exec(line)?.[1]).findLast(Boolean);
  return (
    <>
      <Section>
        <Facts
          facts={{
            Signature: (
              <span className="address-link mono" title={signature}>
                {shortAddress(signature, 8)}
                <CopyButton text={signature} label="Copy the signature" />
              </span>
            ),
            Result: meta.err ? (
              <span className="tone-error">{anchorError ?? describeError(meta.err)}</span>
            ) : (
              <span className="tone-success">Success</span>
            ),
            Slot: slot.toLocaleString("en-US"),
            Time: blockTime === null ? undefined : new Date(blockTime * 1000).toLocaleString(),
            Fee: formatSol(BigInt(meta.fee)),
            Compute:
              meta.computeUnitsConsumed === undefined
                ? undefined
                : `${meta.computeUnitsConsumed.toLocaleString("en-US")} units`,
          }}
        />
        {chains.isLocal && <InspectSection signature={signature} hasFailed={Boolean(meta.err)} />}
      </Section>
      <Section title="Instructions">
        {inOrder(instructionsOf(transaction).map((instruction) => instructionCard(instruction, book)))}
      </Section>
      {events.length > 0 && (
        <Section title="Events">{inOrder(events.map(({ name, value }) => card(name, value)))}</Section>
      )}
      <AccountChanges signature={signature} transaction={transaction} />
      {logs.length > 0 && (
        <Section title="Logs">
          <CodeBlock label="Logs">
            <LogLines logs={logs} />
          </CodeBlock>
        </Section>
      )}
    </>
  );
}

/** A list that never changes needs no keys. */
function inOrder(children: readonly ReactNode[]): ReactNode {
  return createElement(Fragment, null, ...children);
}

/** Each instruction, followed by those that it invoked. */
function instructionsOf({ transaction, meta }: ParsedTransaction): ParsedInstruction[] {
  return transaction.message.instructions.flatMap((instruction, index) => [
    { ...instruction, stackHeight: 1 },
    ...(meta.innerInstructions?.find((inner) => inner.index === index)?.instructions ?? []),
  ]);
}

function instructionCard(
  { programId, stackHeight, parsed, accounts = [], data = "" }: ParsedInstruction,
  book: AddressBook,
): ReactNode {
  const frame = { program: programId, depth: (stackHeight ?? 2) - 1 };
  if (typeof parsed === "string") return card("memo", { text: parsed }, frame);
  if (parsed) return card(parsed.type, parsed.info ?? {}, frame);
  const idl = book.idlOf(programId);
  const bytes = base58.decode(data);
  const decoded = idl && decodeInstruction(idl, bytes);
  const names = flatAccounts(decoded?.item.accounts ?? []).map(({ path }) => path.join("."));
  const named = Object.fromEntries(accounts.map((address, index) => [names[index] ?? `#${index}`, address]));
  const args = decoded
    ? decoded.item.args.length > 0
      ? { arguments: decoded.value }
      : {}
    : { data: `[${bytes.join(", ")}]` };
  return card(decoded?.name ?? "instruction", { ...args, ...(accounts.length > 0 && { accounts: named }) }, frame);
}

function card(title: string, value: unknown, frame?: { program: string; depth: number }): ReactNode {
  return (
    <div
      className="card instruction"
      data-inner={Boolean(frame?.depth)}
      style={{ marginLeft: 16 * (frame?.depth ?? 0) }}
    >
      <div className="row wrap">
        <strong className="mono grow">{title}</strong>
        {frame && <AddressLink address={frame.program} />}
      </div>
      <ValueTree value={value} />
    </div>
  );
}
