import { ComputeBudgetProgram } from "@solana/web3.js";
import { describe, expect, test } from "vitest";
import { Chain } from "../chain/chain.ts";
import { programAccounts } from "../chain/genesis.ts";
import { unsignedWire } from "../chain/testing/wire.ts";
import { build, newAddress, readProgram } from "./anchor/testing/harness.ts";
import type { DependencyInput } from "./api.ts";
import { implicitDependencies, planLibraries } from "./libraries.ts";

const request = (name: string, version?: string, features: string[] = []): DependencyInput => ({
  name,
  package: name,
  version,
  features,
});

describe("planLibraries", () => {
  test.each([
    ["0.29.0", [], []],
    ["=0.31.1", ["anchor_v0_30", "anchor_v0_31"], ["solana_v2"]],
    ["1.0.0-rc.5", ["anchor_v0_30", "anchor_v0_31", "anchor_v0_32", "anchor_v1"], ["solana_v2", "solana_v3"]],
    ["*", ["anchor_v0_30", "anchor_v0_31", "anchor_v0_32", "anchor_v1"], ["solana_v2", "solana_v3"]],
  ])("Anchor %s sets the dialects", (version, anchor, solana) => {
    const plan = planLibraries([request("anchor-lang", version)]).get("anchor-lang");
    expect([plan?.cfg, plan?.dependencies.get("solana_program")?.cfg]).toEqual([anchor, solana]);
  });

  test("features that change nothing leave the key alone, and a dependency's dialect changes it", () => {
    const key = (...requests: DependencyInput[]) => planLibraries(requests).get("spl-token")?.key;
    expect(key(request("spl-token", "4", ["no-entrypoint"]))).toBe(key(request("spl-token", "8")));
    expect(key(request("spl-token"), request("solana-program", "1.18"))).not.toBe(key(request("spl-token")));
  });

  test("a package under two names is one crate, and an unknown one is absent", () => {
    const plans = planLibraries([request("spl-token"), request("spl-token-interface"), request("toString")]);
    expect([...plans.keys()]).toEqual(["spl-token", "spl-token-interface"]);
    expect(plans.get("spl-token")).toBe(plans.get("spl-token-interface"));
  });
});

test("without a manifest, the text chooses the libraries and the first dialect to try", () => {
  const first = (source: string) => implicitDependencies([source])[0].map(({ name, version }) => `${name} ${version}`);
  expect(first("fn main() {}")).toEqual([]);
  expect(first("use anchor_lang::prelude::*;")).toEqual(["anchor_lang 1.0.2"]);
  expect(first("use anchor_lang::prelude::*; CpiContext::new(program.to_account_info(), a)")).toEqual([
    "anchor_lang 0.31.1",
  ]);
  expect(first("use solana_program::system_instruction::transfer; use borsh::to_vec;")).toEqual([
    "borsh 1.5.7",
    "solana_program 2.3.0",
  ]);
});

/** Runs a `fn main` on a chain, for its syscalls, with the most that a transaction may have and no limit on the log. */
function output(source: string, versions?: Record<string, string>): string {
  const { program, problems } = build(source, { output: "main", versions });
  expect(problems.map(({ rendered }) => rendered)).toEqual([]);
  const chain = new Chain({ verifySignatures: false, logBytesLimit: Number.POSITIVE_INFINITY });
  const [programId, payer] = [newAddress(), newAddress().toBase58()];
  for (const [address, account] of programAccounts(chain.getRent(), programId.toBase58(), program?.elf as Uint8Array))
    chain.setAccount(address, account);
  chain.setAccount(payer, {
    lamports: 10n ** 9n,
    data: new Uint8Array(),
    owner: "1".repeat(32),
    executable: false,
    rentEpoch: 0n,
  });
  const instructions = [
    ComputeBudgetProgram.setComputeUnitLimit({ units: 1_400_000 }),
    ComputeBudgetProgram.requestHeapFrame({ bytes: 256 * 1024 }),
    { programId, keys: [], data: Buffer.alloc(0) },
  ];
  const { logs, err } = chain.sendTransaction(
    unsignedWire(instructions, { payer, blockhash: chain.latestBlockhash() }),
  );
  expect(err).toBeNull();
  return logs
    .flatMap((line) => (line.startsWith("Program log: ") ? `${line.slice("Program log: ".length)}\n` : []))
    .join("");
}

// Each `.txt` is what the program beside it prints when built by rustc with the real crates.
test.each(["wire_formats", "derives"])("%s prints what it does with the real crates", (name) => {
  expect(output(readProgram(`${name}.rs`))).toBe(readProgram(`${name}.txt`));
});

test("borsh 0.9 takes an impl that reads from a slice, inside a derived one", () => {
  const source = `
    use borsh::{BorshDeserialize, BorshSerialize};
    #[derive(Debug)]
    struct Doubled(u8);
    impl BorshDeserialize for Doubled {
        fn deserialize(buf: &mut &[u8]) -> std::io::Result<Self> { Ok(Self(2 * u8::deserialize(buf)?)) }
    }
    #[derive(BorshSerialize)]
    enum Old { _First = 5, Second = 9 }
    fn main() {
        println!("{:?} {:?}", <Vec<Doubled>>::try_from_slice(&[1, 0, 0, 0, 4]).unwrap()[0].0, Old::Second.try_to_vec().unwrap());
    }`;
  expect(output(source, { borsh: "0.9.3" })).toBe("8 [1]\n");
});
