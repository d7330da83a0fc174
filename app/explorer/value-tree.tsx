import type { ReactNode } from "react";
import { isBase58 } from "../../runtime/shell/cluster/addresses.ts";
import { AddressLink } from "./links.tsx";

const MOST_ENTRIES = 100;
const MOST_CHARACTERS = 400;

/** Decoded data or parsed JSON, nested, with addresses as links. */
export function ValueTree({ value }: { value: unknown }): ReactNode {
  if (value === null || value === undefined) return <span className="muted">None</span>;
  if (typeof value !== "object") {
    const text = String(value);
    if (typeof value === "string" && /[a-zA-Z]|^1+$/.test(text) && isBase58(text, 32))
      return <AddressLink address={text} />;
    return <span className="mono">{text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text}</span>;
  }
  const entries = Object.entries(value);
  if (entries.length === 0) return <span className="muted">Empty</span>;
  return (
    <>
      <dl className="value-tree">
        {entries.slice(0, MOST_ENTRIES).map(([name, child]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>
              <ValueTree value={child} />
            </dd>
          </div>
        ))}
      </dl>
      {entries.length > MOST_ENTRIES && <p className="muted small">and {entries.length - MOST_ENTRIES} more</p>}
    </>
  );
}

const MOST_BYTES = 2048;
const BYTES_IN_ROW = 8;

export function HexDump({ data }: { data: Uint8Array }): ReactNode {
  const rows = Array.from({ length: Math.ceil(Math.min(data.length, MOST_BYTES) / BYTES_IN_ROW) }, (_, row) => {
    const bytes = [...data.subarray(row * BYTES_IN_ROW, (row + 1) * BYTES_IN_ROW)];
    const digits = bytes.map((byte) => byte.toString(16).padStart(2, "0")).join(" ");
    const text = bytes.map((byte) => (byte > 31 && byte < 127 ? String.fromCharCode(byte) : "·")).join("");
    return `${(row * BYTES_IN_ROW).toString(16).padStart(4, "0")}  ${digits.padEnd(BYTES_IN_ROW * 3)} ${text}`;
  });
  if (data.length > MOST_BYTES) rows.push(`and ${data.length - MOST_BYTES} more bytes`);
  return <CodeBlock label="Bytes">{rows.join("\n")}</CodeBlock>;
}

export function CodeBlock({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must be able to reach it
    <section className="code-block mono" aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}
