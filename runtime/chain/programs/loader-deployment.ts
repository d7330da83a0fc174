import type { AccountKey } from "../account-keys.ts";
import { SYSTEM_PROGRAM, Sysvar, UPGRADEABLE_LOADER } from "../addresses.ts";
import { ByteWriter } from "../bytes.ts";
import { type InstructionAccount, MAX_ACCOUNT_SIZE } from "../instruction-account.ts";
import { accountAt, type Frame, type Invocation, requireAccounts, requireSysvar } from "../invocation.ts";
import {
  BUFFER_HEADER_SIZE,
  deriveProgramDataAddress,
  PROGRAM_DATA_HEADER_SIZE,
  PROGRAM_SIZE,
} from "../loader-state.ts";
import { minimumBalance } from "../sysvars.ts";
import { acceptCode, currentSlot, requireAuthority, requireDistinct, setState, stateOf } from "./loader-checks.ts";

const MIN_EXTENSION = 10_240;

const writable = ({ address }: InstructionAccount, isSigner = false): AccountKey => ({
  address,
  isSigner,
  isWritable: true,
});
const exemptBalance = (invocation: Invocation, size: number) => minimumBalance(invocation.setup.rent, size) || 1n;

/** The code in a buffer that the signing authority may deploy. */
function bufferedCode(invocation: Invocation, buffer: InstructionAccount, authority: InstructionAccount): Uint8Array {
  if (!buffer.isWritable) throw invocation.refuse("InvalidArgument", "Buffer account not writeable");
  if (buffer.owner !== UPGRADEABLE_LOADER) {
    throw invocation.refuse("IncorrectProgramId", "Buffer account not owned by loader");
  }
  const state = stateOf(buffer);
  if (state.type !== "buffer") throw invocation.refuse("InvalidArgument", "Invalid Buffer account");
  if (state.authority !== authority.address) {
    throw invocation.refuse("IncorrectAuthority", "Buffer and upgrade authority don't match");
  }
  if (!authority.isSigner) throw invocation.refuse("MissingRequiredSignature", "Upgrade authority did not sign");
  if (buffer.data.length <= BUFFER_HEADER_SIZE)
    throw invocation.refuse("InvalidAccountData", "Buffer account too small");
  return buffer.data.subarray(BUFFER_HEADER_SIZE);
}

function requireRentAndClock(frame: Frame): void {
  requireSysvar(frame, 4, Sysvar.rent);
  requireSysvar(frame, 5, Sysvar.clock);
}

export function deploy(invocation: Invocation, frame: Frame, maxCodeSize: number): void {
  requireRentAndClock(frame);
  const [payer, programData, program, buffer, , , , authority] = requireAccounts(frame, 8);
  if (stateOf(program).type !== "uninitialized") {
    throw invocation.refuse("AccountAlreadyInitialized", "Program account already initialized");
  }
  if (program.data.length < PROGRAM_SIZE) throw invocation.refuse("AccountDataTooSmall", "Program account too small");
  if (program.lamports < minimumBalance(invocation.setup.rent, program.data.length)) {
    throw invocation.refuse("ExecutableAccountNotRentExempt", "Program account not rent-exempt");
  }
  const code = bufferedCode(invocation, buffer, authority);
  const size = PROGRAM_DATA_HEADER_SIZE + maxCodeSize;
  if (maxCodeSize < code.length) {
    throw invocation.refuse("AccountDataTooSmall", "Max data length is too small to hold Buffer data");
  }
  if (size > MAX_ACCOUNT_SIZE) throw invocation.refuse("InvalidArgument", "Max data length is too large");
  if (programData.address !== deriveProgramDataAddress(program.address)) {
    throw invocation.refuse("InvalidArgument", "ProgramData address is not derived");
  }

  requireDistinct(buffer, payer);
  payer.addLamports(buffer.lamports);
  buffer.setLamports(0n);
  const create = new ByteWriter().u32(0).u64(exemptBalance(invocation, size)).u64(size).address(UPGRADEABLE_LOADER);
  const metas = [writable(payer, true), writable(programData, true), writable(buffer)];
  invocation.invoke(invocation.calleeFrame(SYSTEM_PROGRAM, metas, create.finish(), [programData.address]));

  acceptCode(invocation, program.address, code);
  setState(programData, { type: "programData", slot: currentSlot(invocation), authority: authority.address });
  programData.write(PROGRAM_DATA_HEADER_SIZE, code);
  buffer.resize(BUFFER_HEADER_SIZE);
  setState(program, { type: "program", programData: programData.address });
  program.state.executable = true;
  invocation.log(`Deployed program ${program.address}`);
}

