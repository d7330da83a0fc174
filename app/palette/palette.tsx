import { Title } from "@radix-ui/react-dialog";
import { ChevronRight, FolderOpen } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useId, useState } from "react";
import { Modal } from "../components/dialog.tsx";
import { useIde } from "../context.ts";
import { FileIcon } from "../files/file-icon.tsx";
import type { Ide } from "../ide.ts";
import { type Action, actionsOf } from "./actions.tsx";
import { rank } from "./rank.ts";
import { shortcutLabel } from "./shortcuts.ts";
import "./palette.css";

type Entry = Action & { readonly icon: ReactNode };

const MOST_SHOWN = 60;

/** Finds files, commands and projects by name. A leading `>` leaves the files out. */
export function Palette({ initial = "" }: { initial?: string }): ReactNode {
  const ide = useIde();
  const id = useId();
  const [query, setQuery] = useState(initial);
  const [selected, setSelected] = useState(0);
  const all = [...(query.startsWith(">") ? [] : fileEntries(ide)), ...commandEntries(ide)];
  const entries = rank(all, query.replace(/^>/, ""), ({ title }) => title).slice(0, MOST_SHOWN);

  function choose(entry: Entry | undefined): void {
    if (!entry) return;
    ide.layout.closeDialog();
    // Later, because an open dialog holds on to the focus.
    setTimeout(() => ide.notices.attempt(entry.run));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) setSelected((selected + step + entries.length) % Math.max(1, entries.length));
    else if (event.key === "Enter") choose(entries[selected]);
    else return;
    event.preventDefault();
  }

  return (
    <Modal className="dialog palette">
      <Title className="visually-hidden">Find a file or command</Title>
      <input
        className="palette-input"
        role="combobox"
        aria-label="Find a file or command"
        aria-expanded
        aria-controls={id}
        aria-activedescendant={entries[selected] && `${id}-${selected}`}
        placeholder="Find a file, or type > for commands"
        spellCheck={false}
        value={query}
        onFocus={({ target }) =>
          queueMicrotask(() => target.setSelectionRange(target.value.length, target.value.length))
        }
        onKeyDown={onKeyDown}
        onChange={(event) => {
          setQuery(event.target.value);
          setSelected(0);
        }}
      />
      <div id={id} className="palette-list" role="listbox" aria-label="Matches">
        {entries.map((entry, index) => (
          <button
            key={entry.title}
            id={`${id}-${index}`}
            ref={index === selected ? (option) => void option?.scrollIntoView({ block: "nearest" }) : undefined}
            type="button"
            role="option"
            className="list-row"
            tabIndex={-1}
            aria-selected={index === selected}
            onClick={() => choose(entry)}
          >
            {entry.icon}
            <span className="grow truncate">{entry.title}</span>
            {entry.shortcut && <span className="muted small">{shortcutLabel(entry.shortcut)}</span>}
          </button>
        ))}
      </div>
      {entries.length === 0 && <p className="palette-empty muted">Nothing matches. Try fewer letters.</p>}
    </Modal>
  );
}

function fileEntries({ projects, tabs }: Ide): Entry[] {
  const paths = projects.current?.list() ?? [];
  return paths.map((path) => ({ title: path, icon: <FileIcon path={path} />, run: () => tabs.open(path) }));
}

function commandEntries(ide: Ide): Entry[] {
  const others = ide.projects.live.filter(({ id }) => id !== ide.projects.record?.id);
  return [
    ...actionsOf(ide).map((action) => ({ ...action, icon: <ChevronRight className="muted" aria-hidden /> })),
    ...others.map((record) => ({
      title: `Open project ${record.name}`,
      icon: <FolderOpen className="muted" aria-hidden />,
      run: () => ide.projects.open(record),
    })),
  ];
}
