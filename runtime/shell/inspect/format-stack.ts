import type { StackFrame } from "./traced-transaction.ts";

export function formatStack(stack: readonly StackFrame[], indent = "  "): string {
  return stack
    .map(({ programId, source }) =>
      source ? `at ${source.functionName} (${source.path}:${source.line})` : `in program ${programId}`,
    )
    .map((line) => indent + line)
    .join("\n");
}
