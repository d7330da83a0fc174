const signature = await pg.program.methods.greet().rpc();
console.log("Signature:", signature);
