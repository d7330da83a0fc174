import { createHash } from "node:crypto";
import { ComputeBudgetProgram, PublicKey, SystemProgram, type TransactionInstruction } from "@solana/web3.js";
import {
  INCINERATOR,
  RESERVED_ADDRESSES,
  SYSTEM_PROGRAM,
  Sysvar,
  VOTE_PROGRAM,
  ZK_PROOF_PROGRAM,
} from "../../addresses.ts";
import { ByteWriter } from "../../bytes.ts";
import { decodeNonceState, encodeNonceState } from "../../nonce.ts";
import { parseTransaction } from "../../transaction.ts";
import { instruction, meta, type Scenario, type Scene } from "./scene.ts";

const EXEMPT = 890_880;

function nonceAccount(scene: Scene, authority: PublicKey, isLegacy: boolean): PublicKey {
  const nonce = { authority: authority.toBase58(), blockhash: scene.key().toBase58(), lamportsPerSignature: 5000n };
  return scene.account({ lamports: 3_000_000n, data: encodeNonceState({ isLegacy, nonce }) });
}

export const systemInstructions: Scenario = (scene) => {
  const { random, payer } = scene;
  const wallets = [
    payer,
    scene.account({ lamports: 2_000_000n }),
    scene.account({ lamports: 1000n }),
    scene.key(),
    scene.key(),
  ];
  const nonces = [
    nonceAccount(scene, payer, false),
    nonceAccount(scene, wallets[1], true),
    scene.account({ data: new Uint8Array(80) }),
  ];
  scene.account({ lamports: 2n ** 64n - 1000n });
  const owners = [PublicKey.default, scene.key(), new PublicKey(Buffer.from("ProgramDerivedAddress".padStart(32)))];

  const any = (): TransactionInstruction => {
    const [fromPubkey, accountPubkey, basePubkey] = [
      random.mostly(payer, wallets, 3),
      random.pick(wallets),
      random.pick(wallets),
    ];
    const lamports = random.pick([0, 1, EXEMPT - 1, EXEMPT, 2_000_000, 3_000_000, 1e9, 1e14]);
    const space = random.mostly(random.pick([0, 0, 80, 100]), [10 * 2 ** 20 + 1, 20_000]);
    const [programId, seed] = [random.mostly(owners[0], owners, 2), random.mostly("a", ["", "é", "x".repeat(33)])];
    const derived = new PublicKey(
      createHash("sha256").update(basePubkey.toBytes()).update(seed).update(programId.toBytes()).digest(),
    );
    const seeded = { basePubkey, seed, programId, accountPubkey: derived };
    const nonce = { noncePubkey: random.pick(nonces), authorizedPubkey: random.mostly(payer, wallets, 3) };
    const toPubkey = random.mostly(accountPubkey, [...scene.keys, derived, new PublicKey(INCINERATOR)], 3);
    const prefund = new ByteWriter().u32(13).u64(lamports).u64(space).bytes(programId.toBytes()).finish();
    return random.pick([
      () => SystemProgram.transfer({ fromPubkey, toPubkey, lamports }),
      () => SystemProgram.transfer({ ...seeded, fromPubkey: derived, toPubkey, lamports }),
      () => SystemProgram.createAccount({ fromPubkey, newAccountPubkey: accountPubkey, lamports, space, programId }),
      () => SystemProgram.createAccountWithSeed({ ...seeded, fromPubkey, newAccountPubkey: derived, lamports, space }),
      () => instruction(SYSTEM_PROGRAM, [meta(accountPubkey, "sw"), meta(fromPubkey, "sw")], prefund),
      () => SystemProgram.assign({ ...random.pick([seeded, { accountPubkey, programId }]) }),
      () => SystemProgram.allocate({ ...random.pick([seeded, { accountPubkey }]), space }),
      () => SystemProgram.nonceInitialize(nonce),
      () => SystemProgram.nonceAdvance(nonce),
      () => SystemProgram.nonceWithdraw({ ...nonce, toPubkey, lamports }),
      () => SystemProgram.nonceAuthorize({ ...nonce, newAuthorizedPubkey: accountPubkey }),
      () => instruction(SYSTEM_PROGRAM, [meta(nonce.noncePubkey, "w")], [12, 0, 0, 0]),
    ])();
  };
  for (let i = 0; i < 12; i++) {
    if (random.oneIn(4)) scene.twin.expireBlockhash();
    const feePayer = random.mostly(payer, scene.keys).toBase58();
    scene.send(
      random.list(random.mostly(1, [2, 3], 3), () => scene.spoil(any())),
      { payer: feePayer },
    );
  }
};

