import { ChevronDown, ChevronRight, Hammer, MousePointerClick } from "lucide-react";
import { Activity, type ReactNode, useState } from "react";
import { useStore } from "zustand";
import { usePrograms } from "../build/use-programs.ts";
import { EmptyState, Section, SidePanel } from "../components/panel.tsx";
import { useIde } from "../context.ts";
import { WithAddressBook } from "../explorer/links.tsx";
import type { Idl } from "../idl/idl.ts";
import { CommandButton } from "../terminal/command-button.tsx";
import { InstructionForm } from "./instruction-form.tsx";
import { AccountsOfType, RecentEvents } from "./program-data.tsx";
import { useExistingAccounts } from "./use-existing-accounts.ts";
import "./interact.css";

export function InteractPanel(): ReactNode {
  const projectId = useStore(useIde().projects.store, (state) => state.current?.id);
  const { programs, error } = usePrograms();
  const [chosen, setChosen] = useState<string>();
  const described = programs.flatMap(({ name, address, idl }) => (address && idl ? { name, address, idl } : []));
  const program = described.find(({ name }) => name === chosen) ?? described.at(0);
  const isUnbuilt = programs.some(({ elfSize }) => elfSize === undefined);
  const build = (
    <CommandButton command="build" icon={Hammer}>
      Build
    </CommandButton>
  );
  return (
    <SidePanel title="Interact">
      {described.length > 1 && (
        <Section>
          <select
            className="input"
            aria-label="Program"
            value={program?.name}
            onChange={(event) => setChosen(event.target.value)}
          >
            {described.map(({ name }) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </Section>
      )}
      {program ? (
        <WithAddressBook>
          <ProgramForms key={`${projectId} ${program.name}`} {...program} />
        </WithAddressBook>
      ) : (
        <EmptyState
          icon={MousePointerClick}
          title={isUnbuilt ? "Build the program first" : "No Anchor program here"}
          actions={isUnbuilt && build}
        >
          {error ?? "Building an Anchor program describes its instructions, and each gets a form here."}
        </EmptyState>
      )}
    </SidePanel>
  );
}

function ProgramForms({ name, address, idl }: { name: string; address: string; idl: Idl }): ReactNode {
  const [made, setMade] = useState<ReadonlyMap<string, string>>(new Map());
  const existing = useExistingAccounts(address, idl).filter(([account]) => !made.has(account));
  return (
    <>
      <Section title="Instructions">
        {idl.instructions.map((instruction) => (
          <Disclosure key={instruction.name} title={instruction.name}>
            <InstructionForm
              // A form's values fit one shape of the instruction, so a rebuild that changes it starts afresh.
              key={JSON.stringify([instruction, idl.types])}
              program={name}
              idl={idl}
              instruction={instruction}
              known={new Map([...existing, ...made])}
              onMade={(newAddress, accountName) => setMade((known) => new Map(known).set(newAddress, accountName))}
            />
          </Disclosure>
        ))}
      </Section>
      {idl.accounts?.[0] && (
        <Section title="Accounts">
          {idl.accounts.map((type) => (
            <Disclosure key={type.name} title={type.name}>
              <AccountsOfType address={address} idl={idl} type={type} />
            </Disclosure>
          ))}
        </Section>
      )}
      {idl.events?.[0] && (
        <Section title="Events">
          <RecentEvents address={address} idl={idl} />
        </Section>
      )}
    </>
  );
}

/** Closed, it keeps what was typed but reads nothing from the chain. */
function Disclosure({ title, children }: { title: string; children: ReactNode }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <div className="disclosure card">
      <button type="button" className="row mono" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        {isOpen ? <ChevronDown aria-hidden /> : <ChevronRight aria-hidden />}
        <span className="truncate">{title}</span>
      </button>
      <Activity mode={isOpen ? "visible" : "hidden"}>
        <div className="stack">{children}</div>
      </Activity>
    </div>
  );
}
