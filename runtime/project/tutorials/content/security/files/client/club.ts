export const SOL = web3.LAMPORTS_PER_SOL;

/** The club's real officer. A thief knows this address, but must not use the key. */
export const officer = web3.Keypair.fromSeed(new Uint8Array(32).fill(7));

const derive = (seed: string) => web3.PublicKey.findProgramAddressSync([Buffer.from(seed)], pg.PROGRAM_ID)[0];
export const treasury = derive("treasury");
export const badge = derive("badge");

/** Founds the club if need be, and tops up its treasury. */
export async function openClub() {
  if (!(await pg.connection.getAccountInfo(treasury))) {
    await pg.connection.requestAirdrop(officer.publicKey, SOL);
    await pg.program.methods.found().accounts({ officer: officer.publicKey }).signers([officer]).rpc();
  }
  await pg.connection.requestAirdrop(treasury, 10 * SOL);
}

/** An address of yours, for the proceeds of one attack. */
export function stash(name: string) {
  return web3.PublicKey.createWithSeed(
    pg.wallet.publicKey,
    name + pg.PROGRAM_ID.toString().slice(0, 8),
    web3.SystemProgram.programId,
  );
}

/** Asks for one SOL, with no signature but your wallet's. A thief builds the transaction by hand, whatever the IDL says. */
export async function spendOneSol(accounts: Record<"badge" | "officer" | "payee", web3.PublicKey>) {
  const instruction = await pg.program.methods.spend(new BN(SOL)).accountsPartial(accounts).instruction();
  for (const key of instruction.keys) key.isSigner = key.pubkey.equals(pg.wallet.publicKey);
  await web3.sendAndConfirmTransaction(pg.connection, new web3.Transaction().add(instruction), [pg.wallet.keypair]);
}
