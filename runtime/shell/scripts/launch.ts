import { localnetAddresses, programsGivenByIdl, readAnchorManifest } from "../../project/anchor-manifest.ts";
import type { FileContent, ProjectFiles } from "../../project/files.ts";
import { Keypair } from "../../project/keypair.ts";
import { UserError } from "../../project/user-error.ts";
import type { RunSpec, TestOptions, WalletSpec } from "../../scripts/protocol.ts";
import { runScript } from "../../scripts/run-script.ts";
import { LAMPORTS_PER_SOL } from "../cluster/amounts.ts";
import { airdrop } from "../cluster/funding.ts";
import type { CommandContext } from "../context.ts";
import type { Coverage } from "../inspect/coverage.ts";
import { cyan } from "../style.ts";
import { LOCAL_URL, ScriptNetwork } from "./script-network.ts";

const THROWAWAY_BALANCE = 1000n * LAMPORTS_PER_SOL;

export interface Launch {
  readonly entries: readonly string[];
  readonly tests?: TestOptions;
  readonly coverage?: Coverage;
  readonly programs: readonly { readonly name: string; readonly address: string }[];
}

export function checkMayRunScripts(context: CommandContext): void {
  if (context.isTrusted || context.isLocal) return;
  throw new UserError(
    "This project came from someone else, so its scripts cannot use a real cluster.",
    "Read it and trust it, or go back to the in-browser chain: `solana config set --url in-browser`.",
  );
}

/** Runs scripts against the context's cluster, and says whether they succeeded. */
export async function launch(
  context: CommandContext,
  { entries, tests, programs, coverage }: Launch,
): Promise<boolean> {
  checkMayRunScripts(context);
  const manifest = readAnchorManifest(context.files);
  const manifestAddresses = localnetAddresses(manifest);
  const spec: RunSpec = {
    entries,
    tests,
    files: snapshot(context.files, entries, context.isTrusted),
    otherPrograms: programsGivenByIdl(manifest),
    rpcUrl: context.cluster.url ?? LOCAL_URL,
    commitment: context.commitment,
    waitsForSubscriptions: !context.isLocal,
    wallets: context.isTrusted ? walletsOf(context) : [await throwawayWallet(context)],
    programs: programs.map((program) => ({ ...program, manifestAddress: manifestAddresses.get(program.name) })),
  };
  const network = new ScriptNetwork(context, entries, coverage);
  const succeeded = await runScript(
    context.session.sandboxes,
    spec,
    {
      print: (text) => context.print(text),
      endpointFor: (url) => network.endpointFor(url),
      sign(bytes, isTransaction) {
        const { external } = context.host.wallet;
        if (!external || !context.isTrusted) throw new UserError("No wallet extension is available to this script.");
        return isTransaction ? external.sign(bytes) : external.signMessage(bytes);
      },
    },
    context.signal,
  );
  const hint = !succeeded && network.transactions.hint;
  if (hint) context.print(`${cyan("help:")} ${hint}`);
  return succeeded;
}

function walletsOf(context: CommandContext): WalletSpec[] {
  const current = context.signer().address;
  const { external, accounts } = context.host.wallet;
  const builtIn = accounts.map(({ name, keypair }) => describe(name, keypair));
  const all = external ? [{ name: external.name, address: external.address }, ...builtIn] : builtIn;
  return all.sort((a, b) => Number(b.address === current) - Number(a.address === current));
}

async function throwawayWallet(context: CommandContext): Promise<WalletSpec> {
  const keypair = Keypair.generate();
  await airdrop(context, keypair.address, THROWAWAY_BALANCE);
  context.note("This project is not trusted yet, so its scripts get a throwaway wallet.");
  return describe("Wallet 1", keypair);
}

function describe(name: string, { address, secretKey }: Keypair): WalletSpec {
  return { name, address, secretKey };
}

/** Program keypairs are keys too, so a stranger's scripts do not see them. */
function snapshot(files: ProjectFiles, entries: readonly string[], isTrusted: boolean): Record<string, FileContent> {
  const isKey = (path: string): boolean => /^target\/deploy\/(closed\/|.*-keypair\.json$)/.test(path);
  const paths = [...files.list(), ...entries].filter((path) => isTrusted || !isKey(path));
  return Object.fromEntries(paths.map((path) => [path, files.read(path) ?? ""]));
}
