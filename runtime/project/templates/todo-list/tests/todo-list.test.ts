describe("to-do list", () => {
  const owner = pg.wallet.publicKey;
  // The chain keeps its accounts from one run to the next, so each run takes a new id.
  const id = Math.floor(Math.random() * 2 ** 31);
  const seeds = [Buffer.from("task"), owner.toBuffer(), new BN(id).toArrayLike(Buffer, "le", 4)];
  const [task] = web3.PublicKey.findProgramAddressSync(seeds, pg.PROGRAM_ID);

  it("adds a task", async () => {
    await pg.program.methods.add(id, "Water the plants").accountsPartial({ task, owner }).rpc();
    assert.equal((await pg.program.account.task.fetch(task)).text, "Water the plants");
  });

  it("refuses a long text", async () => {
    await assert.rejects(
      pg.program.methods
        .add(id + 1, "a".repeat(121))
        .accounts({ owner })
        .rpc(),
      /TextTooLong/,
    );
  });

  it("lets only the owner tick it off", async () => {
    const stranger = web3.Keypair.generate();
    const attempt = pg.program.methods.toggle().accountsPartial({ task, owner: stranger.publicKey });
    await assert.rejects(attempt.signers([stranger]).rpc(), /ConstraintHasOne/);

    await pg.program.methods.toggle().accountsPartial({ task, owner }).rpc();
    assert.equal((await pg.program.account.task.fetch(task)).isDone, true);
  });

  it("removes it", async () => {
    await pg.program.methods.remove().accountsPartial({ task, owner }).rpc();
    assert.equal(await pg.connection.getAccountInfo(task), null);
  });
});
