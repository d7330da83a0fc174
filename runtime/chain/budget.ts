import {
  COMPUTE_BUDGET_PROGRAM,
  ED25519_PROGRAM,
  isLoader,
  LOADER_V4,
  SECP256K1_PROGRAM,
  SECP256R1_PROGRAM,
  SYSTEM_PROGRAM,
} from "./addresses.ts";
import { tryDecode, U64_MAX } from "./bytes.ts";
import { TransactionFailure } from "./errors.ts";
import { LAMPORTS_PER_SIGNATURE } from "./sysvars.ts";
import { isValidHeapSize, type Message, MIN_HEAP_SIZE } from "./transaction.ts";
import type { Address } from "./types.ts";

const MAX_UNITS = 1_400_000;
const UNITS_PER_INSTRUCTION = 200_000;
const UNITS_PER_BUILTIN_INSTRUCTION = 3_000;
const MAX_LOADED_BYTES = 64 * 1024 * 1024;
const Request = { heapSize: 1, unitLimit: 2, unitPrice: 3, loadedBytes: 4 } as const;

export interface Budget {
  computeUnitLimit: number;
  heapSize: number;
  loadedAccountsDataSizeLimit: number;
  /** For signatures and priority together. */
  fee: bigint;
}

/** What a sane message may use and must pay. Throws `TransactionFailure` if it asks for something invalid. */
export function budgetOf(message: Message): Budget {
  const { config } = message;
  if (!config) return budgetFromInstructions(message);
  return {
    computeUnitLimit: Math.min(config.computeUnitLimit ?? 0, MAX_UNITS),
    heapSize: config.heapSize ?? MIN_HEAP_SIZE,
    loadedAccountsDataSizeLimit: Math.min(config.loadedAccountsDataSizeLimit ?? 0, MAX_LOADED_BYTES),
    fee: totalFee(message, config.priorityFee ?? 0n),
  };
}

function budgetFromInstructions(message: Message): Budget {
  const invalid = (index: number) => new TransactionFailure({ InstructionError: [index, "InvalidInstructionData"] });
  const requests: ({ index: number; value: bigint } | undefined)[] = [];
  let defaultLimit = 0;
  message.instructions.forEach(({ programIdIndex, data }, index) => {
    const program = message.accountKeys[programIdIndex];
    defaultLimit += hasBuiltinAllowance(program) ? UNITS_PER_BUILTIN_INSTRUCTION : UNITS_PER_INSTRUCTION;
    if (program !== COMPUTE_BUDGET_PROGRAM) return;
    const value = tryDecode(data, (reader) =>
      reader.u8() === Request.unitPrice ? reader.u64() : BigInt(reader.u32()),
    );
    if (value === null || data[0] < Request.heapSize || data[0] > Request.loadedBytes) throw invalid(index);
    if (requests[data[0]]) throw new TransactionFailure({ DuplicateInstruction: index });
    requests[data[0]] = { index, value };
  });

  const heap = requests[Request.heapSize];
  if (heap && !isValidHeapSize(Number(heap.value))) throw invalid(heap.index);
  const loadedBytes = Number(requests[Request.loadedBytes]?.value ?? MAX_LOADED_BYTES);
  if (loadedBytes === 0) throw new TransactionFailure("InvalidLoadedAccountsDataSizeLimit");
  const computeUnitLimit = Math.min(Number(requests[Request.unitLimit]?.value ?? defaultLimit), MAX_UNITS);
  const microLamports = requests[Request.unitPrice]?.value;
  return {
    computeUnitLimit,
    heapSize: Number(heap?.value ?? MIN_HEAP_SIZE),
    loadedAccountsDataSizeLimit: Math.min(loadedBytes, MAX_LOADED_BYTES),
    fee: totalFee(message, microLamports ? (microLamports * BigInt(computeUnitLimit) + 999_999n) / 1_000_000n : 0n),
  };
}

function hasBuiltinAllowance(program: Address): boolean {
  return (
    program === SYSTEM_PROGRAM ||
    program === COMPUTE_BUDGET_PROGRAM ||
    program === ED25519_PROGRAM ||
    program === SECP256K1_PROGRAM ||
    program === LOADER_V4 ||
    isLoader(program)
  );
}

/** Signatures that a precompile checks cost the same as the transaction's own. */
function totalFee({ header, accountKeys, instructions }: Message, priorityFee: bigint): bigint {
  let signatures = header.numRequiredSignatures;
  for (const { programIdIndex, data } of instructions) {
    const program = accountKeys[programIdIndex];
    if (program === ED25519_PROGRAM || program === SECP256K1_PROGRAM || program === SECP256R1_PROGRAM) {
      signatures += data[0] ?? 0;
    }
  }
  const fee = BigInt(signatures) * LAMPORTS_PER_SIGNATURE + priorityFee;
  return fee > U64_MAX ? U64_MAX : fee;
}
