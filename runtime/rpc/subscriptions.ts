import * as v from "valibot";
import { SYSTEM_PROGRAM } from "../chain/addresses.ts";
import { NO_BYTES } from "../chain/bytes.ts";
import type { Account } from "../chain/types.ts";
import { accountOptions, encodeAccounts } from "./encoding/accounts.ts";
import { accountFilters, matchesFilters } from "./encoding/filters.ts";
import type { RpcSocket } from "./endpoint.ts";
import { answer, invalidParams, methodNotFound, stringifyJson } from "./json-rpc.ts";
import type { TransactionSummary } from "./ledger/format.ts";
import type { LedgerEvent } from "./ledger/ledger.ts";
import { SLOT_DURATION } from "./ledger/timeline.ts";
import type { Node } from "./node.ts";
import { address, config, count, parseParams, signature } from "./params.ts";

/** How long to hold back news that is older than its subscription, so that the client has first taken in its id. */
const CATCH_UP_DELAY = 25;
const CLOSED_ACCOUNT: Account = {
  lamports: 0n,
  data: NO_BYTES,
  owner: SYSTEM_PROGRAM,
  executable: false,
  rentEpoch: 0n,
};

interface Channel {
  notify(result: unknown): void;
  end(): void;
}

/** Starts a subscription, and gives what it does about each change to the ledger or to the slot. */
type Topic = (node: Node, params: unknown[], channel: Channel) => Promise<Listener> | Listener;

interface Listener {
  onChange?(event: LedgerEvent): Promise<void> | void;
  onSlot?(slot: number): void;
}

const TOPICS: Record<string, Topic> = {
  account(node, params, { notify }) {
    const [watched, options] = parseParams([address, config(accountOptions)], params);
    return {
      async onChange({ changes }) {
        const change = changes.find((each) => each.address === watched);
        if (!change) return;
        const [account] = await encodeAccounts(
          node.ledger,
          [[watched, change.after ?? CLOSED_ACCOUNT]],
          options,
          "lenient",
        );
        notify(node.withContext(account));
      },
    };
  },

  program(node, params, { notify }) {
    const [owner, options] = parseParams([address, config({ ...accountOptions, filters: accountFilters })], params);
    return {
      async onChange({ changes }) {
        for (const { address: pubkey, after } of changes) {
          if (after?.owner !== owner || !matchesFilters(after, options.filters)) continue;
          const [account] = await encodeAccounts(node.ledger, [[pubkey, after]], options, "lenient");
          notify(node.withContext({ pubkey, account }));
        }
      },
    };
  },

  logs(node, params, { notify }) {
    const filterSchema = v.union([v.picklist(["all", "allWithVotes"]), v.object({ mentions: v.array(address) })]);
    const [filter] = parseParams([filterSchema, config({})], params);
    if (typeof filter !== "string" && filter.mentions.length !== 1) {
      throw invalidParams("Invalid Request: Only 1 address supported");
    }
    return {
      onChange({ transaction }) {
        if (!transaction || (typeof filter !== "string" && !transaction.addresses.includes(filter.mentions[0]))) return;
        notify(node.withContext({ signature: transaction.signature, err: transaction.err, logs: transaction.logs }));
      },
    };
  },

  async signature(node, params, { notify, end }) {
    const [watched] = parseParams([signature, config({})], params);
    const confirm = ({ err }: Pick<TransactionSummary, "err">) => {
      notify(node.withContext({ err }));
      end();
    };
    const [summary] = await node.ledger.summaries([watched]);
    if (summary) setTimeout(confirm, CATCH_UP_DELAY, summary);
    return {
      onChange({ transaction }) {
        if (transaction?.signature === watched) confirm(transaction);
      },
    };
  },

  slot: (_node, _params, { notify }) => ({
    onSlot: (slot) => notify({ slot, parent: Math.max(0, slot - 1), root: slot }),
  }),
  root: (_node, _params, { notify }) => ({ onSlot: notify }),
  slotsUpdates: (node, _params, { notify }) => ({
    onSlot(slot) {
      for (const type of ["completed", "optimisticConfirmation", "root"])
        notify({ type, slot, timestamp: node.ledger.now() });
    },
  }),
};

interface Subscription extends Listener {
  topic: string;
  socket: RpcSocket;
}

/** The publish-subscribe side of a cluster. It holds a timer only while someone is watching the slot. */
export class Subscriptions {
  private readonly active = new Map<number, Subscription>();
  private nextId = 0;
  private lastSlot = -1;
  private timer: ReturnType<typeof setInterval> | undefined;

  constructor(
    private readonly node: Node,
    private readonly inTurn: (task: () => Promise<void>) => Promise<void>,
  ) {}

  openSocket(onMessage: (message: string) => void): RpcSocket {
    let isOpen = true;
    const deliver = (message: string) => {
      // Outside the caller's turn, so that what a client throws cannot undo the answer to a stored transaction.
      queueMicrotask(() => isOpen && message && onMessage(message));
    };
    const socket: RpcSocket = {
      send: (message) => {
        void this.inTurn(async () => {
          if (isOpen) deliver(await answer(message, (method, params) => this.handle(socket, deliver, method, params)));
          if (!isOpen) socket.close();
        });
      },
      close: () => {
        isOpen = false;
        for (const [id, subscription] of this.active) if (subscription.socket === socket) this.remove(id);
      },
    };
    return socket;
  }

  async publish(event: LedgerEvent): Promise<void> {
    for (const subscription of [...this.active.values()]) await subscription.onChange?.(event);
    this.publishSlot();
  }

  close(): void {
    for (const { socket } of this.active.values()) socket.close();
  }

  private async handle(
    socket: RpcSocket,
    deliver: (message: string) => void,
    method: string,
    params: unknown[],
  ): Promise<unknown> {
    const [, topic = "", verb] = /^(\w+?)(Subscribe|Unsubscribe)$/.exec(method) ?? [];
    if (!Object.hasOwn(TOPICS, topic)) throw methodNotFound();
    if (verb === "Unsubscribe") {
      const [id] = parseParams([count], params);
      const subscription = this.active.get(id);
      if (subscription?.socket !== socket || subscription.topic !== topic)
        throw invalidParams("Invalid subscription id.");
      this.remove(id);
      return true;
    }
    const id = this.nextId++;
    const listener = await TOPICS[topic](this.node, params, {
      notify: (result) => {
        if (!this.active.has(id)) return;
        deliver(
          stringifyJson({ jsonrpc: "2.0", method: `${topic}Notification`, params: { result, subscription: id } }),
        );
      },
      end: () => this.remove(id),
    });
    this.active.set(id, { ...listener, topic, socket });
    if (listener.onSlot) this.timer ??= setInterval(() => this.publishSlot(), SLOT_DURATION / 4);
    return id;
  }

  private publishSlot(): void {
    const { slot } = this.node.ledger.position();
    if (slot !== this.lastSlot) for (const subscription of this.active.values()) subscription.onSlot?.(slot);
    this.lastSlot = slot;
  }

  private remove(id: number): void {
    this.active.delete(id);
    if ([...this.active.values()].some(({ onSlot }) => onSlot)) return;
    clearInterval(this.timer);
    this.timer = undefined;
  }
}
