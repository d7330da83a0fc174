import { UPGRADEABLE_LOADER } from "../addresses.ts";
import { InstructionFailure } from "../errors.ts";
import type { InstructionAccount } from "../instruction-account.ts";
import { accountAt, type Frame, type Invocation, requireAccounts } from "../invocation.ts";
import { BUFFER_HEADER_SIZE } from "../loader-state.ts";
import { decodeLoaderInstruction } from "./instruction-data.ts";
import { currentSlot, requireAuthority, setState, stateOf } from "./loader-checks.ts";
import { deploy, extend, upgrade } from "./loader-deployment.ts";

export function processLoaderInstruction(invocation: Invocation, frame: Frame): void {
  const instruction = decodeLoaderInstruction(frame.data);
  switch (instruction?.type) {
    case "initializeBuffer":
      initializeBuffer(invocation, frame);
      break;
    case "write":
      write(invocation, frame, BUFFER_HEADER_SIZE + instruction.offset, instruction.bytes);
      break;
    case "deployWithMaxDataLen":
      deploy(invocation, frame, Number(instruction.maxDataLen));
      break;
    case "upgrade":
      upgrade(invocation, frame);
      break;
    case "setAuthority":
    case "setAuthorityChecked":
      setAuthority(invocation, frame, instruction.type === "setAuthorityChecked");
      break;
    case "close":
      close(invocation, frame);
      break;
    case "extendProgram":
      extend(invocation, frame, instruction.additionalBytes);
      break;
    case undefined:
      throw new InstructionFailure("InvalidInstructionData");
  }
}

function initializeBuffer(invocation: Invocation, frame: Frame): void {
  const [buffer, authority] = requireAccounts(frame, 2);
  if (stateOf(buffer).type !== "uninitialized") {
    throw invocation.refuse("AccountAlreadyInitialized", "Buffer account already initialized");
  }
  setState(buffer, { type: "buffer", authority: authority.address });
}

function write(invocation: Invocation, frame: Frame, offset: number, bytes: Uint8Array): void {
  const [buffer, authority] = requireAccounts(frame, 2);
  const state = stateOf(buffer);
  if (state.type !== "buffer") throw invocation.refuse("InvalidAccountData", "Invalid Buffer account");
  requireAuthority(invocation, "buffer", state.authority, authority);
  buffer.requireChange(buffer.data.length);
  if (offset + bytes.length > buffer.data.length) {
    throw invocation.refuse("AccountDataTooSmall", `Write overflow: ${buffer.data.length} < ${offset + bytes.length}`);
  }
  buffer.write(offset, bytes);
}

function setAuthority(invocation: Invocation, frame: Frame, isChecked: boolean): void {
  const [account, present] = requireAccounts(frame, isChecked ? 3 : 2);
  const next = frame.accounts.at(2);
  const state = stateOf(account);
  if (state.type !== "buffer" && state.type !== "programData") {
    throw invocation.refuse("InvalidArgument", "Account does not support authorities");
  }
  if (state.type === "buffer" && !next)
    throw invocation.refuse("IncorrectAuthority", "Buffer authority is not optional");
  requireAuthority(invocation, state.type, state.authority, present);
  if (isChecked && !next?.isSigner) throw invocation.refuse("MissingRequiredSignature", "New authority did not sign");
  setState(account, { ...state, authority: next?.address ?? null });
  invocation.log(`New authority ${!next ? "None" : isChecked ? next.address : `Some(${next.address})`}`);
}

function close(invocation: Invocation, frame: Frame): void {
  const [account, recipient] = requireAccounts(frame, 2);
  if (account === recipient) {
    throw invocation.refuse("InvalidArgument", "Recipient is the same as the account being closed");
  }
  const state = stateOf(account);
  account.resize(4);
  let closed = `Uninitialized ${account.address}`;
  if (state.type === "program") throw invocation.refuse("InvalidArgument", "Account does not support closing");
  if (state.type === "buffer") closed = `Buffer ${account.address}`;
  if (state.type === "programData") {
    const program = accountAt(frame, 3);
    requireClosableProgram(invocation, program, account, state.slot);
    invocation.redeployed.push(program.address);
    closed = `Program ${program.address}`;
  }
  if (state.type !== "uninitialized") requireAuthority(invocation, "close", state.authority, accountAt(frame, 2));
  recipient.addLamports(account.lamports);
  account.setLamports(0n);
  setState(account, { type: "uninitialized" });
  invocation.log(`Closed ${closed}`);
}

function requireClosableProgram(
  invocation: Invocation,
  program: InstructionAccount,
  programData: InstructionAccount,
  deployedAt: bigint,
): void {
  const invalid = (reason: string) => invocation.refuse("InvalidArgument", reason);
  if (!program.isWritable) throw invalid("Program account is not writable");
  if (program.owner !== UPGRADEABLE_LOADER) {
    throw invocation.refuse("IncorrectProgramId", "Program account not owned by loader");
  }
  if (deployedAt === currentSlot(invocation)) throw invalid("Program was deployed in this block already");
  const state = stateOf(program);
  if (state.type !== "program") throw invalid("Invalid Program account");
  if (state.programData !== programData.address)
    throw invalid("ProgramData account does not match ProgramData account");
}
