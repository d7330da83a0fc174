import { sha256 } from "@noble/hashes/sha2.js";
import { SYSTEM_PROGRAM } from "../addresses.ts";
import { addressAt, addressBytes } from "../base58.ts";
import { encodeUtf8, matchesAt } from "../bytes.ts";
import { MAX_SEED_LENGTH, PDA_MARKER } from "../derived-address.ts";
import { InstructionFailure } from "../errors.ts";
import { type InstructionAccount, MAX_ACCOUNT_SIZE } from "../instruction-account.ts";
import { accountAt, type Frame, type Invocation, requireAccounts } from "../invocation.ts";
import type { Address } from "../types.ts";
import { decodeSystemInstruction } from "./instruction-data.ts";
import { advanceNonce, authorizeNonce, initializeNonce, upgradeNonce, withdrawFromNonce } from "./system-nonce.ts";

const ALREADY_IN_USE = { Custom: 0 };
const NEGATIVE_LAMPORTS = { Custom: 1 };
const INVALID_DATA_LENGTH = { Custom: 3 };
const SEED_MISMATCH = { Custom: 5 };
const SEED_TOO_LONG = { Custom: 0 };
const ILLEGAL_OWNER = { Custom: 2 };

/** An account to allocate or assign. One derived from a seed is signed for by its base. */
interface Target {
  account: InstructionAccount;
  isSigned: boolean;
  /** As the logs print it. */
  describe(): string;
}

export function processSystemInstruction(invocation: Invocation, frame: Frame): void {
  const instruction = decodeSystemInstruction(frame.data);
  if (!instruction) throw new InstructionFailure("InvalidInstructionData");
  const target = (index: number) =>
    targetOf(invocation, frame, accountAt(frame, index), "base" in instruction ? instruction : null);

  switch (instruction.type) {
    case "createAccount":
    case "createAccountWithSeed": {
      const to = target(1);
      if (to.account.lamports > 0n) {
        throw invocation.refuse(ALREADY_IN_USE, `Create Account: account ${to.describe()} already in use`);
      }
      allocate(invocation, to, instruction.space);
      assign(invocation, to, instruction.owner);
      transfer(invocation, frame.accounts[0], to.account, instruction.lamports);
      break;
    }
    case "createAccountAllowPrefund": {
      const from = instruction.lamports > 0n ? accountAt(frame, 1) : null;
      allocate(invocation, target(0), instruction.space);
      assign(invocation, target(0), instruction.owner);
      if (from) transfer(invocation, from, frame.accounts[0], instruction.lamports);
      break;
    }
    case "assign":
    case "assignWithSeed":
      assign(invocation, target(0), instruction.owner);
      break;
    case "allocate":
      allocate(invocation, target(0), instruction.space);
      break;
    case "allocateWithSeed":
      allocate(invocation, target(0), instruction.space);
      assign(invocation, target(0), instruction.owner);
      break;
    case "transfer":
      transfer(invocation, frame.accounts[0], accountAt(frame, 1), instruction.lamports);
      break;
    case "transferWithSeed": {
      const [from, base, to] = requireAccounts(frame, 3);
      if (!base.isSigner) {
        throw invocation.refuse("MissingRequiredSignature", `Transfer: 'from' account ${base.address} must sign`);
      }
      const derived = addressWithSeed(base.address, instruction.sourceSeed, instruction.sourceOwner);
      if (derived !== from.address) {
        const reason = `Transfer: 'from' address ${from.address} does not match derived address ${derived}`;
        throw invocation.refuse(SEED_MISMATCH, reason);
      }
      move(invocation, from, to, instruction.lamports);
      break;
    }
    case "advanceNonce":
      advanceNonce(invocation, frame);
      break;
    case "withdrawFromNonce":
      withdrawFromNonce(invocation, frame, instruction.lamports);
      break;
    case "initializeNonce":
      initializeNonce(invocation, frame, instruction.nonceAuthority);
      break;
    case "authorizeNonce":
      authorizeNonce(invocation, frame, instruction.newAuthorized);
      break;
    case "upgradeNonce":
      upgradeNonce(frame);
      break;
  }
}

function addressWithSeed(base: Address, seed: string, owner: Address): Address {
  const seedBytes = encodeUtf8(seed);
  if (seedBytes.length > MAX_SEED_LENGTH) throw new InstructionFailure(SEED_TOO_LONG);
  if (matchesAt(addressBytes(owner), 32 - PDA_MARKER.length, PDA_MARKER)) throw new InstructionFailure(ILLEGAL_OWNER);
  return addressAt(sha256.create().update(addressBytes(base)).update(seedBytes).update(addressBytes(owner)).digest());
}

function targetOf(
  invocation: Invocation,
  frame: Frame,
  account: InstructionAccount,
  seeded: { base: Address; seed: string; owner: Address } | null,
): Target {
  const { address } = account;
  const derived = seeded ? addressWithSeed(seeded.base, seeded.seed, seeded.owner) : address;
  if (derived !== address) {
    throw invocation.refuse(SEED_MISMATCH, `Create: address ${address} does not match derived address ${derived}`);
  }
  return {
    account,
    isSigned: frame.accounts.some((signer) => signer.isSigner && signer.address === (seeded?.base ?? address)),
    describe: () => `Address { address: ${address}, base: ${seeded ? `Some(${seeded.base})` : "None"} }`,
  };
}

function allocate(invocation: Invocation, { account, isSigned, describe }: Target, space: bigint): void {
  if (!isSigned) throw invocation.refuse("MissingRequiredSignature", `Allocate: 'to' account ${describe()} must sign`);
  if (account.data.length > 0 || account.owner !== SYSTEM_PROGRAM) {
    throw invocation.refuse(ALREADY_IN_USE, `Allocate: account ${describe()} already in use`);
  }
  if (space > MAX_ACCOUNT_SIZE) {
    throw invocation.refuse(INVALID_DATA_LENGTH, `Allocate: requested ${space}, max allowed ${MAX_ACCOUNT_SIZE}`);
  }
  account.resize(Number(space));
}

function assign(invocation: Invocation, { account, isSigned, describe }: Target, owner: Address): void {
  if (account.owner === owner) return;
  if (!isSigned) throw invocation.refuse("MissingRequiredSignature", `Assign: account ${describe()} must sign`);
  account.setOwner(owner);
}

function transfer(invocation: Invocation, from: InstructionAccount, to: InstructionAccount, lamports: bigint): void {
  if (!from.isSigner) {
    throw invocation.refuse("MissingRequiredSignature", `Transfer: \`from\` account ${from.address} must sign`);
  }
  move(invocation, from, to, lamports);
}

function move(invocation: Invocation, from: InstructionAccount, to: InstructionAccount, lamports: bigint): void {
  if (from.data.length > 0) throw invocation.refuse("InvalidArgument", "Transfer: `from` must not carry data");
  if (lamports > from.lamports) {
    throw invocation.refuse(NEGATIVE_LAMPORTS, `Transfer: insufficient lamports ${from.lamports}, need ${lamports}`);
  }
  from.addLamports(-lamports);
  to.addLamports(lamports);
}
