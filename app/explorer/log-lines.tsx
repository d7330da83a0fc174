import { createElement, type ReactNode } from "react";
import { shortAddress } from "../components/format.ts";
import { useAddressBook } from "./links.tsx";

/** A transaction's logs, with programs by name, and the runtime's own lines set back from the programs'. */
export function LogLines({ logs }: { logs: readonly string[] }): ReactNode {
  const { nameOf } = useAddressBook();
  const lines = logs.map((line) => {
    const [, address, rest] = /^Program (\w{32,44}) (.*)/s.exec(line) ?? [];
    if (!address) return `${line}\n`;
    const className = rest.startsWith("failed") ? "tone-error" : "muted";
    return createElement("span", { className }, `${nameOf(address) ?? shortAddress(address)} ${rest}\n`);
  });
  return createElement("pre", { className: "log-lines" }, ...lines);
}
