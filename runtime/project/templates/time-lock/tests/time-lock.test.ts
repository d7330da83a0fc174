describe("time lock", () => {
  const LAMPORTS = 10_000_000;
  const beneficiary = web3.Keypair.generate();

  async function createLock(secondsFromNow: number) {
    const lock = web3.Keypair.generate();
    const now = await pg.connection.getBlockTime(await pg.connection.getSlot());
    await pg.program.methods
      .create(new BN(LAMPORTS), beneficiary.publicKey, new BN(now + secondsFromNow))
      .accounts({ lock: lock.publicKey })
      .signers([lock])
      .rpc();
    return lock.publicKey;
  }

  const release = (lock, signer) =>
    pg.program.methods.release().accountsPartial({ lock, beneficiary: signer.publicKey }).signers([signer]).rpc();

  it("stays shut until its time", async () => {
    await assert.rejects(release(await createLock(3600), beneficiary), /TooEarly/);
  });

  it("opens for nobody but the beneficiary", async () => {
    await assert.rejects(release(await createLock(-60), web3.Keypair.generate()), /ConstraintHasOne/);
  });

  it("pays out once its time has come", async () => {
    await release(await createLock(-60), beneficiary);
    assert((await pg.connection.getBalance(beneficiary.publicKey)) > LAMPORTS);
  });
});
