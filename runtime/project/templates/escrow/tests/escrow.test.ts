import { createAccount, createMint, getAccount, mintTo } from "@solana/spl-token";

type Token = Record<"mint" | "makers" | "takers", web3.PublicKey>;

describe("escrow", () => {
  const maker = pg.wallet.keypair;
  const taker = web3.Keypair.generate();
  let shells: Token;
  let pearls: Token;

  /** A new token, with an account for each party. One of them starts with 100. */
  async function createToken(holder: "makers" | "takers") {
    const mint = await createMint(pg.connection, maker, maker.publicKey, null, 0);
    const accountOf = (owner) => createAccount(pg.connection, maker, mint, owner.publicKey, web3.Keypair.generate());
    const token = { mint, makers: await accountOf(maker), takers: await accountOf(taker) };
    await mintTo(pg.connection, maker, mint, token[holder], maker, 100);
    return token;
  }

  async function offerTenShellsForThreePearls() {
    const offer = web3.Keypair.generate();
    await pg.program.methods
      .make(new BN(10), pearls.mint, new BN(3))
      .accounts({ offer: offer.publicKey, offeredMint: shells.mint, source: shells.makers })
      .signers([offer])
      .rpc();
    return offer.publicKey;
  }

  const take = (offer, payment, proceeds) =>
    pg.program.methods
      .take()
      .accounts({ offer, payment, proceeds, destination: shells.takers, taker: taker.publicKey })
      .signers([taker])
      .rpc();

  const balance = async (account) => Number((await getAccount(pg.connection, account)).amount);

  beforeEach(async () => {
    shells = await createToken("makers");
    pearls = await createToken("takers");
  });

  it("swaps the two tokens", async () => {
    await take(await offerTenShellsForThreePearls(), pearls.takers, pearls.makers);
    assert.equal(await balance(shells.takers), 10);
    assert.equal(await balance(pearls.makers), 3);
  });

  it("refuses payment in another token", async () => {
    const pebbles = await createToken("takers");
    await assert.rejects(take(await offerTenShellsForThreePearls(), pebbles.takers, pebbles.makers), /WrongToken/);
  });

  it("refunds a cancelled offer", async () => {
    const offer = await offerTenShellsForThreePearls();
    assert.equal(await balance(shells.makers), 90);
    await pg.program.methods.cancel().accounts({ offer, destination: shells.makers }).rpc();
    assert.equal(await balance(shells.makers), 100);
  });
});
