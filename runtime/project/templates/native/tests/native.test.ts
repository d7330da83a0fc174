describe("counter", () => {
  const counter = web3.Keypair.generate();
  const space = 4;

  function send(instruction: web3.TransactionInstruction, ...signers: web3.Keypair[]) {
    const transaction = new web3.Transaction().add(instruction);
    return web3.sendAndConfirmTransaction(pg.connection, transaction, [pg.wallet.keypair, ...signers]);
  }

  function increment(address: web3.PublicKey, amount: number) {
    const keys = [{ pubkey: address, isSigner: false, isWritable: true }];
    return send(new web3.TransactionInstruction({ programId: pg.PROGRAM_ID, keys, data: Buffer.from([amount]) }));
  }

  before(async () => {
    const createAccount = web3.SystemProgram.createAccount({
      fromPubkey: pg.wallet.publicKey,
      newAccountPubkey: counter.publicKey,
      lamports: await pg.connection.getMinimumBalanceForRentExemption(space),
      space,
      programId: pg.PROGRAM_ID,
    });
    await send(createAccount, counter);
  });

  it("counts up", async () => {
    await increment(counter.publicKey, 2);
    await increment(counter.publicKey, 3);
    const { data } = await pg.connection.getAccountInfo(counter.publicKey);
    assert.equal(data.readUInt32LE(), 5);
  });

  it("refuses an account that it does not own", async () => {
    await assert.rejects(increment(pg.wallet.publicKey, 1), /incorrect program id/);
  });
});
