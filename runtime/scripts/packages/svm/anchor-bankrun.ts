import { Wallet } from "@anchor-lang/core";
import type { Environment } from "../../sandbox/environment.ts";
import type { ProgramTestContext } from "./bankrun.ts";
import { type Backend, InProcessProvider } from "./provider.ts";

function backendOf({ banksClient: client }: ProgramTestContext): Backend {
  return {
    account: (address) => client.getAccount(address),
    slot: () => client.getSlot(),
    blockhash: async () => (await client.getLatestBlockhash())[0],
    minimumBalance: async (size) => (await client.getRent()).minimumBalance(size),
    async execute(transaction, action) {
      const { result, meta } =
        await client[action === "send" ? "tryProcessTransaction" : "simulateTransaction"](transaction);
      const { logMessages = [], computeUnitsConsumed = 0n, returnData = null } = meta ?? {};
      return { error: result, logs: logMessages, unitsConsumed: computeUnitsConsumed, returnData };
    },
  };
}

class BankrunProvider extends InProcessProvider {
  readonly context: ProgramTestContext;

  constructor(context: ProgramTestContext, wallet = new Wallet(context.payer)) {
    super(backendOf(context), wallet);
    this.context = context;
  }
}

export function create({ packages }: Environment): object {
  return { BankrunProvider, startAnchor: packages.require<{ startAnchor: unknown }>("solana-bankrun").startAnchor };
}
