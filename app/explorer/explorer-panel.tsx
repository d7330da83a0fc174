import { ArrowLeft } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useStore } from "zustand";
import { isBase58 } from "../../runtime/shell/cluster/addresses.ts";
import { IconButton } from "../components/button.tsx";
import { ErrorText } from "../components/form.tsx";
import { Section, SidePanel } from "../components/panel.tsx";
import { useIde } from "../context.ts";
import { AccountPage } from "./account-page.tsx";
import { WithAddressBook } from "./links.tsx";
import { Overview } from "./overview.tsx";
import { TransactionPage } from "./transaction-page.tsx";

export function ExplorerPanel(): ReactNode {
  const { layout } = useIde();
  const pages = useStore(layout.store, (state) => state.chainPages);
  const page = pages.at(-1);
  const back = (
    <IconButton
      icon={ArrowLeft}
      label="Back"
      onClick={() => layout.store.setState({ chainPages: pages.slice(0, -1) })}
    />
  );
  return (
    <WithAddressBook>
      <SidePanel key={page?.id} title={page ? `Chain · ${page.kind}` : "Chain"} lead={page && back}>
        {page === undefined && <SearchBox />}
        {page === undefined && <Overview />}
        {page?.kind === "transaction" && <TransactionPage signature={page.id} />}
        {page?.kind === "account" && <AccountPage address={page.id} />}
      </SidePanel>
    </WithAddressBook>
  );
}

function SearchBox(): ReactNode {
  const { layout } = useIde();
  const [text, setText] = useState("");
  const [error, setError] = useState<string>();
  function search(): void {
    // The URL of another explorer's page will do too.
    const id = /[1-9A-HJ-NP-Za-km-z]{32,88}/.exec(text)?.[0] ?? "";
    if (isBase58(id, 64)) layout.explore({ kind: "transaction", id });
    else if (isBase58(id, 32)) layout.explore({ kind: "account", id });
    else setError("That is neither an address nor a signature.");
  }
  return (
    <Section>
      <input
        className="input"
        aria-label="Find an address or a signature"
        placeholder="Find an address or a signature"
        spellCheck={false}
        value={text}
        onKeyDown={(event) => event.key === "Enter" && search()}
        onChange={(event) => {
          setText(event.target.value);
          setError(undefined);
        }}
      />
      <ErrorText>{error}</ErrorText>
    </Section>
  );
}
