import { ed25519 } from "@noble/curves/ed25519.js";
import * as spl from "@solana/spl-token";
import { ComputeBudgetProgram, Keypair, PublicKey, SystemProgram, type TransactionInstruction } from "@solana/web3.js";
import { FailedTransactionMetadata } from "litesvm";
import { assemble } from "../../sbpf/testing/assembler.ts";
import { parseTransaction } from "../transaction.ts";
import { TwinChain } from "./twin-chain.ts";
import { unsignedWire } from "./wire.ts";

export interface Throughput {
  workload: string;
  verifySignatures: boolean;
  /** Transactions for each second of processor time. */
  tidepool: number;
  litesvm: number;
}

/** Sets a chain up, and gives the instructions of the nth transaction, which must differ from the others. */
type Workload = (twin: TwinChain, payer: PublicKey) => (n: number) => TransactionInstruction[];

function mintWithAccount(
  twin: TwinChain,
  payer: PublicKey,
  program: PublicKey,
): { mint: PublicKey; account: PublicKey } {
  const mint = PublicKey.unique();
  const account = spl.getAssociatedTokenAddressSync(mint, payer, false, program);
  const instructions = [
    SystemProgram.createAccount({
      fromPubkey: payer,
      newAccountPubkey: mint,
      lamports: 1e7,
      space: 82,
      programId: program,
    }),
    spl.createInitializeMint2Instruction(mint, 0, payer, null, program),
    spl.createAssociatedTokenAccountInstruction(payer, account, payer, mint, program),
    spl.createMintToInstruction(mint, account, payer, 1e15, [], program),
  ];
  twin.judge.setSigverify(false);
  twin.chain.settings.verifySignatures = false;
  twin.send(unsignedWire(instructions, { payer: payer.toBase58(), blockhash: twin.latestBlockhash() }));
  return { mint, account };
}

/** 15,000 rounds of a multiply-and-shift hash through a call and a table on the heap: 210,000 instructions. */
const HASHING = `
  mov64 r6, 15000; lddw r7, 0x300000000; lddw r8, 0x9e3779b97f4a7c15; mov64 r0, 1
  round: mov64 r1, r0; and64 r1, 4088; add64 r1, r7; ldxdw r2, [r1]; add64 r0, r2; call mix; stxdw [r1], r0
  sub64 r6, 1; jne r6, 0, round
  mov64 r0, 0; exit
  mix: mul64 r0, r8; mov64 r3, r0; rsh64 r3, 29; xor64 r0, r3; exit`;

const WORKLOADS: Record<string, Workload> = {
  "SOL transfer": (_twin, fromPubkey) => {
    const toPubkey = PublicKey.unique();
    return (n) => [SystemProgram.transfer({ fromPubkey, toPubkey, lamports: 1e6 + n })];
  },
  "Token transfer": (twin, payer) => {
    const { mint, account } = mintWithAccount(twin, payer, spl.TOKEN_PROGRAM_ID);
    const owner = PublicKey.unique();
    const to = spl.getAssociatedTokenAddressSync(mint, owner, true);
    const open = spl.createAssociatedTokenAccountInstruction(payer, to, owner, mint);
    twin.send(unsignedWire([open], { payer: payer.toBase58(), blockhash: twin.latestBlockhash() }));
    return (n) => [spl.createTransferInstruction(account, to, payer, n)];
  },
  "Token-2022: open an associated account (4 CPIs) and transfer to it": (twin, payer) => {
    const program = spl.TOKEN_2022_PROGRAM_ID;
    const { mint, account } = mintWithAccount(twin, payer, program);
    return (n) => {
      const owner = PublicKey.unique();
      const to = spl.getAssociatedTokenAddressSync(mint, owner, true, program);
      return [
        spl.createAssociatedTokenAccountInstruction(payer, to, owner, mint, program),
        spl.createTransferCheckedInstruction(account, mint, to, payer, n, 0, [], program),
      ];
    };
  },
  "210,000 instructions of arithmetic, memory and calls": (twin) => {
    const programId = PublicKey.unique();
    twin.addProgram(programId.toBase58(), assemble(HASHING));
    return (n) => [
      ComputeBudgetProgram.setComputeUnitLimit({ units: 300_000 + n }),
      { programId, keys: [], data: Buffer.alloc(0) },
    ];
  },
};

/** Both sides take about five rounds to reach their speed, so the median must lie well beyond those. */
const ROUNDS = 25;
const median = (rates: number[]) => rates.sort((a, b) => a - b)[ROUNDS >> 1];

/**
 * Sends the same wire bytes to both chains in alternating rounds, and takes each one's median round. Processor time
 * counts garbage collection and compilation on other threads, and not what else the machine is doing. LiteSVM is called
 * through its binding, which spares it the encoding that its JavaScript wrapper does.
 */
export function measureThroughput(verifySignatures: boolean, perRound = verifySignatures ? 100 : 1500): Throughput[] {
  return Object.entries(WORKLOADS).map(([workload, prepare]) => {
    const [twin, payer] = [new TwinChain(), Keypair.generate()];
    twin.fund(payer.publicKey.toBase58(), 10n ** 15n);
    const instructions = prepare(twin, payer.publicKey);
    twin.judge.setSigverify(verifySignatures);
    twin.chain.settings.verifySignatures = verifySignatures;

    const tidepool: number[] = [];
    const litesvm: number[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      const wires = Array.from({ length: perRound }, (_, i) => {
        const wire = unsignedWire(instructions(round * perRound + i), {
          payer: payer.publicKey.toBase58(),
          blockhash: twin.latestBlockhash(),
        });
        const signed = parseTransaction(wire).message.bytes;
        wire.set(
          verifySignatures
            ? ed25519.sign(signed, payer.secretKey.subarray(0, 32))
            : crypto.getRandomValues(new Uint8Array(64)),
          1,
        );
        return wire;
      });
      const rate = (fails: (wire: Uint8Array) => boolean) => {
        const start = process.cpuUsage();
        if (wires.some(fails)) throw new Error(`A transaction failed in "${workload}"`);
        const { user, system } = process.cpuUsage(start);
        return (1e6 * perRound) / (user + system);
      };
      tidepool.push(rate((wire) => twin.chain.sendTransaction(wire).err !== null));
      litesvm.push(rate((wire) => twin.judge.sendVersionedTransaction(wire) instanceof FailedTransactionMetadata));
    }
    return { workload, verifySignatures, tidepool: median(tidepool), litesvm: median(litesvm) };
  });
}
