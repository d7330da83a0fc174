const { pubkeys } = await pg.program.methods.deposit(new BN(20_000_000)).rpcAndKeys();
console.log("The piggy bank holds", await pg.connection.getBalance(pubkeys.piggy), "lamports.");