/** Fees, budgets, lifetimes, limits and all three formats, around a transfer. */
export const transactionRules: Scenario = (scene) => {
  const { random, payer, twin } = scene;
  const noncePubkey = nonceAccount(scene, payer, random.oneIn(6));
  const poor = [5000, 4999, EXEMPT, EXEMPT + 5000].map((lamports) => scene.account({ lamports: BigInt(lamports) }));
  const callable = [...RESERVED_ADDRESSES].filter((key) => key !== VOTE_PROGRAM && key !== ZK_PROOF_PROGRAM);

  for (let i = 0; i < 10; i++) {
    const transfer = SystemProgram.transfer({ fromPubkey: payer, toPubkey: scene.key(), lamports: EXEMPT });
    const extra = () =>
      random.pick([
        () => ComputeBudgetProgram.setComputeUnitLimit({ units: random.pick([0, 299, 300, 450, 5000, 2e6]) }),
        () =>
          ComputeBudgetProgram.setComputeUnitPrice({
            microLamports: random.mostly(BigInt(random.below(1e7)), [random.word()]),
          }),
        () =>
          ComputeBudgetProgram.requestHeapFrame({
            bytes: random.pick([1024, 32_768, 33_000, 65_536, 262_144, 263_168]),
          }),
        () =>
          instruction(
            ComputeBudgetProgram.programId,
            [],
            new ByteWriter()
              .u8(4)
              .u32(random.pick([0, 100, 235, 1e4, 1e9]))
              .finish(),
          ),
        () =>
          instruction(
            random.pick([...callable, scene.key().toBase58()]),
            [meta(random.pick(callable), "w")],
            random.bytes(random.below(5)),
          ),
      ])();
    const instructions = [...random.list(random.below(3), () => scene.spoil(extra(), 8)), transfer];
    if (random.oneIn(20)) transfer.keys.push(...random.list(60 + random.below(4), () => meta(scene.key())));
    if (random.oneIn(20)) instructions.push(...random.list(61 + random.below(4), () => transfer));
    if (random.oneIn(5)) transfer.keys.push(meta(Sysvar.instructions, "w"));

    let blockhash = random.mostly(twin.latestBlockhash(), [scene.key().toBase58()], 20);
    if (random.oneIn(4)) {
      blockhash = decodeNonceState(scene.get(noncePubkey)?.data ?? new Uint8Array())?.nonce?.blockhash ?? blockhash;
      instructions.unshift(scene.spoil(SystemProgram.nonceAdvance({ noncePubkey, authorizedPubkey: payer })));
      if (random.oneIn(2)) twin.expireBlockhash();
    }
    const config = {
      priorityFee: random.pick([null, 0n, 777n]),
      computeUnitLimit: random.mostly(9000, [null, 149, 2e6]),
      loadedAccountsDataSizeLimit: random.mostly(1e7, [null, 200]),
      heapSize: random.mostly(null, [65_536, 1000]),
    };
    const format = random.pick([{}, { tables: [] }, { config }]);
    const wire = scene.wire(instructions, {
      ...format,
      blockhash,
      payer: random.mostly(payer, [...poor, noncePubkey], 5).toBase58(),
    });
    const sent = random.oneIn(4) ? random.damage(wire) : wire;
    // LiteSVM's binding aborts the process on bytes that do not parse.
    if (parses(sent)) scene.sendWire(sent);
  }
};

function parses(wire: Uint8Array): boolean {
  try {
    return parseTransaction(wire).signatures.length > 0;
  } catch {
    return false;
  }
}
