import { numberToBytesLE } from "@noble/curves/utils.js";
import { base58 } from "@scure/base";
import {
  AddressLookupTableAccount,
  ComputeBudgetProgram,
  Keypair,
  PublicKey,
  SystemProgram,
  Transaction,
} from "@solana/web3.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { assemble } from "../sbpf/testing/assembler.ts";
import { Random } from "../sbpf/testing/random.ts";
import { LOOKUP_TABLE_PROGRAM, VOTE_PROGRAM } from "./addresses.ts";
import { decodeBase58, encodeBase58 } from "./base58.ts";
import { BUNDLED_PROGRAMS } from "./bundled-programs.ts";
import { Chain } from "./chain.ts";
import { isOnCurve } from "./curves/on-curve.ts";
import { deriveProgramDataAddress } from "./loader-state.ts";
import { decodeEdwardsPoint } from "./signatures.ts";
import { PuppetScript } from "./testing/puppet.ts";
import { puppets } from "./testing/scenarios/invocations.ts";
import { instruction, meta, Scene } from "./testing/scenarios/scene.ts";
import { TwinChain } from "./testing/twin-chain.ts";
import { unsignedWire } from "./testing/wire.ts";

const cause = ({ err }) => err?.InstructionError?.[1] ?? err;

function signedTransfer(payer, recentBlockhash, lamports = 1e7) {
  const transfer = SystemProgram.transfer({ fromPubkey: payer.publicKey, toPubkey: PublicKey.unique(), lamports });
  const transaction = new Transaction({ feePayer: payer.publicKey, recentBlockhash }).add(transfer);
  transaction.sign(payer);
  return transaction.serialize();
}

describe("limits that generated transactions seldom reach match LiteSVM's", () => {
  const scene = new Scene(new TwinChain(), new Random("limits"));
  const [puppet] = puppets(scene);

  /** The puppet calls itself, `calls` times at each of `depth` levels. */
  function nested(depth, calls) {
    const script = new PuppetScript();
    if (depth > 0) {
      const [data, self] = [nested(depth - 1, calls).data, script.place(puppet.toBytes())];
      const call = script.words(self, script.words(self, 0), 1, script.place(data), data.length);
      for (let i = 0; i < calls; i++) script.call("sol_invoke_signed_c", call);
    }
    return instruction(puppet, [meta(puppet)], script.finish());
  }

  test("invocations go four deep, and number 64 in all", () => {
    const outcomes = [nested(4, 1), nested(5, 1), nested(1, 63), nested(1, 64)].map((each) =>
      cause(scene.send([each])),
    );
    expect(outcomes).toEqual([null, "CallDepth", null, "MaxInstructionTraceLengthExceeded"]);
  });

  test("a transaction allocates at most 20 MiB", () => {
    const allocate = (space) => SystemProgram.allocate({ accountPubkey: scene.key(), space });
    expect(cause(scene.send([allocate(10 << 20), allocate(10 << 20), allocate(1)]))).toBe(
      "MaxAccountsDataAllocationsExceeded",
    );
  });

  test("a program takes at most 255 accounts", () => {
    const call = (count) => instruction(puppet, Array(count).fill(meta(scene.payer)), new PuppetScript().finish());
    expect([255, 256].map((count) => cause(scene.send([call(count)])))).toEqual([null, "MaxAccountsExceeded"]);
  });

  test("a larger heap is paid for before the program starts", () => {
    const budget = [
      ComputeBudgetProgram.setComputeUnitLimit({ units: 310 }),
      ComputeBudgetProgram.requestHeapFrame({ bytes: 256 << 10 }),
    ];
    expect(cause(scene.send([...budget, nested(0, 0)]))).toBe("ProgramEnvironmentSetupFailure");
  });

  test("a lookup table must be well formed, and may not repeat a key", () => {
    const other = scene.key();
    const through = (data) => {
      const key = scene.account({ owner: LOOKUP_TABLE_PROGRAM, data });
      const table = new AddressLookupTableAccount({ key, state: { addresses: [other] } });
      return cause(scene.send([instruction(puppet, [meta(other)])], { tables: [table] }));
    };
    const header = Buffer.alloc(56).fill(1, 0, 1).fill(255, 4, 12);
    expect(through(header.subarray(0, 55))).toBe("InvalidAddressLookupTableData");
    expect(through(Buffer.concat([header, scene.payer.toBytes()]))).toBe("AccountLoadedTwice");
  });

  test("signatures are checked, and a transaction lands once", () => {
    const [twin, payer] = [new TwinChain({ verifySignatures: true }), Keypair.generate()];
    twin.fund(`${payer.publicKey}`);
    const wire = signedTransfer(payer, twin.latestBlockhash());
    const forged = Buffer.from(wire).fill(wire[40] ^ 1, 40, 41);
    expect([forged, wire, wire].map((each) => twin.send(each).err)).toEqual([
      "SignatureFailure",
      null,
      "AlreadyProcessed",
    ]);
  });
});

