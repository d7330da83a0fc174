describe("counter", () => {
  const counter = web3.Keypair.generate();
  const accounts = { counter: counter.publicKey, owner: pg.wallet.publicKey };

  const readCount = async () => (await pg.program.account.counter.fetch(counter.publicKey)).count.toNumber();

  it("starts at zero", async () => {
    await pg.program.methods.initialize().accounts(accounts).signers([counter]).rpc();
    assert.equal(await readCount(), 0);
  });

  it("counts up", async () => {
    await pg.program.methods.increment(new BN(5)).accounts(accounts).rpc();
    assert.equal(await readCount(), 5);
  });

  it("refuses to add nothing", async () => {
    await assert.rejects(pg.program.methods.increment(new BN(0)).accounts(accounts).rpc(), /ZeroAmount/);
  });
});
