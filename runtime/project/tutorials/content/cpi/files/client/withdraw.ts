const { pubkeys } = await pg.program.methods.withdraw(new BN(5_000_000)).rpcAndKeys();
console.log("The piggy bank holds", await pg.connection.getBalance(pubkeys.piggy), "lamports.");
