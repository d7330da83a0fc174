import { type ProjectFiles, readText } from "../../project/files.ts";
import { isUserFrame, type StackFrame, type TracedTransaction } from "./traced-transaction.ts";

/** What macros generate around the user's functions. */
const GLUE = /::(entrypoint|entry|try_entry)$|::__private::/;
/** Lines that run as a function is left, whatever its result. */
const EPILOGUE = /^\s*([})\];,\s]*$|(pub(\(.*\))?\s+)?(const\s+|unsafe\s+)?fn\s|(\w+::)*entrypoint!|#\[)/;
const DECIDES_ITSELF = /\bErr\(|^\s*(\}\s*else\s+)?if\b/;

/**
 * Where a transaction went wrong, innermost first and without the libraries' frames. A panic or a fault stops where it
 * happens; a returned error has unwound the stack by then, so its origin is found by going back through the steps.
 */
export function failureStack(traced: TracedTransaction, files: ProjectFiles): readonly StackFrame[] {
  const { failure, instructions, frames, logs } = traced.replay;
  if (!failure) return [];
  const { programId } = instructions[failure.instruction];
  if (!failure.location || failure.step === null) return [{ programId }];
  const stack = traced.stackAt(failure.location);
  const isBuiltIn = frames[failure.location.frame].instruction !== failure.instruction;
  if (isBuiltIn) return visible([{ programId }, ...stack]);

  const hasUnwound = !stack.some(
    (frame) => isUserFrame(frame) && frame.programId === programId && !isEpilogue(frame, files),
  );
  const hasFaulted = /panicked|exceeded|violation|budget/i.test(failure.message);
  if (hasFaulted || !hasUnwound || !stack[0]?.source) return visible(stack);
  const isAnchorError = logs.some((line) => /^Program log: (Anchor|Program)Error /.test(line));
  const earlier = stacksBefore(traced, failure.step, failure.instruction);
  return visible((isAnchorError ? anchorOrigin(earlier) : returnOrigin(earlier, files)) ?? stack);
}

function* stacksBefore(traced: TracedTransaction, last: number, instruction: number): Generator<readonly StackFrame[]> {
  for (let step = last; step >= 0; step--) {
    const location = traced.locationOfStep(step);
    const owner = traced.replay.frames[location.frame].instruction;
    if (owner < instruction) return;
    if (owner === instruction) yield traced.stackAt(location);
  }
}

function anchorOrigin(stacks: Iterable<readonly StackFrame[]>): readonly StackFrame[] | undefined {
  for (const stack of stacks) if (stack.some(makesAnchorError)) return stack;
  return undefined;
}

/** Every Anchor error is made in this one library function. */
function makesAnchorError({ source }: StackFrame): boolean {
  return source?.functionName === "Error::new" && source.path.endsWith("anchor-lang/src/report.rs");
}

/** The last line that did something; and if that line only passed on a call's result, the same within that call. */
function returnOrigin(stacks: Iterable<readonly StackFrame[]>, files: ProjectFiles): readonly StackFrame[] | undefined {
  let origin: readonly Required<StackFrame>[] = [];
  let found: readonly StackFrame[] | undefined;
  for (const stack of stacks) {
    const own = stack.filter(isUserFrame);
    if (own.length === 0 || isEpilogue(own[0], files)) continue;
    const callers = own.slice(own.length - origin.length);
    const isWithinOrigin =
      own.length >= origin.length && origin.every((frame, index) => isSameLine(frame, callers[index]));
    if (!isWithinOrigin) break;
    [origin, found] = [own, stack];
    if (DECIDES_ITSELF.test(lineText(own[0], files))) break;
  }
  return found;
}

function visible(stack: readonly StackFrame[]): StackFrame[] {
  const frames = stack
    .filter(({ source }) => !source?.isLibrary)
    .filter(({ source }, index) => index === 0 || !GLUE.test(source?.functionName ?? ""));
  return frames.filter((frame, index) => index === 0 || !frame.source || !isSameLine(frame, frames[index - 1]));
}

function isSameLine(a: StackFrame, b: StackFrame): boolean {
  return a.source?.line === b.source?.line && a.source?.path === b.source?.path;
}

function isEpilogue(frame: Required<StackFrame>, files: ProjectFiles): boolean {
  return EPILOGUE.test(lineText(frame, files));
}

function lineText({ source }: Required<StackFrame>, files: ProjectFiles): string {
  return readText(files, source.path)?.split("\n")[source.line - 1] ?? "";
}
