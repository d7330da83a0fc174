import { expect, it } from "vitest";
import { findLinks } from "./find-links.ts";

const ADDRESS = "TokenzQdBNbLqP5VEhdkAS6EPFLC1PHnBqCXEpPxuEb";
const SIGNATURE = ADDRESS + ADDRESS;
const targets = (line) => findLinks(line, (path) => path === "src/lib.rs").map((link) => link.target);

it("links positions in the project's files alone", () => {
  expect(targets(" --> src/lib.rs:12:9, core/src/option.rs:3:1")).toEqual([
    { kind: "source", path: "src/lib.rs", line: 12, column: 9 },
  ]);
});

it("tells signatures from addresses", () => {
  expect(targets(`Use 'solana confirm -v ${SIGNATURE}' (${ADDRESS})`)).toEqual([
    { kind: "transaction", id: SIGNATURE },
    { kind: "account", id: ADDRESS },
  ]);
});

it("recognises explorers' pages, and no scheme but HTTP", () => {
  const url = `https://solana.fm/tx/${SIGNATURE}?cluster=devnet-solana`;
  expect(targets(`${url} javascript:alert(1) (see https://faucet.solana.com).`)).toEqual([
    { kind: "transaction", id: SIGNATURE, url },
    { kind: "url", url: "https://faucet.solana.com" },
  ]);
});
