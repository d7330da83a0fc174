describe("voting", () => {
  const poll = web3.Keypair.generate();
  const vote = (choice: number) => pg.program.methods.vote(choice).accounts({ poll: poll.publicKey });
  const tally = async () => (await pg.program.account.poll.fetch(poll.publicKey)).choices.map(({ votes }) => votes);

  it("opens a poll", async () => {
    const open = pg.program.methods.openPoll("Which tide?", ["High", "Low"]);
    await open.accounts({ poll: poll.publicKey }).signers([poll]).rpc();
    assert.deepEqual(await tally(), [0, 0]);
  });

  it("refuses a choice that is not there", async () => {
    await assert.rejects(vote(2).rpc(), /NoSuchChoice/);
  });

  it("announces a vote", async () => {
    const { events } = await vote(1).simulate();
    assert.equal(events[0].data.choice, 1);
  });

  it("counts each wallet once", async () => {
    await vote(1).rpc();
    await assert.rejects(vote(0).rpc(), /already in use/);
    assert.deepEqual(await tally(), [0, 1]);
  });
});