export function upgrade(invocation: Invocation, frame: Frame): void {
  requireRentAndClock(frame);
  const [programData, program, buffer, spill, , , authority] = requireAccounts(frame, 7);
  if (!program.isWritable) throw invocation.refuse("InvalidArgument", "Program account not writeable");
  if (program.owner !== UPGRADEABLE_LOADER) {
    throw invocation.refuse("IncorrectProgramId", "Program account not owned by loader");
  }
  const programState = stateOf(program);
  if (programState.type !== "program") throw invocation.refuse("InvalidAccountData", "Invalid Program account");
  if (programState.programData !== programData.address) {
    throw invocation.refuse("InvalidArgument", "Program and ProgramData account mismatch");
  }
  const code = bufferedCode(invocation, buffer, authority);
  const room = programData.data.length - PROGRAM_DATA_HEADER_SIZE;
  const balance = exemptBalance(invocation, programData.data.length);
  if (room < code.length) throw invocation.refuse("AccountDataTooSmall", "ProgramData account not large enough");
  if (programData.lamports + buffer.lamports < balance) {
    throw invocation.refuse("InsufficientFunds", "Buffer account balance too low to fund upgrade");
  }
  const state = stateOf(programData);
  const slot = currentSlot(invocation);
  if (state.type !== "programData") throw invocation.refuse("InvalidAccountData", "Invalid ProgramData account");
  if (state.slot === slot) throw invocation.refuse("InvalidArgument", "Program was deployed in this block already");
  requireAuthority(invocation, "programData", state.authority, authority);

  acceptCode(invocation, program.address, code);
  setState(programData, { ...state, slot });
  const padded = new Uint8Array(room);
  padded.set(code);
  programData.write(PROGRAM_DATA_HEADER_SIZE, padded);
  requireDistinct(programData, buffer, spill);
  spill.addLamports(programData.lamports + buffer.lamports - balance);
  buffer.setLamports(0n);
  programData.setLamports(balance);
  buffer.resize(BUFFER_HEADER_SIZE);
  invocation.log(`Upgraded program ${program.address}`);
}

export function extend(invocation: Invocation, frame: Frame, additionalBytes: number): void {
  if (additionalBytes === 0)
    throw invocation.refuse("InvalidInstructionData", "Additional bytes must be greater than 0");
  const programData = accountAt(frame, 0);
  const program = extendedProgram(invocation, frame, programData);
  const size = programData.data.length + additionalBytes;
  if (size > MAX_ACCOUNT_SIZE) {
    const reason = `Extended ProgramData length of ${size} bytes exceeds max account data length of ${MAX_ACCOUNT_SIZE} bytes`;
    throw invocation.refuse("InvalidRealloc", reason);
  }
  if (additionalBytes < MIN_EXTENSION && size !== MAX_ACCOUNT_SIZE) {
    const minimum = `ExtendProgram requires a minimum of ${MIN_EXTENSION} additional bytes or to extend to maximum size`;
    throw invocation.refuse("InvalidArgument", `${minimum}, but only ${additionalBytes} were requested`);
  }
  const state = stateOf(programData);
  const slot = currentSlot(invocation);
  if (state.type !== "programData") throw invocation.refuse("InvalidAccountData", "ProgramData state is invalid");
  if (state.slot === slot) throw invocation.refuse("InvalidArgument", "Program was extended in this block already");
  if (state.authority === null) {
    throw invocation.refuse("Immutable", "Cannot extend ProgramData accounts that are not upgradeable");
  }

  const shortfall = exemptBalance(invocation, size) - programData.lamports;
  if (shortfall > 0n) {
    const metas = [writable(accountAt(frame, 3), true), writable(programData)];
    invocation.invoke(
      invocation.calleeFrame(SYSTEM_PROGRAM, metas, new ByteWriter().u32(2).u64(shortfall).finish(), []),
    );
  }
  programData.resize(size);
  acceptCode(invocation, program.address, programData.data.subarray(PROGRAM_DATA_HEADER_SIZE));
  setState(programData, { ...state, slot });
  invocation.log(`Extended ProgramData account by ${additionalBytes} bytes`);
}

function extendedProgram(invocation: Invocation, frame: Frame, programData: InstructionAccount): InstructionAccount {
  if (programData.owner !== UPGRADEABLE_LOADER) {
    throw invocation.refuse("InvalidAccountOwner", "ProgramData owner is invalid");
  }
  if (!programData.isWritable) throw invocation.refuse("InvalidArgument", "ProgramData is not writable");
  const program = accountAt(frame, 1);
  requireDistinct(programData, program);
  if (!program.isWritable) throw invocation.refuse("InvalidArgument", "Program account is not writable");
  if (program.owner !== UPGRADEABLE_LOADER) {
    throw invocation.refuse("InvalidAccountOwner", "Program account not owned by loader");
  }
  const state = stateOf(program);
  if (state.type !== "program") throw invocation.refuse("InvalidAccountData", "Invalid Program account");
  if (state.programData !== programData.address) {
    throw invocation.refuse("InvalidArgument", "Program account does not match ProgramData account");
  }
  return program;
}
