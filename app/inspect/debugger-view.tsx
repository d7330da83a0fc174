import {
  ArrowDownToDot,
  ArrowUpFromDot,
  type LucideIcon,
  Play,
  RedoDot,
  Rewind,
  SkipBack,
  UndoDot,
} from "lucide-react";
import { type ReactNode, useEffect, useMemo, useState } from "react";
import {
  isUserFrame,
  type StackFrame,
  type TracedTransaction,
} from "../../runtime/shell/inspect/traced-transaction.ts";
import { IconButton } from "../components/button.tsx";
import { ErrorText } from "../components/form.tsx";
import { Segments } from "../components/panel.tsx";
import { useIde } from "../context.ts";
import type { SourceLine } from "./inspector.ts";
import { Disassembly, StateAtStep } from "./paused-state.tsx";
import { StackList } from "./stack-list.tsx";
import { afterMove, findStops, type Move, type Stop } from "./stops.ts";
import { useTrace } from "./use-trace.ts";

const MOVES: readonly (readonly [Move, string, LucideIcon])[] = [
  ["start", "Go to the start", SkipBack],
  ["reverse", "Run backwards", Rewind],
  ["back", "Step back", UndoDot],
  ["over", "Step over", RedoDot],
  ["into", "Step into", ArrowDownToDot],
  ["out", "Step out", ArrowUpFromDot],
  ["continue", "Continue", Play],
];

const GRAINS = ["Lines", "Instructions"] as const;

export function DebuggerView({ signature }: { signature: string }): ReactNode {
  const { value: traced, error } = useTrace(signature, true);
  if (traced) return <Session signature={signature} traced={traced} />;
  return (
    <div className="inspect-view">{error ? <ErrorText>{error}</ErrorText> : <p className="muted">Replaying…</p>}</div>
  );
}

function Session({ signature, traced }: { signature: string; traced: TracedTransaction }): ReactNode {
  const { inspector, tabs } = useIde();
  const lineStops = useMemo(() => findStops(traced.replay.stepCount, (step) => linesAt(traced, step)), [traced]);
  const [grain, setGrain] = useState<(typeof GRAINS)[number]>(lineStops.length > 0 ? "Lines" : "Instructions");
  const stops = useMemo(() => (grain === "Lines" ? lineStops : instructionStops(traced)), [grain, lineStops, traced]);
  const [step, setStep] = useState(stops[0].step);
  const index = Math.max(
    0,
    stops.findLastIndex((stop) => stop.step <= step),
  );
  const location = traced.locationOfStep(step);

  useEffect(() => {
    const [pausedAt] = linesAt(traced, step);
    inspector.store.setState({ pausedAt });
    if (pausedAt) tabs.show(pausedAt.path, { line: pausedAt.line, column: 1 });
    return () => inspector.store.setState({ pausedAt: undefined });
  }, [traced, step, inspector, tabs]);

  function go(move: Move): void {
    const { breakpoints } = inspector.store.getState();
    // Breakpoints are on lines, so running to one goes by lines whatever the grain.
    const list = (move === "continue" || move === "reverse") && lineStops.length > 0 ? lineStops : stops;
    const from = Math.max(
      0,
      list.findLastIndex((stop) => stop.step <= step),
    );
    setStep(list[afterMove(list, from, move, breakpoints)].step);
  }

  const ending = traced.replay.failure ? `It fails here: ${traced.replay.failure.message}` : "This is the end.";
  const hint =
    lineStops.length > 0
      ? "Click left of a line number, or press F9, for a breakpoint."
      : "This code is not the project's latest build, so it has no source.";
  return (
    <div className="inspect-view debugger">
      <div className="row wrap" role="toolbar" aria-label="Stepping">
        {MOVES.map(([move, label, icon]) => (
          <IconButton key={move} icon={icon} label={label} onClick={() => go(move)} />
        ))}
        {lineStops.length > 0 && <Segments label="Step by" options={GRAINS} value={grain} onChange={setGrain} />}
        <span className="grow truncate muted small" role="status">
          Step {index + 1} of {stops.length}. {index === stops.length - 1 ? ending : hint}
        </span>
      </div>
      <div className="debugger-columns">
        <div>
          <h3 className="eyebrow">{grain === "Lines" ? "Call stack" : "Code"}</h3>
          {grain === "Lines" ? (
            <StackList stack={traced.stackAt(location).filter((frame) => !frame.source || isWritten(frame))} />
          ) : (
            <Disassembly
              signature={signature}
              instruction={traced.replay.frames[location.frame].instruction}
              pc={location.pc}
            />
          )}
        </div>
        <StateAtStep signature={signature} step={step} showsRegisters={grain === "Instructions"} />
      </div>
    </div>
  );
}

/** The functions that macros put around the user's own would only be in the way. */
function isWritten(frame: StackFrame): frame is Required<StackFrame> {
  return (
    isUserFrame(frame) &&
    !/::(entrypoint|entry|try_entry|try_(de)?serialize\w*)$|::__private::/.test(frame.source.functionName)
  );
}

function linesAt(traced: TracedTransaction, step: number): SourceLine[] {
  return traced
    .stackAt(traced.locationOfStep(step))
    .filter(isWritten)
    .map(({ source }) => source);
}

/** Each machine instruction stands in for a line: its frame for the file, and its pc for the number. */
function instructionStops(traced: TracedTransaction): Stop[] {
  const stacks = new Map<string, SourceLine[]>();
  function stackAt({ frame, pc }: { frame: number; pc: number }): SourceLine[] {
    const { caller } = traced.replay.frames[frame];
    const stack = stacks.get(`${frame}:${pc}`) ?? [
      { path: String(frame), line: pc },
      ...(caller ? stackAt(caller) : []),
    ];
    stacks.set(`${frame}:${pc}`, stack);
    return stack;
  }
  return findStops(traced.replay.stepCount, (step) => stackAt(traced.locationOfStep(step)));
}
