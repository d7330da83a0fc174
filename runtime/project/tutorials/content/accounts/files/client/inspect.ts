const account = await pg.connection.getAccountInfo(pg.wallet.publicKey);

console.log("Address:", pg.wallet.publicKey.toString());
console.log(account ?? "No account is at this address yet.");
