import * as spl from "@solana/spl-token";
import {
  AddressLookupTableAccount,
  AddressLookupTableProgram,
  Authorized,
  type PublicKey,
  StakeProgram,
  SystemProgram,
  type TransactionInstruction,
} from "@solana/web3.js";
import { MEMO_PROGRAM, MEMO_V1_PROGRAM } from "../../addresses.ts";
import { slotHashesSysvar } from "../../sysvars.ts";
import { instruction, meta, type Scenario, type Scene } from "./scene.ts";

function createMint(scene: Scene, mint: PublicKey, program: PublicKey): TransactionInstruction[] {
  const { payer, random } = scene;
  const { ExtensionType } = spl;
  const available: [spl.ExtensionType, TransactionInstruction][] = [
    [ExtensionType.TransferFeeConfig, spl.createInitializeTransferFeeConfigInstruction(mint, payer, payer, 250, 40n)],
    [ExtensionType.InterestBearingConfig, spl.createInitializeInterestBearingMintInstruction(mint, payer, 900)],
    [
      ExtensionType.MintCloseAuthority,
      spl.createInitializeMintCloseAuthorityInstruction(mint, payer, spl.TOKEN_2022_PROGRAM_ID),
    ],
    [
      ExtensionType.PermanentDelegate,
      spl.createInitializePermanentDelegateInstruction(mint, payer, spl.TOKEN_2022_PROGRAM_ID),
    ],
    [
      ExtensionType.MetadataPointer,
      spl.createInitializeMetadataPointerInstruction(mint, payer, mint, spl.TOKEN_2022_PROGRAM_ID),
    ],
  ];
  const extensions = available.filter(() => program === spl.TOKEN_2022_PROGRAM_ID && random.oneIn(2));
  const space = spl.getMintLen(extensions.map(([type]) => type));
  return [
    SystemProgram.createAccount({
      fromPubkey: payer,
      newAccountPubkey: mint,
      lamports: 1e8,
      space,
      programId: program,
    }),
    ...extensions.map(([, initialize]) => initialize),
    spl.createInitializeMintInstruction(mint, 2, payer, payer, program),
  ];
}

export const tokens: Scenario = (scene) => {
  const { payer, random } = scene;
  const program = random.pick([spl.TOKEN_PROGRAM_ID, spl.TOKEN_2022_PROGRAM_ID]);
  const mint = scene.key();
  const holders = [payer, scene.key()].map((owner) => ({
    owner,
    account: spl.getAssociatedTokenAddressSync(mint, owner, true, program),
  }));
  scene.keys.push(...holders.map(({ account }) => account));
  const open = ({ owner, account }: (typeof holders)[number]) =>
    spl.createAssociatedTokenAccountIdempotentInstruction(payer, account, owner, mint, program);
  scene.send([
    ...createMint(scene, mint, program),
    ...holders.map(open),
    spl.createMintToInstruction(mint, holders[0].account, payer, 5000, [], program),
  ]);

  const any = () => {
    const [{ owner, account }, other] = [random.mostly(holders[0], holders, 2), random.pick(holders)];
    const amount = random.mostly(BigInt(random.below(900)), [random.word()]);
    const metadata = {
      programId: program,
      metadata: mint,
      updateAuthority: payer,
      mint,
      mintAuthority: payer,
      name: "Tide",
      symbol: "T",
      uri: "",
    };
    return random.pick([
      () => open(other),
      () => spl.createTransferInstruction(account, other.account, owner, amount, [], program),
      () => spl.createTransferCheckedInstruction(account, mint, other.account, owner, amount, 2, [], program),
      () => spl.createMintToInstruction(mint, account, payer, amount, [], program),
      () => spl.createBurnInstruction(account, mint, owner, amount, [], program),
      () => spl.createApproveInstruction(account, other.owner, owner, amount, [], program),
      () =>
        random.pick([spl.createFreezeAccountInstruction, spl.createThawAccountInstruction])(
          account,
          mint,
          payer,
          [],
          program,
        ),
      () => spl.createCloseAccountInstruction(other.account, payer, other.owner, [], program),
      () => spl.createSetAuthorityInstruction(account, owner, random.below(5), other.owner, [], program),
      () => spl.createAmountToUiAmountInstruction(mint, amount, program),
      () => spl.createUiAmountToAmountInstruction(mint, `${random.below(1e6) / 100}`, program),
      () => spl.createReallocateInstruction(account, payer, [spl.ExtensionType.MemoTransfer], owner),
      () => spl.createInitializeInstruction(metadata),
      () => spl.createUpdateFieldInstruction({ ...metadata, field: "Name", value: "x".repeat(random.below(90)) }),
      () => instruction(random.pick([MEMO_PROGRAM, MEMO_V1_PROGRAM]), [meta(owner, "s")], Buffer.from("héllo")),
    ])();
  };
  for (let i = 0; i < 12; i++) scene.send(random.list(1 + random.below(2), () => scene.spoil(any(), 6)));
};

export const lookupTablesAndStake: Scenario = (scene) => {
  const { payer, random, twin } = scene;
  const { slot } = twin.chain.getClock();
  twin.setSysvar(slotHashesSysvar, [{ slot, hash: twin.latestBlockhash() }]);
  const [create, lookupTable] = AddressLookupTableProgram.createLookupTable({
    authority: payer,
    payer,
    recentSlot: slot,
  });
  const table = { lookupTable, authority: payer, payer, recipient: payer };
  const addresses = random.list(4, () => scene.key());
  scene.send([create, scene.spoil(AddressLookupTableProgram.extendLookupTable({ ...table, addresses }), 8)]);
  const stake = {
    stakePubkey: scene.key(),
    fromPubkey: payer,
    toPubkey: payer,
    authorizedPubkey: payer,
    authorized: new Authorized(payer, payer),
  };
  scene.send(StakeProgram.createAccount({ ...stake, lamports: 3e9 }).instructions.map((each) => scene.spoil(each, 8)));
  scene.send(StakeProgram.withdraw({ ...stake, lamports: random.pick([1e9, 3e9, 4e9]) }).instructions);

  for (let i = 0; i < 8; i++) {
    if (random.oneIn(2)) scene.nextSlot();
    if (random.oneIn(3)) {
      const change = random.pick([
        "deactivateLookupTable",
        "closeLookupTable",
        "freezeLookupTable",
        "extendLookupTable",
      ] as const);
      scene.send([scene.spoil(AddressLookupTableProgram[change]({ ...table, addresses: [payer] }))]);
      continue;
    }
    const claimed = random.mostly(
      addresses,
      [addresses.toReversed(), [...random.list(4, () => scene.key()), ...addresses]],
      5,
    );
    const state = { deactivationSlot: 0n, lastExtendedSlot: 0, lastExtendedSlotStartIndex: 0, addresses: claimed };
    const transfer = SystemProgram.transfer({ fromPubkey: payer, toPubkey: random.pick(addresses), lamports: 1e7 });
    transfer.keys.push(meta(random.pick(addresses)));
    scene.send([transfer], {
      tables: [new AddressLookupTableAccount({ key: random.mostly(lookupTable, scene.keys), state })],
    });
  }
};
