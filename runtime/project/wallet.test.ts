import { expect, it } from "vitest";
import { Keypair } from "./keypair.ts";
import { Settings } from "./settings.ts";
import { createMemoryStorage } from "./storage.ts";
import { Wallet } from "./wallet.ts";

it("opens what version 1 stored", () => {
  const storage = createMemoryStorage();
  const secretKey = Array(64).fill(0);
  storage.setItem(
    "tidepool.wallet",
    JSON.stringify({ version: 1, isConnected: true, current: 0, accounts: [{ name: "Mine", secretKey }] }),
  );
  storage.setItem("tidepool.settings", '{"version":1,"values":{"connection.endpoint":"devnet"}}');
  expect(new Wallet(storage).current).toMatchObject({ name: "Mine", keypair: { address: "1".repeat(32) } });
  expect(new Settings(storage).cluster.url).toBe("https://api.devnet.solana.com");
});

it("never overwrites a wallet that it cannot read", () => {
  const storage = createMemoryStorage();
  storage.setItem("tidepool.wallet", '{"version":99}');
  expect(() => new Wallet(storage).connect()).toThrow("newer version");
  expect(storage.getItem("tidepool.wallet")).toBe('{"version":99}');
});

it("shares accounts between two tabs, and keeps the selection as they are removed", () => {
  const storage = createMemoryStorage();
  const [first, second] = [new Wallet(storage), new Wallet(storage)];
  const { keypair } = first.connect();
  second.add();
  first.add();
  second.add(keypair);
  expect(first.accounts.map(({ name }) => name)).toEqual(["Wallet 1", "Wallet 2", "Wallet 3"]);
  first.select("Wallet 3");
  first.remove("Wallet 1");
  expect(second.current.name).toBe("Wallet 3");
  expect(() => first.rename("Wallet 2", "Wallet 3")).toThrow("already named");
});

it("reads the Solana CLI's keypair files, and refuses others", () => {
  const keypair = Keypair.generate();
  expect(Keypair.parse(`${keypair.toFile()}\r\n`).address).toBe(keypair.address);
  expect(() => Keypair.parse("[1,2]")).toThrow("64 bytes");
  expect(() => Keypair.parse(JSON.stringify(Array(64).fill(7)))).toThrow("does not match");
});
