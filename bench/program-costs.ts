/** Compute units and sizes. Each transaction also runs on LiteSVM, which must report the same cost. */
import { createHash } from "node:crypto";
import { TOKEN_PROGRAM_ID } from "@solana/spl-token";
import { type AccountMeta, PublicKey, SystemProgram } from "@solana/web3.js";
import { TwinChain } from "../runtime/chain/testing/twin-chain.ts";
import { unsignedWire } from "../runtime/chain/testing/wire.ts";
import { accountKindsProgram, handlerName } from "./account-kinds.ts";
import { compile } from "./compile.ts";
import { HELLO } from "./programs.ts";
import { count, type Row } from "./report.ts";

/** The lowest of the figures that Anchor publishes for 0.29.0, 0.31.1 and 1.0.2. */
const ANCHOR_UNITS: readonly (readonly [kind: string, accounts: number, units: number])[] = [
  ["AccountInfo", 1, 571],
  ["AccountInfo", 8, 2923],
  ["Signer", 1, 675],
  ["Program", 1, 741],
  ["UncheckedAccount", 1, 657],
  ["AccountEmpty", 1, 645],
  ["AccountSized", 1, 693],
  ["AccountSized", 8, 3387],
  ["AccountEmptyInit", 1, 4716],
  ["AccountSizedInit", 8, 30931],
  ["AccountUnsizedInit", 1, 4913],
  ["BoxedAccountSized", 1, 783],
  ["InterfaceAccountMint", 1, 1105],
  ["InterfaceAccountToken", 1, 1237],
];

const PROGRAM = new PublicKey(new Uint8Array(32).fill(7));
const PAYER = PublicKey.unique();

function discriminator(name: string): Buffer {
  return createHash("sha256").update(name).digest().subarray(0, 8);
}

function meta(pubkey: PublicKey, isSigner = false, isWritable = isSigner): AccountMeta {
  return { pubkey, isSigner, isWritable };
}

function deployed(elf: Uint8Array): TwinChain {
  const twin = new TwinChain();
  twin.fund(PAYER.toBase58());
  twin.addProgram(PROGRAM.toBase58(), elf);
  return twin;
}

function unitsOf(twin: TwinChain, handler: string, keys: AccountMeta[], args = Buffer.alloc(0)): number {
  const instruction = { programId: PROGRAM, keys, data: Buffer.concat([discriminator(`global:${handler}`), args]) };
  const result = twin.send(unsignedWire([instruction], { payer: PAYER.toBase58(), blockhash: twin.latestBlockhash() }));
  if (result.err) throw new Error(`${handler} failed:\n${result.logs.join("\n")}`);
  return result.computeUnits;
}

/** A zeroed SPL account whose one byte at `flag` marks it as initialised. */
function tokenData(size: number, flag: number): Uint8Array {
  return new Uint8Array(size).fill(1, flag, flag + 1);
}

function accountOfKind(twin: TwinChain, kind: string): AccountMeta {
  const address = PublicKey.unique();
  const store = (owner: PublicKey, data: Uint8Array): AccountMeta => {
    twin.setAccount(address.toBase58(), { lamports: 10_000_000n, owner: owner.toBase58(), data });
    return meta(address);
  };
  if (kind.endsWith("Init")) return meta(address, true);
  if (kind.endsWith("Empty")) return store(PROGRAM, discriminator("account:Empty"));
  if (kind.endsWith("Sized")) return store(PROGRAM, Buffer.concat([discriminator("account:Sized"), Buffer.alloc(8)]));
  if (kind.endsWith("Mint")) return store(TOKEN_PROGRAM_ID, tokenData(82, 45));
  if (kind.endsWith("Token")) return store(TOKEN_PROGRAM_ID, tokenData(165, 108));
  return kind === "Program" ? meta(SystemProgram.programId) : meta(address, kind === "Signer", false);
}

function against(measure: string, value: number, baseline: number, target: string, limit: number): Row {
  return {
    measure,
    result: count(value),
    baseline: count(baseline),
    ratio: value / baseline,
    target,
    isMet: value <= limit,
  };
}

export function* programCosts(): Generator<Row> {
  const hello = compile(HELLO.replace(SystemProgram.programId.toBase58(), PROGRAM.toBase58())).elf;
  const keys = [meta(PublicKey.unique(), true), meta(PAYER, true), meta(SystemProgram.programId)];
  const units = unitsOf(deployed(hello), "initialize", keys, Buffer.from([42, 0, 0, 0, 0, 0, 0, 0]));
  yield against("Compute units, hello's `initialize`", units, 5661, "≤ 3,000", 3000);
  yield against("ELF bytes, hello", hello.length, 200_000, "≤ 25,000", 25_000);

  const { elf } = compile(accountKindsProgram(PROGRAM.toBase58()));
  yield against("ELF bytes, Anchor's 87 instructions", elf.length, 743_056, "≤ 0.5×", 743_056 / 2);
  const twin = deployed(elf);
  let logSum = 0;
  for (const [kind, accounts, published] of ANCHOR_UNITS) {
    const funding = kind.endsWith("Init") ? [meta(PAYER, true), meta(SystemProgram.programId)] : [];
    const handler = handlerName(kind, accounts);
    const used = unitsOf(twin, handler, [
      ...funding,
      ...Array.from({ length: accounts }, () => accountOfKind(twin, kind)),
    ]);
    logSum += Math.log(used / published);
    yield against(`Compute units, \`${handler}\``, used, published, "< 1×", published - 1);
  }
  const ratio = Math.exp(logSum / ANCHOR_UNITS.length);
  yield {
    measure: "Compute units, geometric mean of those 14",
    result: "",
    ratio,
    target: "≤ 0.7×",
    isMet: ratio <= 0.7,
  };
}
