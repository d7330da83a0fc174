/** Compiles the programs in `programs/`, and runs them on our chain and on LiteSVM at once. */
import { readFileSync } from "node:fs";
import { BorshInstructionCoder, type Idl as ClientIdl } from "@anchor-lang/core";
import { Keypair, PublicKey, type TransactionInstruction } from "@solana/web3.js";
import { TwinChain } from "../../../chain/testing/twin-chain.ts";
import { unsignedWire } from "../../../chain/testing/wire.ts";
import { readLibrarySources } from "../../../cli/library-sources.ts";
import type { BuildRequest, BuildResult, DependencyInput } from "../../api.ts";
import { Compiler } from "../../compiler.ts";
import { hashDiscriminator } from "../../crate-macros/spl-discriminator.ts";
import { availablePackages } from "../../libraries.ts";
import type { Idl, IdlInstructionAccount } from "../idl/spec.ts";

const compiler = new Compiler(readLibrarySources());
const FEATURES = ["init-if-needed", "event-cpi", "metadata", "memo"];

export interface BuildOptions {
  readonly anchor?: string;
  readonly output?: BuildRequest["output"];
  readonly name?: string;
  readonly files?: BuildRequest["files"];
  readonly versions?: Readonly<Record<string, string>>;
}

export function readProgram(file: string): string {
  return readFileSync(new URL(`programs/${file}`, import.meta.url), "utf8");
}

/** Builds one file, which depends on the libraries that it mentions. */
export function build(source: string, options: BuildOptions = {}): BuildResult {
  const { anchor = "1.0.2", output = "program", name = "example", files, versions } = options;
  const dependencies = availablePackages()
    .map((each): DependencyInput => {
      const version = each.startsWith("anchor-") ? anchor : versions?.[each];
      return { name: each.replaceAll("-", "_"), package: each, version, features: FEATURES };
    })
    .filter((dependency) => new RegExp(`\\b${dependency.name}\\b`).test(source));
  const crate = { name, version: "0.1.0", edition: 2021, rootFile: "src/lib.rs", features: {}, dependencies } as const;
  return compiler.build({ files: { "src/lib.rs": source, ...files }, crates: [crate], target: name, output });
}

const built = new Map<string, BuildResult>();

/** Builds a program of `programs/` once, and throws if it has any problem. */
export function buildProgram(name: string, options: BuildOptions = {}): BuildResult {
  const key = JSON.stringify([name, options]);
  const result = built.get(key) ?? build(readProgram(`${name}.rs`), { name, ...options });
  built.set(key, result);
  if (result.problems.length > 0) throw new Error(result.problems.map(({ rendered }) => rendered).join("\n"));
  return result;
}

/** The program that calls two others through their IDLs. */
export function buildCaller(): BuildResult {
  const idls = ["account_types", "reports"].map((name) => [`idls/${name}.json`, buildProgram(name).idl]);
  return buildProgram("caller", { files: Object.fromEntries(idls) });
}

export function newAddress(): PublicKey {
  return Keypair.generate().publicKey;
}

/** An address, or one with other rights than the IDL gives it. Null leaves an optional account out. */
export type AccountArgument =
  PublicKey | null | { readonly key: PublicKey; readonly signer?: boolean; readonly writable?: boolean };

export interface Outcome {
  /** The custom error's number, another error's name, or undefined. */
  readonly error: number | string | undefined;
  /** The lines that programs wrote, without their prefix. */
  readonly logs: readonly string[];
  readonly computeUnits: number;
  readonly returnData: Uint8Array | undefined;
}

export class DeployedProgram {
  readonly payer = newAddress();
  readonly id: PublicKey;
  readonly idl: Idl;

  constructor(
    result: BuildResult,
    readonly chain = new TwinChain(),
  ) {
    this.idl = JSON.parse(result.idl ?? "");
    this.id = new PublicKey(this.idl.address);
    chain.fund(this.payer.toBase58());
    chain.addProgram(this.idl.address, result.program?.elf ?? new Uint8Array());
  }

