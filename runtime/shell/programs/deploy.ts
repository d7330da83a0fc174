import type { Signer } from "../../project/keypair.ts";
import { UserError } from "../../project/user-error.ts";
import { sleep } from "../abort.ts";
import { SYSTEM_PROGRAM, UPGRADEABLE_LOADER } from "../cluster/addresses.ts";
import { formatSol } from "../cluster/amounts.ts";
import { areEqual } from "../cluster/bytes.ts";
import { ensureBalance } from "../cluster/funding.ts";
import * as loader from "../cluster/loader.ts";
import type { Account } from "../cluster/rpc-client.ts";
import { send } from "../cluster/send.ts";
import { confirmSpending } from "../cluster/spending.ts";
import { allocateAndAssign, createAccount, transfer } from "../cluster/system-program.ts";
import type { Instruction } from "../cluster/transaction.ts";
import type { CommandContext } from "../context.ts";
import { ProgramBuffer } from "./buffer.ts";

const ELF_MAGIC = Uint8Array.of(0x7f, 0x45, 0x4c, 0x46);
/** The loader refuses to extend a program by less. */
const MIN_EXTENSION = 10_240;
const LAMPORTS_PER_SIGNATURE = 5000n;
const DEFAULT_COMPUTE_UNITS = 200_000n;
/** Signatures on the transactions around the writes. */
const OTHER_SIGNATURES = 10n;

export interface Deployment {
  readonly address: string;
  /** Needed only the first time. */
  readonly keypair: Signer | undefined;
  readonly elf: Uint8Array;
  readonly authority: Signer;
  /** Room for later versions, when it is first deployed. */
  readonly maxLength?: number;
}

export function holdsCode({ bytes }: loader.Code, elf: Uint8Array): boolean {
  return areEqual(bytes.subarray(0, elf.length), elf) && bytes.subarray(elf.length).every((byte) => byte === 0);
}

/** Deploys or upgrades through the upgradeable loader, and gives the last transaction's signature. */
export async function deployProgram(context: CommandContext, deployment: Deployment): Promise<string> {
  const { address, elf, authority } = deployment;
  const { account, data } = await loader.fetchProgram(context.rpc, address);
  checkDeployable(deployment, account, data);

  const payer = context.feePayer();
  // An extension would ask its user about every write, so the built-in wallet does the writing.
  const writer = payer === context.host.wallet.external ? context.builtInAccount().keypair : payer;
  const buffer = new ProgramBuffer(context, writer, address, elf);
  const existing = await buffer.fetch();
  const length = data ? lengthAfterUpgrade(data, elf) : Math.max(elf.length, deployment.maxLength ?? 0);
  const writeFees = feeFor(context, BigInt(buffer.missingWrites(existing).length));
  await quote(context, { buffer, existing, data, length, fees: writeFees + feeFor(context, OTHER_SIGNATURES) });

  const finish = data
    ? [loader.upgrade(address, buffer.address, authority, payer.address)]
    : await firstDeployment(context, deployment, account, buffer, length);
  const handOver =
    writer.address === authority.address ? [] : [loader.setAuthority(buffer.address, writer, authority.address)];
  const funding = writer === payer ? [] : await fundWriter(context, payer, writer, writeFees);
  try {
    if (data && length > data.bytes.length)
      await send(context, [loader.extend(address, payer, length - data.bytes.length)]);
    await buffer.fill(existing, payer, funding);
    if (data) await awaitNextSlot(context, address);
    return await send(context, [...handOver, ...finish]);
  } catch (error) {
    if (!(error instanceof UserError) || context.isLocal) throw error;
    const resume =
      "Deploying again carries on from here; `solana program close --buffers` takes back the buffer's SOL.";
    throw new UserError(error.message, [error.hint, resume].filter(Boolean).join(" "));
  }
}

function checkDeployable({ address, elf, authority }: Deployment, account?: Account, data?: loader.ProgramData): void {
  if (!areEqual(elf.subarray(0, 4), ELF_MAGIC)) throw new UserError("That is not a program: it is not an ELF file.");
  if (elf.length > loader.MAX_PROGRAM_LENGTH) throw new UserError("A program can be of 10 MiB at most.");
  if (data && data.authority !== authority.address) {
    throw new UserError(
      data.authority
        ? `Only ${data.authority} may upgrade ${address}, and this wallet is ${authority.address}.`
        : `${address} is immutable, and cannot be upgraded.`,
      "To deploy at a new address, remove the program's keypair from target/deploy.",
    );
  }
  if (!data && account && (account.owner !== SYSTEM_PROGRAM || account.data.length > 0)) {
    throw new UserError(
      loader.isProgram(account)
        ? `${address} has been closed, and a closed program's address cannot be used again.`
        : `${address} is taken by an account that is not an upgradeable program.`,
      "To deploy at a new address, remove the program's keypair from target/deploy.",
    );
  }
}

