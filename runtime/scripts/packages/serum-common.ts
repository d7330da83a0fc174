/** The token helpers of `@project-serum/common`, which Anchor's own examples use. The package itself is abandoned. */
import type { AnchorProvider } from "@anchor-lang/core";
import * as token from "@solana/spl-token";
import { Keypair, type PublicKey, SystemProgram, Transaction, type TransactionInstruction } from "@solana/web3.js";
import BN from "bn.js";

async function allocation(
  provider: AnchorProvider,
  address: PublicKey,
  space: number,
  lamports?: number,
): Promise<TransactionInstruction> {
  return SystemProgram.createAccount({
    fromPubkey: provider.wallet.publicKey,
    newAccountPubkey: address,
    space,
    lamports: lamports ?? (await provider.connection.getMinimumBalanceForRentExemption(space)),
    programId: token.TOKEN_PROGRAM_ID,
  });
}

async function createMintInstructions(provider: AnchorProvider, authority: PublicKey, mint: PublicKey, decimals = 0) {
  return [
    await allocation(provider, mint, token.MINT_SIZE),
    token.createInitializeMint2Instruction(mint, decimals, authority, null),
  ];
}

async function createTokenAccountInstrs(
  provider: AnchorProvider,
  account: PublicKey,
  mint: PublicKey,
  owner: PublicKey,
  lamports?: number,
) {
  return [
    await allocation(provider, account, token.ACCOUNT_SIZE, lamports),
    token.createInitializeAccount3Instruction(account, mint, owner),
  ];
}

async function createWith(
  provider: AnchorProvider,
  build: (address: PublicKey) => Promise<TransactionInstruction[]>,
): Promise<PublicKey> {
  const account = Keypair.generate();
  await provider.sendAndConfirm(new Transaction().add(...(await build(account.publicKey))), [account]);
  return account.publicKey;
}

function createMint(provider: AnchorProvider, authority = provider.wallet.publicKey, decimals = 0): Promise<PublicKey> {
  return createWith(provider, (mint) => createMintInstructions(provider, authority, mint, decimals));
}

function createTokenAccount(provider: AnchorProvider, mint: PublicKey, owner: PublicKey): Promise<PublicKey> {
  return createWith(provider, (account) => createTokenAccountInstrs(provider, account, mint, owner));
}

async function createMintAndVault(
  provider: AnchorProvider,
  amount: BN,
  owner = provider.wallet.publicKey,
  decimals = 0,
) {
  const mint = await createMint(provider, undefined, decimals);
  const vault = await createWith(provider, async (account) => [
    ...(await createTokenAccountInstrs(provider, account, mint, owner)),
    token.createMintToInstruction(mint, account, provider.wallet.publicKey, BigInt(amount.toString())),
  ]);
  return [mint, vault];
}

function withBigNumbers(state: object): object {
  return Object.fromEntries(
    Object.entries(state).map(([name, value]) => [name, typeof value === "bigint" ? new BN(String(value)) : value]),
  );
}

export function create(): object {
  return {
    createMint,
    createMintInstructions,
    createMintAndVault,
    createTokenAccount,
    createTokenAccountInstrs,
    getMintInfo: async ({ connection }: AnchorProvider, mint: PublicKey) =>
      withBigNumbers(await token.getMint(connection, mint)),
    getTokenAccount: async ({ connection }: AnchorProvider, account: PublicKey) =>
      withBigNumbers(await token.getAccount(connection, account)),
    sleep: (ms: number) => new Promise((resolve) => globalThis.setTimeout(resolve, ms)),
  };
}
