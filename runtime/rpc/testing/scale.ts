import { createPrivateKey, randomBytes, sign } from "node:crypto";
import { Keypair, PublicKey, SystemProgram } from "@solana/web3.js";
import { unsignedWire } from "../../chain/testing/wire.ts";
import { parseTransaction } from "../../chain/transaction.ts";
import type { LedgerStore } from "../ledger-store.ts";
import { MemoryStore } from "../memory-store.ts";
import { testCluster } from "./test-cluster.ts";

/** Milliseconds of processor time. */
export interface Scale {
  /** To open the ledger and answer a first request. */
  startUp: number;
  /** For `sendTransaction`, with its signature check and its write. */
  transaction: number;
}

const PKCS8_PREFIX = Buffer.from("302e020100300506032b657004220420", "hex");
const SAMPLES = 2000;
const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

async function time(task: () => Promise<unknown>): Promise<number> {
  const start = process.cpuUsage();
  await task();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

/** Makes signed transactions, in base64, that each pay two new accounts. */
export function transfersFrom(payer: Keypair): (blockhash: string) => string {
  const key = createPrivateKey({
    key: Buffer.concat([PKCS8_PREFIX, payer.secretKey.subarray(0, 32)]),
    format: "der",
    type: "pkcs8",
  });
  const toNewAccount = () =>
    SystemProgram.transfer({ fromPubkey: payer.publicKey, toPubkey: new PublicKey(randomBytes(32)), lamports: 1e6 });
  return (blockhash) => {
    const wire = unsignedWire([toNewAccount(), toNewAccount()], { payer: payer.publicKey.toBase58(), blockhash });
    wire.set(sign(null, parseTransaction(wire).message.bytes, key), 1);
    return Buffer.from(wire).toString("base64");
  };
}

/** Fills a ledger with such transfers, and gives means at that size. */
export async function measureScale(transactions: number, store: LedgerStore = new MemoryStore()): Promise<Scale> {
  const payer = Keypair.generate();
  const transfer = transfersFrom(payer);
  const { rpc } = await testCluster({ store, payer });
  await rpc("requestAirdrop", payer.publicKey, 1e15);
  const { blockhash } = (await rpc("getLatestBlockhash")).value;

  const sends: number[] = [];
  for (let i = 0; i < transactions; i++) {
    const text = transfer(blockhash);
    sends.push(await time(() => rpc("sendTransaction", text, { encoding: "base64" })));
  }
  const starts: number[] = [];
  for (let i = 0; i < SAMPLES; i++)
    starts.push(await time(async () => (await testCluster({ store, payer })).rpc("getBalance", payer.publicKey)));
  return { startUp: mean(starts), transaction: mean(sends.slice(-SAMPLES)) };
}