describe("a private chain", () => {
  test("runs an added program, and refuses a file that is not one", () => {
    const [chain, payer, program] = [
      new Chain({ verifySignatures: false }),
      `${PublicKey.unique()}`,
      `${PublicKey.unique()}`,
    ];
    expect(() => chain.addProgram(program, new Uint8Array(100))).toThrow("invalid file header");
    chain.addProgram(program, assemble("mov64 r0, 42; exit"), { upgradeAuthority: payer });
    expect([chain.airdrop(payer, 10n ** 9n).err, chain.airdrop(payer, 10n ** 9n).err]).toEqual([null, null]);
    const wire = unsignedWire([instruction(program, [])], { payer, blockhash: chain.latestBlockhash() });
    expect(cause(chain.simulateTransaction(wire))).toEqual({ Custom: 42 });
    expect(chain.getAccount(payer).lamports).toBe(2n * 10n ** 9n);
    chain.sendTransaction(wire);
    expect(chain.getAccount(payer).lamports).toBe(2n * 10n ** 9n - 5000n);
    chain.expireBlockhash();
    expect(chain.sendTransaction(wire).err).toBe("BlockhashNotFound");
  });

  test("names the built-in program that it lacks", () => {
    const [chain, payer] = [new Chain({ verifySignatures: false }), `${PublicKey.unique()}`];
    chain.airdrop(payer, 10n ** 9n);
    const { logs } = chain.sendTransaction(
      unsignedWire([instruction(VOTE_PROGRAM, [])], { payer, blockhash: chain.latestBlockhash() }),
    );
    expect(logs).toContain("Tidepool does not implement the Vote program");
  });

  test("remembers only its latest transactions", () => {
    const chain = new Chain({ historyCapacity: 2 });
    const signatures = [1, 2, 3, 4].map(() => chain.airdrop(`${PublicKey.unique()}`, 10n ** 9n).signature);
    expect(signatures.map((signature) => chain.getTransaction(signature) !== null)).toEqual([false, false, true, true]);
  });

  test("is not harmed by any bytes", () => {
    const [chain, payer] = [new Chain({ verifySignatures: false }), Keypair.fromSeed(new Uint8Array(32))];
    chain.airdrop(`${payer.publicKey}`, 10n ** 12n);
    const valid = signedTransfer(payer, chain.latestBlockhash());
    const damaged = fc.nat().map((seed) => new Random(seed).damage(valid));
    const total = (result, side) => result.accounts.reduce((sum, change) => sum + (change[side]?.lamports ?? 0n), 0n);
    const property = fc.property(fc.oneof(fc.uint8Array({ maxLength: 300, size: "max" }), damaged), (wire) => {
      const result = chain.sendTransaction(wire);
      expect(total(result, "before") - total(result, "after")).toBe(result.landed ? result.fee : 0n);
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});

test("base58 and the curve test agree with their general-purpose libraries", () => {
  const padded = fc
    .tuple(fc.nat(3), fc.uint8Array({ maxLength: 70, size: "max" }))
    .map(([zeros, rest]) => Uint8Array.of(...new Uint8Array(zeros), ...rest));
  const property = fc.property(padded, fc.uint8Array({ minLength: 32, maxLength: 32 }), (bytes, point) => {
    expect(encodeBase58(bytes)).toBe(base58.encode(bytes));
    expect(decodeBase58(base58.encode(bytes))).toEqual(bytes);
    expect(isOnCurve(point)).toBe(decodeEdwardsPoint(point) !== null);
  });
  const prime = 2n ** 255n - 19n;
  const edges = [0n, 1n, 2n, prime - 1n, prime, prime + 1n, 2n ** 256n - 1n].map((y) => [
    new Uint8Array(),
    numberToBytesLE(y, 32),
  ]);
  fc.assert(property, { seed: 1, numRuns: 500, examples: edges });
});

test("each bundled program's data is at its derived address", () => {
  for (const { address, programData } of BUNDLED_PROGRAMS)
    if (programData) expect(deriveProgramDataAddress(address)).toBe(programData);
});
