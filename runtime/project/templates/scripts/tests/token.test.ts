import { createAssociatedTokenAccount, createMint, getAccount, mintTo, transfer } from "@solana/spl-token";

describe("a token", () => {
  const payer = pg.wallet.keypair;
  let mint: web3.PublicKey;
  let mine: web3.PublicKey;
  let theirs: web3.PublicKey;

  before(async () => {
    mint = await createMint(pg.connection, payer, payer.publicKey, null, 2);
    mine = await createAssociatedTokenAccount(pg.connection, payer, mint, payer.publicKey);
    theirs = await createAssociatedTokenAccount(pg.connection, payer, mint, web3.Keypair.generate().publicKey);
  });

  it("is minted by its authority", async () => {
    await mintTo(pg.connection, payer, mint, mine, payer, 500);
    assert.equal((await getAccount(pg.connection, mine)).amount, 500n);
  });

  it("moves between token accounts", async () => {
    await transfer(pg.connection, payer, mine, theirs, payer, 120);
    assert.equal((await getAccount(pg.connection, theirs)).amount, 120n);
  });

  it("cannot be overdrawn", async () => {
    await assert.rejects(transfer(pg.connection, payer, mine, theirs, payer, 1000), /insufficient funds/i);
  });
});
