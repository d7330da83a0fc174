// `pg` holds your wallet, the connection and your program's address. `run` runs this file.
const counter = web3.Keypair.generate();
const space = 4;

const transaction = new web3.Transaction().add(
  web3.SystemProgram.createAccount({
    fromPubkey: pg.wallet.publicKey,
    newAccountPubkey: counter.publicKey,
    lamports: await pg.connection.getMinimumBalanceForRentExemption(space),
    space,
    programId: pg.PROGRAM_ID,
  }),
  new web3.TransactionInstruction({
    programId: pg.PROGRAM_ID,
    keys: [{ pubkey: counter.publicKey, isSigner: false, isWritable: true }],
    data: Buffer.from([3]),
  }),
);
const signature = await web3.sendAndConfirmTransaction(pg.connection, transaction, [pg.wallet.keypair, counter]);

const { data } = await pg.connection.getAccountInfo(counter.publicKey);
console.log(`Counter ${counter.publicKey} is at ${data.readUInt32LE()}.`);
console.log(`To see the logs: solana confirm -v ${signature}`);
