import { Wallet } from "@anchor-lang/core";
import { Keypair, LAMPORTS_PER_SOL, PublicKey } from "@solana/web3.js";
import { artifactPaths } from "../../../project/artifact-paths.ts";
import type { Environment } from "../../sandbox/environment.ts";
import type { LiteSvmPackage } from "./litesvm.ts";
import type { AccountInfoBytes } from "./private-chain.ts";
import { workspaceAddresses } from "./programs.ts";
import { type Backend, InProcessProvider } from "./provider.ts";
import type { Clock } from "./sysvars.ts";

type LiteSVM = InstanceType<LiteSvmPackage["LiteSVM"]> & { getClock(): Clock };

function backendOf(svm: LiteSVM): Backend {
  return {
    account: async (address) => svm.getAccount(address) as AccountInfoBytes | null,
    slot: async () => svm.getClock().slot,
    blockhash: async () => svm.latestBlockhash(),
    minimumBalance: async (size) => svm.minimumBalanceForRentExemption(size),
    async execute(transaction, action) {
      const result = action === "send" ? svm.sendTransaction(transaction) : svm.simulateTransaction(transaction);
      const meta = "meta" in result ? result.meta() : result;
      const returned = meta.returnData();
      return {
        error: "err" in result ? String(result.err()) : null,
        logs: meta.logs(),
        unitsConsumed: meta.computeUnitsConsumed(),
        returnData: { programId: new PublicKey(returned.programId()), data: returned.data() },
      };
    },
  };
}

class LiteSVMProvider extends InProcessProvider {
  readonly client: LiteSVM;

  constructor(client: LiteSVM, wallet?: Wallet) {
    super(backendOf(client), wallet ?? new Wallet(Keypair.generate()));
    this.client = client;
    if (!wallet) client.airdrop(this.publicKey, BigInt(LAMPORTS_PER_SOL));
  }
}

export function create(environment: Environment): object {
  function fromWorkspace(): unknown {
    const svm = new (environment.packages.require<LiteSvmPackage>("litesvm").LiteSVM)();
    for (const [name, address] of workspaceAddresses(environment))
      svm.addProgramFromFile(address, artifactPaths.elf(name));
    return svm;
  }
  return { LiteSVMProvider, fromWorkspace };
}
