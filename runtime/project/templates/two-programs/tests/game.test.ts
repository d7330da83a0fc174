describe("a game that keeps its scores in another program", () => {
  const { game, scoreboard } = pg.programs;
  const score = web3.Keypair.generate();
  const [referee] = web3.PublicKey.findProgramAddressSync([Buffer.from("referee")], game.programId);
  const play = (word: string) => game.methods.play(word).accounts({ score: score.publicKey }).rpc();

  before(() => scoreboard.methods.create(referee).accounts({ score: score.publicKey }).signers([score]).rpc());

  it("awards points through the scoreboard", async () => {
    await play("kayak");
    assert.equal((await scoreboard.account.score.fetch(score.publicKey)).points.toNumber(), 5);
  });

  it("awards none for a wrong word", async () => {
    await assert.rejects(play("canoe"), /NotAPalindrome/);
  });

  it("lets no player award their own points", async () => {
    const award = scoreboard.methods.award(new BN(1000));
    await assert.rejects(
      award.accountsPartial({ score: score.publicKey, referee: pg.wallet.publicKey }).rpc(),
      /ConstraintHasOne/,
    );
  });
});
