// `pg` holds your wallet, the connection and a client for your program. `run` runs this file.
const counter = web3.Keypair.generate();
const accounts = { counter: counter.publicKey, owner: pg.wallet.publicKey };

await pg.program.methods.initialize().accounts(accounts).signers([counter]).rpc();
const signature = await pg.program.methods.increment(new BN(3)).accounts(accounts).rpc();

const { count } = await pg.program.account.counter.fetch(counter.publicKey);
console.log(`Counter ${counter.publicKey} is at ${count}.`);
console.log(`To see the logs: solana confirm -v ${signature}`);
