/** Sends the program one instruction, and gives the transaction's logs. */
export async function call(bytes: number[], account?: web3.PublicKey) {
  const instruction = new web3.TransactionInstruction({
    programId: pg.PROGRAM_ID,
    keys: account ? [{ pubkey: account, isSigner: false, isWritable: true }] : [],
    data: Buffer.from(bytes),
  });
  const signature = await send(instruction);
  return (await pg.connection.getTransaction(signature, { commitment: "confirmed" })).meta.logMessages.join("\n");
}

/** Makes an account of four zero bytes. */
export async function createTally(owner = pg.PROGRAM_ID) {
  const tally = web3.Keypair.generate();
  const lamports = await pg.connection.getMinimumBalanceForRentExemption(4);
  const details = { fromPubkey: pg.wallet.publicKey, newAccountPubkey: tally.publicKey, lamports, space: 4 };
  await send(web3.SystemProgram.createAccount({ ...details, programId: owner }), tally);
  return tally.publicKey;
}

export async function readTally(tally: web3.PublicKey) {
  return (await pg.connection.getAccountInfo(tally)).data.readUInt32LE();
}

function send(instruction: web3.TransactionInstruction, ...signers: web3.Keypair[]) {
  const transaction = new web3.Transaction().add(instruction);
  return web3.sendAndConfirmTransaction(pg.connection, transaction, [pg.wallet.keypair, ...signers]);
}
