import { Connection, Keypair, type Signer, Transaction, type TransactionInstruction } from "@solana/web3.js";
import { bundledPrograms } from "../../chain/testing/programs.ts";
import { createLocalCluster, type LocalClusterOptions } from "../local-cluster.ts";

export const START_TIME = 1_800_000_000_000;

/** A cluster whose wall clock the test moves, with a funded payer and a web3.js connection that needs no socket. */
export async function testCluster(options: Partial<LocalClusterOptions> & { payer?: Keypair } = {}) {
  const clock = { now: START_TIME };
  const cluster = await createLocalCluster({ loadProgram: bundledPrograms, now: () => clock.now, ...options });
  const connection = new Connection("http://127.0.0.1:8899", {
    commitment: "confirmed",
    fetch: async (_url, request) => new Response(await cluster.call(String(request?.body))),
  });

  /** Rejects with the JSON-RPC error object. */
  const rpc = async (method: string, ...params: unknown[]) => {
    const response = JSON.parse(await cluster.call(JSON.stringify({ jsonrpc: "2.0", id: 1, method, params })));
    if (response.error) throw response.error;
    return response.result;
  };

  const payer = options.payer ?? Keypair.generate();
  if (!options.payer) await connection.requestAirdrop(payer.publicKey, 100e9);

  const sign = async (instructions: TransactionInstruction[], signers: Signer[] = []) => {
    const transaction = new Transaction({ feePayer: payer.publicKey, ...(await connection.getLatestBlockhash()) });
    transaction.add(...instructions).sign(payer, ...signers);
    return transaction.serialize();
  };
  const send = async (instructions: TransactionInstruction[], signers: Signer[] = [], skipPreflight = false) =>
    connection.sendRawTransaction(await sign(instructions, signers), { skipPreflight });

  return { cluster, connection, clock, payer, rpc, sign, send };
}