function lengthAfterUpgrade({ bytes }: loader.ProgramData, elf: Uint8Array): number {
  if (elf.length <= bytes.length) return bytes.length;
  return Math.min(loader.MAX_PROGRAM_LENGTH, Math.max(elf.length, bytes.length + MIN_EXTENSION));
}

function feeFor(context: CommandContext, transactions: bigint): bigint {
  const price = context.computeUnitPrice;
  return transactions * (LAMPORTS_PER_SIGNATURE + (price * DEFAULT_COMPUTE_UNITS) / 1_000_000n);
}

interface Plan {
  readonly buffer: ProgramBuffer;
  readonly existing: loader.Code | undefined;
  readonly data: loader.ProgramData | undefined;
  readonly length: number;
  readonly fees: bigint;
}

/** Says what it will cost, and makes sure before anything is spent that it can all be paid. */
async function quote(context: CommandContext, { buffer, existing, data, length, fees }: Plan): Promise<void> {
  const sizes = [buffer.size, loader.PROGRAM_DATA_HEADER_SIZE + length, loader.PROGRAM_SIZE, 0];
  const [bufferRent, dataRent, programRent, reserve] = await Promise.all(
    sizes.map((size) => context.rpc.rentExemption(size)),
  );
  const growth = data && dataRent > data.lamports ? dataRent - data.lamports : 0n;
  const rent = data ? growth : dataRent + programRent;
  // A first deployment pays for the program's data out of the buffer; an upgrade needs both at once.
  const deposit = data ? bufferRent : 0n;
  if (!context.isLocal) {
    const returned = deposit > 0n ? `, and a deposit of ${formatSol(deposit)} SOL that comes back` : "";
    context.print(`Cost: ${formatSol(rent)} SOL of rent, up to ${formatSol(fees)} SOL of fees${returned}.`);
  }
  await ensureBalance(
    context,
    context.feePayer().address,
    rent + deposit + fees + reserve - (existing?.lamports ?? 0n),
  );
  await confirmSpending(context, `Deploy for about ${formatSol(rent + fees)} SOL`);
}

async function firstDeployment(
  context: CommandContext,
  { address, keypair, authority }: Deployment,
  account: Account | undefined,
  buffer: ProgramBuffer,
  length: number,
): Promise<Instruction[]> {
  if (!keypair)
    throw new UserError(`${address} is not deployed yet, so its keypair is needed rather than its address.`);
  const payer = context.feePayer();
  const lamports = await context.rpc.rentExemption(loader.PROGRAM_SIZE);
  const created = { lamports, size: loader.PROGRAM_SIZE, owner: UPGRADEABLE_LOADER };
  // An address that has been sent SOL can no longer be created in one step.
  const create = account
    ? [
        transfer(payer, address, lamports > account.lamports ? lamports - account.lamports : 0n),
        ...allocateAndAssign(keypair, created),
      ]
    : [createAccount(payer, keypair, created)];
  return [...create, loader.deploy(payer, address, buffer.address, authority, length)];
}

async function fundWriter(
  context: CommandContext,
  payer: Signer,
  writer: Signer,
  fees: bigint,
): Promise<Instruction[]> {
  const missing = fees + (await context.rpc.rentExemption(0)) - (await context.rpc.balance(writer.address));
  return missing > 0n ? [transfer(payer, writer.address, missing)] : [];
}

/** A program can change once in a slot, and extending it counts. */
async function awaitNextSlot(context: CommandContext, program: string): Promise<void> {
  if (context.isLocal) return;
  const changedAt = (await loader.fetchProgram(context.rpc, program)).data?.slot ?? 0n;
  for (let poll = 0; poll < 10; poll++) {
    if ((await context.rpc.call<number>("getSlot", { commitment: context.commitment })) > changedAt) return;
    await sleep(200, context.signal);
  }
}
