import { base64 } from "@scure/base";
import * as v from "valibot";
import type { TestSuite } from "../../project/anchor-manifest.ts";
import { IN_BROWSER, parseCluster } from "../../project/clusters.ts";
import { type FileContent, toBytes, toText } from "../../project/files.ts";
import { parseJson } from "../../project/read-config.ts";
import { UserError } from "../../project/user-error.ts";
import { SYSTEM_PROGRAM } from "../cluster/addresses.ts";
import { LAMPORTS_PER_SOL } from "../cluster/amounts.ts";
import { cloneAccounts } from "../cluster/clone.ts";
import { genesisProgram } from "../cluster/loader.ts";
import type { Account } from "../cluster/rpc-client.ts";
import type { CommandContext } from "../context.ts";

/** What a local test validator gives its wallet. */
const GENESIS_BALANCE = 500_000_000n * LAMPORTS_PER_SOL;

/** As `solana account --output json` writes it. */
const accountFile = v.object({
  pubkey: v.string(),
  account: v.object({
    lamports: v.pipe(v.number(), v.integer()),
    data: v.tuple([v.pipe(v.string(), v.base64()), v.literal("base64")]),
    owner: v.string(),
    executable: v.boolean(),
  }),
});

/** Runs `work` against a fresh chain on which `payer` is rich. */
export async function withPrivateChain<T>(
  context: CommandContext,
  payer: string,
  work: (context: CommandContext) => Promise<T>,
): Promise<T> {
  const endpoint = await context.host.chains.createPrivate();
  try {
    const inner = context.with({ cluster: IN_BROWSER, endpoint });
    const wallet: Account = {
      lamports: GENESIS_BALANCE,
      data: new Uint8Array(),
      owner: SYSTEM_PROGRAM,
      executable: false,
    };
    await inner.rpc.setAccounts([[payer, wallet]]);
    return await work(inner);
  } finally {
    endpoint.dispose();
  }
}

export async function addProgram(
  context: CommandContext,
  address: string,
  elf: Uint8Array,
  authority?: string,
): Promise<void> {
  await context.rpc.setAccounts(await genesisProgram(context.rpc, address, elf, authority));
}

/** Puts a suite's programs, accounts and clones on the chain. With `onlyMissing`, what is already there stays. */
export async function loadGenesis(
  context: CommandContext,
  suite: TestSuite,
  { onlyMissing = false } = {},
): Promise<void> {
  const isWanted = async (address: string): Promise<boolean> => !onlyMissing || !(await context.rpc.account(address));
  const read = (path: string): FileContent => {
    const content = context.files.read(path);
    if (content === undefined) throw new UserError(`The test configuration names ${path}, which is missing.`);
    return content;
  };
  for (const { address, path, upgradeable } of suite.programs) {
    const authority = upgradeable ? context.signer().address : undefined;
    if (await isWanted(address)) await addProgram(context, address, toBytes(read(path)), authority);
  }
  for (const { address, path } of suite.accounts) {
    const { pubkey, account } = parseJson(path, toText(read(path)), accountFile);
    const value = { ...account, lamports: BigInt(account.lamports), data: base64.decode(account.data[0]) };
    if (await isWanted(address ?? pubkey)) await context.rpc.setAccounts([[address ?? pubkey, value]]);
  }
  // A clone replaces what every chain starts with, but not what the suite has just put there.
  const placed = new Set([...suite.programs, ...suite.accounts].map(({ address }) => address));
  const clones = suite.clones.filter((address) => !placed.has(address));
  const existing = onlyMissing ? await context.rpc.accounts(clones) : [];
  await clone(
    context,
    suite.cloneUrl,
    clones.filter((_, index) => !existing[index]),
  );
}

/** Only warns of a failure: some of the tests may not need these accounts, and can run offline. */
async function clone(context: CommandContext, url: string | undefined, addresses: readonly string[]): Promise<void> {
  if (addresses.length === 0) return;
  try {
    const cluster = parseCluster(url ?? "");
    if (!cluster?.url) throw new UserError("[test.validator] gives no `url` to clone from.");
    if (!context.isTrusted) throw new UserError("This project is not trusted yet.");
    context.note(`Cloning ${addresses.join(", ")} from ${cluster.url}`);
    const cloned = await cloneAccounts(context.with({ cluster }).rpc, context.rpc, addresses);
    for (const address of addresses) if (!cloned.has(address)) context.warn(`${address} does not exist there.`);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    context.warn(`The accounts that Anchor.toml clones are missing. ${error.message}`);
  }
}
