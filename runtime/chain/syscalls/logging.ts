import type { Word } from "../../sbpf/memory.ts";
import { addressAt } from "../base58.ts";
import { decodeUtf8, encodeBase64 } from "../bytes.ts";
import { SyscallFailure } from "../errors.ts";
import { BASE_COST, readSlices, type Syscall, type SyscallContext } from "./context.ts";

const PREFIX = "Program log: ";

function readText({ memory }: SyscallContext, address: Word, size: Word): string {
  const bytes = memory.read(address, size);
  const text = decodeUtf8(bytes);
  if (text === null) throw new SyscallFailure(`${describeInvalidUtf8(bytes)}: [${bytes.join(", ")}]`);
  return text;
}

/** As Rust's `Utf8Error` prints. */
function describeInvalidUtf8(bytes: Uint8Array): string {
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  let valid = 0;
  for (let at = 0; at < bytes.length; at++) {
    try {
      if (decoder.decode(bytes.subarray(at, at + 1), { stream: true })) valid = at + 1;
    } catch {
      return `invalid utf-8 sequence of ${Math.max(1, at - valid)} bytes from index ${valid}`;
    }
  }
  return `incomplete utf-8 byte sequence from index ${valid}`;
}

export const LOGGING_SYSCALLS: Record<string, Syscall> = {
  abort() {
    throw new SyscallFailure("SBF program panicked");
  },

  sol_panic_(context, file, size, line, column) {
    context.invocation.consume(Number(size));
    throw new SyscallFailure(`SBF program Panicked in ${readText(context, file, size)} at ${line}:${column}`);
  },

  sol_log_(context, address, size) {
    context.invocation.consume(Math.max(BASE_COST, Number(size)));
    context.invocation.log(PREFIX + readText(context, address, size), PREFIX.length + Number(size));
    return 0;
  },

  sol_log_64_({ invocation }, ...values) {
    invocation.consume(BASE_COST);
    invocation.log(PREFIX + values.map((value) => `0x${value.toString(16)}`).join(", "));
    return 0;
  },

  sol_log_pubkey({ invocation, memory }, address) {
    invocation.consume(BASE_COST);
    invocation.log(PREFIX + addressAt(memory.read(address, 32)));
    return 0;
  },

  sol_log_compute_units_({ invocation }) {
    invocation.consume(BASE_COST);
    invocation.log(`Program consumption: ${invocation.remaining} units remaining`);
    return 0;
  },

  sol_log_data({ invocation, memory }, address, count) {
    invocation.consume(BASE_COST);
    const fields = readSlices(memory, address, count);
    invocation.consume(fields.reduce((total, { length }) => total + BASE_COST + Number(length), 0));
    invocation.log(
      `Program data: ${fields.map((field) => encodeBase64(memory.read(field.address, field.length))).join(" ")}`,
    );
    return 0;
  },
};
