const seeds = [Buffer.from("profile"), pg.wallet.publicKey.toBuffer()];
const [address, bump] = web3.PublicKey.findProgramAddressSync(seeds, pg.PROGRAM_ID);

console.log(`Address: ${address}`);
console.log(`Bump: ${bump}`);
console.log(`Could have a secret key: ${web3.PublicKey.isOnCurve(address)}`);
console.log(`Exists: ${(await pg.connection.getAccountInfo(address)) !== null}`);
