import type { Environment } from "./environment.ts";
import { transpile } from "./module-loader.ts";

const USUAL_PACKAGES = ["@solana/web3.js", "mocha/mocha.js", "@anchor-lang/core", "assert"];

/** Does ahead of a run what nearly every run starts with. */
export async function warmUp(environment: Environment): Promise<void> {
  const { packages } = environment;
  try {
    await packages.prefetch(USUAL_PACKAGES);
  } catch {
    // The run fetches them again, and reports what goes wrong.
    return;
  }
  if (environment.hasBegun) return;
  for (const name of USUAL_PACKAGES) packages.require(name);
  transpile('import { a } from "a"; it("b", async (c: number) => { await a.d({ e: [c] }); });', "warm-up.ts");

  // The first signature builds the curve's tables.
  const { Keypair, SystemProgram, Transaction } = packages.web3();
  const payer = Keypair.generate();
  const { publicKey } = payer;
  const transaction = new Transaction({
    feePayer: publicKey,
    blockhash: publicKey.toBase58(),
    lastValidBlockHeight: 0,
  });
  transaction.add(SystemProgram.transfer({ fromPubkey: publicKey, toPubkey: publicKey, lamports: 0 })).sign(payer);
  transaction.serialize();
}
