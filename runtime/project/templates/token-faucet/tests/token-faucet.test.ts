import { getAccount, getAssociatedTokenAddressSync, getMint } from "@solana/spl-token";

describe("token faucet", () => {
  const [mint] = web3.PublicKey.findProgramAddressSync([Buffer.from("mint")], pg.PROGRAM_ID);
  const destination = getAssociatedTokenAddressSync(mint, pg.wallet.publicKey);
  // The client works out every account from the program's IDL.
  const drip = (amount: number) => pg.program.methods.drip(new BN(amount)).rpc();

  it("makes a mint that only the program controls", async () => {
    await drip(1);
    assert((await getMint(pg.connection, mint)).mintAuthority.equals(mint));
  });

  it("hands out tokens", async () => {
    const before = (await getAccount(pg.connection, destination)).amount;
    await drip(2500);
    assert.equal((await getAccount(pg.connection, destination)).amount, before + 2500n);
  });

  it("has a limit", async () => {
    await assert.rejects(drip(100_001), /TooMuch/);
  });
});
