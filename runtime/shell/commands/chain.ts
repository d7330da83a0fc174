import { base64, hex } from "@scure/base";
import { IN_BROWSER } from "../../project/clusters.ts";
import { readBytes } from "../../project/files.ts";
import { UserError } from "../../project/user-error.ts";
import { formatBalance } from "../cluster/amounts.ts";
import { defineCommand, defineGroup, option, optional, required, type ValueType } from "../command.ts";
import type { CommandContext } from "../context.ts";
import { formatTime, table } from "../style.ts";
import { address, integer, path, sol, text } from "../value-types.ts";

interface Position {
  readonly slot: number;
  readonly unixTimestamp: number;
}

const SECONDS_PER_UNIT: Readonly<Record<string, number>> = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 };

const distance: ValueType<{ slots: number } | { seconds: number }> = {
  parse(word) {
    if (/^\+?\d+$/.test(word)) return { slots: Number(word) };
    if (!/^\+?(\d+[smhdw])+$/.test(word))
      throw new UserError(`"${word}" is neither a count of slots nor a time such as 90s or 1d12h.`);
    const parts = [...word.matchAll(/(\d+)(\D)/g)];
    return { seconds: parts.reduce((sum, [, count, unit]) => sum + Number(count) * SECONDS_PER_UNIT[unit], 0) };
  },
};

const moment: ValueType<number> = {
  parse(word) {
    const seconds = /^\d+$/.test(word) ? Number(word) : Math.floor(Date.parse(word) / 1000);
    if (Number.isNaN(seconds))
      throw new UserError(`"${word}" is neither a Unix time nor a date such as 2030-01-31T12:00Z.`);
    return seconds;
  },
};

const snapshotName = required(text, "The snapshot's name");

async function move(context: CommandContext, method: string, ...params: unknown[]): Promise<void> {
  context.print(describePosition(await context.rpc.call<Position>(method, ...params)));
}

function describePosition({ slot, unixTimestamp }: Position): string {
  return `The chain is at slot ${slot}, ${formatTime(unixTimestamp)}.`;
}

const snapshot = defineCommand({
  name: "snapshot",
  summary: "Remember the chain as it is now; with no name, list the snapshots",
  parameters: { name: optional(text, "What to call it") },
  async run(context, { name }) {
    if (name !== undefined) {
      const { slot } = await context.rpc.call<{ slot: number }>("tidepoolSnapshot", name);
      return context.print(`Saved snapshot "${name}" at slot ${slot}.`);
    }
    const all = await context.rpc.call<{ name: string; slot: number; createdAt: number }[]>("tidepoolListSnapshots");
    const rows = all.map((each) => [each.name, String(each.slot), formatTime(each.createdAt / 1000)]);
    context.print(rows.length > 0 ? table([["Name", "Slot", "Taken"], ...rows]) : "There are no snapshots.");
  },
});

const restore = defineCommand({
  name: "restore",
  summary: "Go back, or forward, to a snapshot",
  parameters: { name: snapshotName },
  run: (context, { name }) => move(context, "tidepoolRestore", name),
});

const forget = defineCommand({
  name: "forget",
  summary: "Delete a snapshot",
  parameters: { name: snapshotName },
  run: (context, { name }) => context.rpc.call("tidepoolDeleteSnapshot", name),
});

const undo = defineCommand({
  name: "undo",
  summary: "Take back the latest transaction, edit or warp",
  async run(context) {
    const undone = await context.rpc.call<(Position & { kind: string; signature: string | null }) | null>(
      "tidepoolUndo",
    );
    if (!undone) throw new UserError("There is nothing to undo.");
    context.print(
      `Undid the ${undone.kind}${undone.signature ? ` ${undone.signature}` : ""}.\n${describePosition(undone)}`,
    );
  },
});

const reset = defineCommand({
  name: "reset",
  summary: "Start the chain afresh, keeping only its snapshots",
  run: (context) => move(context, "tidepoolReset"),
});

const warp = defineCommand({
  name: "warp",
  summary: "Move the chain's slot and clock",
  parameters: {
    by: optional(distance, "A count of slots, or a time such as 90s, 2h or 1d12h"),
    slots: option(integer, "By this many slots"),
    seconds: option(integer, "By this many seconds"),
    slot: option(integer, "To this slot"),
    time: option(moment, "To this Unix time or date"),
  },
  run(context, { by, time, ...others }) {
    const target = { ...others, unixTimestamp: time, ...by };
    if (Object.values(target).every((value) => value === undefined)) {
      throw new UserError("Say how far.", "For example: `chain warp 100` for slots, or `chain warp 2h`.");
    }
    return move(context, "tidepoolWarp", target);
  },
});

const setBalance = defineCommand({
  name: "set-balance",
  summary: "Set an account's balance",
  parameters: { address: required(address, "The account"), amount: required(sol, "In SOL; 0 removes the account") },
  async run(context, { address, amount }) {
    await context.rpc.call("tidepoolSetAccounts", [[address, { lamports: String(amount) }]]);
    context.print(`${address} has ${formatBalance(amount)}.`);
  },
});

const setData = defineCommand({
  name: "set-data",
  summary: "Set an account's data or owner",
  parameters: {
    address: required(address, "The account, which is made if need be"),
    hex: optional(text, "The data, in hexadecimal"),
    file: option(path, "Take the data from this file"),
    owner: option(address, "The program that owns it"),
  },
  async run(context, { address, owner, ...source }) {
    const data = readData(context, source);
    if (!data && !owner) throw new UserError("Give the data, --file or --owner.");
    await context.rpc.call("tidepoolSetAccounts", [[address, { data: data && base64.encode(data), owner }]]);
    context.print(`Changed ${address}.`);
  },
});

function readData({ files }: CommandContext, source: { hex?: string; file?: string }): Uint8Array | undefined {
  if (source.file !== undefined) {
    const bytes = readBytes(files, source.file);
    if (!bytes) throw new UserError(`${source.file}: no such file.`);
    return bytes;
  }
  const digits = source.hex?.replace(/^0x/, "").toLowerCase();
  if (digits !== undefined && !/^([\da-f]{2})*$/.test(digits))
    throw new UserError("The data must be pairs of hexadecimal digits.");
  return digits === undefined ? undefined : hex.decode(digits);
}

export const chain = defineGroup({
  name: "chain",
  summary: "Snapshot, undo, warp and edit the in-browser chain",
  adjust: (context) => context.with({ cluster: IN_BROWSER }),
  subcommands: [snapshot, restore, forget, undo, reset, warp, setBalance, setData],
});
