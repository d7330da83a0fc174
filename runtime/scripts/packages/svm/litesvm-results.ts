/** A transaction's outcome, in the classes of the `litesvm` package. */
import { base58 } from "@scure/base";
import type { InstructionError, TransactionError } from "../../../chain/errors.ts";
import type { TransactionResult } from "../../../chain/types.ts";

/** LiteSVM gives an error with no fields as its position in these lists. */
const INSTRUCTION_ERRORS = `GenericError InvalidArgument InvalidInstructionData InvalidAccountData AccountDataTooSmall
  InsufficientFunds IncorrectProgramId MissingRequiredSignature AccountAlreadyInitialized UninitializedAccount
  UnbalancedInstruction ModifiedProgramId ExternalAccountLamportSpend ExternalAccountDataModified ReadonlyLamportChange
  ReadonlyDataModified DuplicateAccountIndex ExecutableModified RentEpochModified NotEnoughAccountKeys
  AccountDataSizeChanged AccountNotExecutable AccountBorrowFailed AccountBorrowOutstanding DuplicateAccountOutOfSync
  InvalidError ExecutableDataModified ExecutableLamportChange ExecutableAccountNotRentExempt UnsupportedProgramId
  CallDepth MissingAccount ReentrancyNotAllowed MaxSeedLengthExceeded InvalidSeeds InvalidRealloc
  ComputationalBudgetExceeded PrivilegeEscalation ProgramEnvironmentSetupFailure ProgramFailedToComplete
  ProgramFailedToCompile Immutable IncorrectAuthority AccountNotRentExempt InvalidAccountOwner ArithmeticOverflow
  UnsupportedSysvar IllegalOwner MaxAccountsDataAllocationsExceeded MaxAccountsExceeded
  MaxInstructionTraceLengthExceeded BuiltinProgramsMustConsumeComputeUnits BorshIoError`.split(/\s+/);
const TRANSACTION_ERRORS = `AccountInUse AccountLoadedTwice AccountNotFound ProgramAccountNotFound
  InsufficientFundsForFee InvalidAccountForFee AlreadyProcessed BlockhashNotFound CallChainTooDeep
  MissingSignatureForFee InvalidAccountIndex SignatureFailure InvalidProgramForExecution SanitizeFailure
  ClusterMaintenance AccountBorrowOutstanding WouldExceedMaxBlockCostLimit UnsupportedVersion InvalidWritableAccount
  WouldExceedMaxAccountCostLimit WouldExceedAccountDataBlockLimit TooManyAccountLocks AddressLookupTableNotFound
  InvalidAddressLookupTableOwner InvalidAddressLookupTableData InvalidAddressLookupTableIndex InvalidRentPayingAccount
  WouldExceedMaxVoteCostLimit WouldExceedAccountDataTotalLimit MaxLoadedAccountsDataSizeExceeded ResanitizationNeeded
  InvalidLoadedAccountsDataSizeLimit`.split(/\s+/);

export class InnerInstruction {
  readonly #inner: TransactionResult["innerInstructions"][0][0];

  constructor(inner: TransactionResult["innerInstructions"][0][0]) {
    this.#inner = inner;
  }

  instruction(): { programIdIndex(): number; accounts(): Uint8Array; data(): Uint8Array } {
    const { programIdIndex, accounts, data } = this.#inner;
    return { programIdIndex: () => programIdIndex, accounts: () => accounts.slice(), data: () => data.slice() };
  }

  stackHeight(): number {
    return this.#inner.stackHeight;
  }
}

export class TransactionMetadata {
  readonly #result: TransactionResult;

  constructor(result: TransactionResult) {
    this.#result = result;
  }

  signature(): Uint8Array {
    return base58.decode(this.#result.signature);
  }

  logs(): string[] {
    return [...this.#result.logs];
  }

  prettyLogs(): string {
    return this.#result.logs.join("\n");
  }

  innerInstructions(): InnerInstruction[][] {
    return this.#result.innerInstructions.map((list) => list.map((inner) => new InnerInstruction(inner)));
  }

  computeUnitsConsumed(): bigint {
    return BigInt(this.#result.computeUnits);
  }

  returnData(): { programId(): Uint8Array; data(): Uint8Array } {
    const { programId = "1".repeat(32), data = new Uint8Array() } = this.#result.returnData ?? {};
    return { programId: () => base58.decode(programId), data: () => data.slice() };
  }

  toString(): string {
    const { signature, logs, computeUnits } = this.#result;
    const quoted = logs.map((line) => JSON.stringify(line)).join(", ");
    return `TransactionMetadata { signature: ${signature}, logs: [${quoted}], compute_units_consumed: ${computeUnits} }`;
  }
}

export class FailedTransactionMetadata {
  readonly #err: TransactionError;
  readonly #meta: TransactionMetadata;

  constructor(err: TransactionError, result: TransactionResult) {
    this.#err = err;
    this.#meta = new TransactionMetadata(result);
  }

  err(): number | object {
    const err = this.#err;
    if (typeof err === "string") return TRANSACTION_ERRORS.indexOf(err);
    if ("DuplicateInstruction" in err)
      return record("TransactionErrorDuplicateInstruction", { index: err.DuplicateInstruction });
    if ("InsufficientFundsForRent" in err) {
      const accountIndex = err.InsufficientFundsForRent.account_index;
      return {
        accountIndex,
        toString: () => `TransactionErrorInsufficientFundsForRent { account_index: ${accountIndex} }`,
      };
    }
    const [index, cause] = err.InstructionError;
    const inner =
      typeof cause === "string"
        ? INSTRUCTION_ERRORS.indexOf(cause)
        : record("InstructionErrorCustom", { code: cause.Custom });
    const text = `TransactionErrorInstructionError { index: ${index}, error: ${typeof cause === "string" ? cause : inner} }`;
    return { index, err: () => inner, toString: () => text };
  }

  meta(): TransactionMetadata {
    return this.#meta;
  }

  toString(): string {
    return `FailedTransactionMetadata(FailedTransactionMetadata { err: ${asRustDebug(this.#err)}, meta: ${this.#meta} })`;
  }
}

export class SimulatedTransactionInfo {
  readonly meta: () => TransactionMetadata;
  readonly postAccounts: () => unknown[];

  constructor(result: TransactionResult, postAccounts: unknown[]) {
    this.meta = () => new TransactionMetadata(result);
    this.postAccounts = () => postAccounts;
  }
}

export function toMetadata(result: TransactionResult): TransactionMetadata | FailedTransactionMetadata {
  return result.err ? new FailedTransactionMetadata(result.err, result) : new TransactionMetadata(result);
}

function record(name: string, fields: Record<string, number>): object {
  const text = Object.entries(fields).map(([field, value]) => `${field}: ${value}`);
  return { ...fields, toString: () => `${name} { ${text.join(", ")} }` };
}

function asRustDebug(err: TransactionError | InstructionError): string {
  if (typeof err === "string") return err;
  if ("Custom" in err) return `Custom(${err.Custom})`;
  if ("InstructionError" in err)
    return `InstructionError(${err.InstructionError[0]}, ${asRustDebug(err.InstructionError[1])})`;
  if ("DuplicateInstruction" in err) return `DuplicateInstruction(${err.DuplicateInstruction})`;
  return `InsufficientFundsForRent { account_index: ${err.InsufficientFundsForRent.account_index} }`;
}
