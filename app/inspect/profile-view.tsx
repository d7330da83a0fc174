import { type ReactNode, useEffect, useMemo, useState } from "react";
import { type FlameNode, profile } from "../../runtime/shell/inspect/profile.ts";
import { isUserFrame } from "../../runtime/shell/inspect/traced-transaction.ts";
import { ErrorText } from "../components/form.tsx";
import { shortAddress } from "../components/format.ts";
import { useIde } from "../context.ts";
import { useAddressBook } from "../explorer/links.tsx";
import { useTrace } from "./use-trace.ts";
import "./inspect.css";

/** Anything narrower than this share of the graph is left to zooming in. */
const NARROWEST = 0.012;

export function ProfileView({ signature }: { signature: string }): ReactNode {
  const { inspector, tabs } = useIde();
  const { value: traced, error } = useTrace(signature, false);
  const result = useMemo(() => traced && profile(traced), [traced]);
  const [zoomed, setZoomed] = useState<FlameNode>();

  useEffect(() => {
    inspector.store.setState({ costs: result?.lines ?? [] });
    if (result?.lines[0]) tabs.show(result.lines[0].path, { line: result.lines[0].line, column: 1 });
    return () => inspector.store.setState({ costs: [] });
  }, [result, inspector, tabs]);

  if (!result)
    return (
      <div className="inspect-view">{error ? <ErrorText>{error}</ErrorText> : <p className="muted">Replaying…</p>}</div>
    );
  const root = zoomed ?? result.flame;

  function select(node: FlameNode): void {
    setZoomed(node === root ? undefined : node);
    if (node.frame && isUserFrame(node.frame))
      tabs.show(node.frame.source.path, { line: node.frame.source.line, column: 1 });
  }

  return (
    <div className="inspect-view stack">
      <p className="muted small">
        Total: {result.flame.units.toLocaleString("en-US")} compute units. A bar is as wide as its cost, above what it
        called. {zoomed ? "Choose the top bar to zoom out." : "Choose one to zoom in."}
      </p>
      <FlameBar node={root} whole={root.units} parentUnits={root.units} onSelect={select} />
    </div>
  );
}

interface FlameBarProps {
  node: FlameNode;
  whole: number;
  parentUnits: number;
  onSelect(node: FlameNode): void;
}

function FlameBar({ node, whole, parentUnits, onSelect }: FlameBarProps): ReactNode {
  const { nameOf } = useAddressBook();
  const { frame, units } = node;
  const name = frame && !frame.source ? (nameOf(frame.programId) ?? shortAddress(frame.programId)) : node.name;
  const kind = !frame ? "library" : !frame.source ? "program" : frame.source.isLibrary ? "library" : "own";
  const label = `${name} · ${units.toLocaleString("en-US")}`;
  const children = [...node.children.values()]
    .filter((child) => child.units / whole >= NARROWEST)
    .sort((a, b) => b.units - a.units);
  return (
    <div className="flame" style={{ width: `${(100 * units) / parentUnits}%` }}>
      <button
        type="button"
        className="truncate mono"
        data-kind={kind}
        title={`${label} units`}
        onClick={() => onSelect(node)}
      >
        {label}
      </button>
      <div>
        {children.map((child) => (
          <FlameBar key={child.name} node={child} whole={whole} parentUnits={units} onSelect={onSelect} />
        ))}
      </div>
    </div>
  );
}
