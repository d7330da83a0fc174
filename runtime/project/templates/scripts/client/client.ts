// This project has no program of its own. `run` runs this file, and `test` runs the ones in tests/.
const friend = web3.Keypair.generate().publicKey;
await pg.connection.confirmTransaction(await pg.connection.requestAirdrop(pg.wallet.publicKey, web3.LAMPORTS_PER_SOL));

const transfer = web3.SystemProgram.transfer({
  fromPubkey: pg.wallet.publicKey,
  toPubkey: friend,
  lamports: web3.LAMPORTS_PER_SOL / 10,
});
const signature = await web3.sendAndConfirmTransaction(pg.connection, new web3.Transaction().add(transfer), [
  pg.wallet.keypair,
]);

console.log(`${friend} now has ${(await pg.connection.getBalance(friend)) / web3.LAMPORTS_PER_SOL} SOL.`);
console.log(`To see the transaction: solana confirm -v ${signature}`);