  /** Accounts that are not given take the IDL's address, or are the payer. */
  call(
    name: string,
    accounts: Readonly<Record<string, AccountArgument>> = {},
    args: object = {},
    remaining: readonly PublicKey[] = [],
  ): Outcome {
    const flatten = (list: readonly IdlInstructionAccount[]): IdlInstructionAccount[] =>
      list.flatMap((account) => (account.accounts ? flatten(account.accounts) : account));
    const declared = flatten(this.idl.instructions.find((instruction) => instruction.name === name)?.accounts ?? []);
    const keys = declared.map(({ name, address, signer = false, writable = false }) => {
      const given = accounts[name] === undefined ? new PublicKey(address ?? this.payer) : accounts[name];
      if (given === null) return { pubkey: this.id, isSigner: false, isWritable: false };
      if (given instanceof PublicKey) return { pubkey: given, isSigner: signer, isWritable: writable };
      return { pubkey: given.key, isSigner: given.signer ?? signer, isWritable: given.writable ?? writable };
    });
    keys.push(...remaining.map((pubkey) => ({ pubkey, isSigner: false, isWritable: false })));
    return this.send({ programId: this.id, keys, data: this.encode(name, args) });
  }

  encode(name: string, args: object): Buffer {
    return new BorshInstructionCoder(this.idl as ClientIdl).encode(name, args);
  }

  send(...instructions: TransactionInstruction[]): Outcome {
    const { chain } = this;
    chain.expireBlockhash();
    const result = chain.send(
      unsignedWire(instructions, { payer: this.payer.toBase58(), blockhash: chain.latestBlockhash() }),
    );
    const [, custom, named] = /"Custom":(\d+)|,"(\w+)"/.exec(JSON.stringify(result.err)) ?? [];
    return {
      error: result.err ? (custom ? Number(custom) : (named ?? JSON.stringify(result.err))) : undefined,
      logs: result.logs.flatMap((line) => /^Program (?:log|data): (.*)/s.exec(line)?.[1] ?? []),
      computeUnits: Number(result.computeUnits),
      returnData: result.returnData?.data,
    };
  }

  /** Makes an account, which this program owns unless another is named. */
  store(data: Uint8Array, fields: { owner?: PublicKey; at?: PublicKey; lamports?: bigint } = {}): PublicKey {
    const { owner = this.id, at = newAddress(), lamports = 6960n * BigInt(128 + data.length) } = fields;
    this.chain.setAccount(at.toBase58(), { data, lamports, owner: owner.toBase58() });
    return at;
  }

  dataOf(address: PublicKey): Buffer {
    return Buffer.from(this.chain.getAccount(address.toBase58())?.data ?? []);
  }

  balanceOf(address: PublicKey): bigint {
    return this.chain.getAccount(address.toBase58())?.lamports ?? 0n;
  }

  derive(...seeds: (string | Uint8Array | PublicKey)[]): [PublicKey, number] {
    const bytes = seeds.map((seed) => (seed instanceof PublicKey ? seed.toBuffer() : Buffer.from(seed)));
    return PublicKey.findProgramAddressSync(bytes, this.id);
  }
}

/** An account's data: its type's discriminator, then addresses, `u64`s and bytes. */
export function accountData(type: string, ...fields: (PublicKey | bigint | number)[]): Buffer {
  const encode = (field: PublicKey | bigint | number): Uint8Array =>
    field instanceof PublicKey
      ? field.toBytes()
      : typeof field === "number"
        ? Uint8Array.of(field)
        : new Uint8Array(BigUint64Array.of(field).buffer);
  return Buffer.concat([hashDiscriminator(`account:${type}`), ...fields.map(encode)]);
}

/** What `failure` gives for an Anchor error. */
export function refusal(
  blamed: string | undefined,
  name: string,
  number: number,
  message: string,
  compared: readonly (PublicKey | number)[] = [],
): object {
  const origin = blamed ? `caused by account: ${blamed}` : "occurred";
  const [left, right] = compared;
  const values =
    left instanceof PublicKey
      ? ["Left:", `${left}`, "Right:", `${right}`]
      : compared.length > 0
        ? [`Left: ${left}`, `Right: ${right}`]
        : [];
  return {
    error: number,
    lines: [
      `AnchorError ${origin}. Error Code: ${name}. Error Number: ${number}. Error Message: ${message}.`,
      ...values,
    ],
  };
}

/** An outcome's error, with the log from its report on. */
export function failure({ error, logs }: Outcome): object {
  return { error, lines: logs.slice(logs.findIndex((line) => /^(Anchor|Program)Error /.test(line))) };
}
