import { CaseSensitive } from "lucide-react";
import { type ReactNode, useDeferredValue, useEffect, useRef, useState } from "react";
import { useStore } from "zustand";
import type { ProjectFiles } from "../../runtime/project/files.ts";
import { IconButton } from "../components/button.tsx";
import { countOf } from "../components/format.ts";
import { Section, SidePanel } from "../components/panel.tsx";
import { useIde } from "../context.ts";
import { FileIcon } from "../files/file-icon.tsx";
import "./search.css";

interface Match {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly parts: readonly [before: string, found: string, after: string];
}

const MOST_MATCHES = 500;

export function SearchPanel(): ReactNode {
  const { projects, tabs, layout } = useIde();
  const { current } = useStore(projects.store);
  const [typed, setTyped] = useState("");
  const [matchesCase, setMatchesCase] = useState(false);
  const query = useDeferredValue(typed);
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => input.current?.focus(), []);
  const matches = current && query !== "" ? search(current, query, matchesCase) : [];
  const summary =
    matches.length === MOST_MATCHES ? `The first ${MOST_MATCHES} results` : countOf(matches.length, "result");

  function open(match: Match): void {
    layout.revealEditor();
    tabs.open(match.path, match);
  }

  return (
    <SidePanel title="Search">
      <Section>
        <div className="row">
          <input
            ref={input}
            className="input"
            aria-label="Search the project"
            placeholder="Search the project"
            spellCheck={false}
            value={typed}
            onChange={(event) => setTyped(event.target.value)}
          />
          <IconButton
            icon={CaseSensitive}
            label="Match case"
            aria-pressed={matchesCase}
            onClick={() => setMatchesCase(!matchesCase)}
          />
        </div>
        <p className="muted small" role="status">
          {query === "" ? "Finds text in every file but the build's output." : summary}
        </p>
      </Section>
      <ul className="search-results">
        {matches.map((match, index) => (
          <li key={`${match.path}:${match.line}:${match.column}`}>
            {match.path !== matches[index - 1]?.path && (
              <h3 className="row">
                <FileIcon path={match.path} />
                <span className="truncate">{match.path}</span>
              </h3>
            )}
            <button type="button" className="list-row" onClick={() => open(match)}>
              <span className="grow truncate mono">
                {match.parts[0]}
                <mark>{match.parts[1]}</mark>
                {match.parts[2]}
              </span>
              <span className="muted small">{match.line}</span>
            </button>
          </li>
        ))}
      </ul>
    </SidePanel>
  );
}

function search(project: ProjectFiles, query: string, matchesCase: boolean): Match[] {
  const pattern = new RegExp(query.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), matchesCase ? "g" : "gi");
  const matches: Match[] = [];
  for (const path of project.list()) {
    const text = project.read(path);
    if (typeof text !== "string" || path.startsWith("target/")) continue;
    for (const [row, line] of text.split("\n").entries()) {
      for (const { 0: found, index } of line.matchAll(pattern)) {
        const lead = line.slice(0, index).trimStart();
        const before = lead.length > 12 ? `…${lead.slice(-11)}` : lead;
        const after = line.slice(index + found.length, index + found.length + 80);
        if (matches.push({ path, line: row + 1, column: index + 1, parts: [before, found, after] }) === MOST_MATCHES)
          return matches;
      }
    }
  }
  return matches;
}
