import { call } from "./call";

console.log(`Calling ${pg.PROGRAM_ID}`);
console.log(await call([1, 7, 0, 0, 0]));
