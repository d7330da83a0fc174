import { Download, Ellipsis, FlaskConical, Hammer, KeyRound, Rocket, Upload } from "lucide-react";
import type { ReactNode } from "react";
import { artifactPaths } from "../../runtime/project/artifact-paths.ts";
import { toText } from "../../runtime/project/files.ts";
import { Keypair } from "../../runtime/project/keypair.ts";
import { baseName } from "../../runtime/project/paths.ts";
import { UserError } from "../../runtime/project/user-error.ts";
import { useChain } from "../chain/use-chain.ts";
import { IconButton } from "../components/button.tsx";
import { formatSize } from "../components/format.ts";
import { chooseFiles, download } from "../components/local-files.ts";
import { DropdownMenu, type MenuItem } from "../components/menu.tsx";
import { EmptyState, Facts, Section, SidePanel } from "../components/panel.tsx";
import { useIde } from "../context.ts";
import { AddressLink, WithAddressBook } from "../explorer/links.tsx";
import { readDeployment } from "../explorer/queries.ts";
import type { Ide } from "../ide.ts";
import { parseIdl } from "../idl/idl.ts";
import { useStored } from "../storage/use-stored.ts";
import { CommandButton } from "../terminal/command-button.tsx";
import { clusterTitle } from "../wallet/cluster-menu.tsx";
import { chooseKeypair } from "../wallet/new-wallet-dialog.tsx";
import type { ProjectProgram } from "./programs.ts";
import { usePrograms } from "./use-programs.ts";

export function BuildPanel(): ReactNode {
  const { cluster } = useStored(useIde().settings);
  const { programs, error } = usePrograms();
  if (programs.length === 0) {
    return (
      <SidePanel title="Build & Deploy">
        <EmptyState icon={Hammer} title="No program to build">
          {error ?? "Add src/lib.rs to this project, or create one from a template."}
        </EmptyState>
      </SidePanel>
    );
  }
  return (
    <SidePanel title="Build & Deploy">
      <Section>
        <CommandButton command="build" icon={Hammer}>
          Build
        </CommandButton>
        <CommandButton command="deploy" icon={Rocket}>
          Deploy
        </CommandButton>
        <CommandButton command="test" icon={FlaskConical}>
          Test
        </CommandButton>
        <p className="muted small">
          {cluster.url === undefined
            ? "Deploys to the in-browser chain. Test builds and deploys whatever has changed."
            : `Deploys to ${clusterTitle(cluster)}, where the wallet pays for the program's space.`}
        </p>
      </Section>
      <WithAddressBook>
        {programs.map((program) => (
          <ProgramSection key={program.name} program={program} />
        ))}
      </WithAddressBook>
    </SidePanel>
  );
}

function ProgramSection({ program }: { program: ProjectProgram }): ReactNode {
  const ide = useIde();
  const { name, address, elfSize } = program;
  const { value: deployment, error } = useChain(
    async (rpc) => (address ? readDeployment(rpc, address) : null),
    [address],
  );
  const menu = (
    <DropdownMenu groups={programMenu(ide, name)}>
      <IconButton icon={Ellipsis} label={`Files of ${name}`} />
    </DropdownMenu>
  );
  const status = deployment ? (
    <span className="tone-success">In slot {deployment.slot}</span>
  ) : deployment === null ? (
    "Not yet"
  ) : error ? (
    "Unknown"
  ) : (
    "…"
  );
  return (
    <Section title={name} actions={menu}>
      <Facts
        facts={{
          Address: address ? (
            <AddressLink address={address} isUnnamed hasCopy />
          ) : (
            <span className="muted">Made on build</span>
          ),
          Built: elfSize === undefined ? "Not yet" : formatSize(elfSize),
          Deployed: status,
          Authority: deployment ? (
            deployment.authority ? (
              <AddressLink address={deployment.authority} />
            ) : (
              "None"
            )
          ) : undefined,
        }}
      />
    </Section>
  );
}

function programMenu({ shellHost: { files }, notices }: Ide, name: string): MenuItem[][] {
  const artifacts = {
    program: artifactPaths.elf(name),
    IDL: artifactPaths.idl(name),
    keypair: artifactPaths.keypair(name),
  };
  const downloads = Object.entries(artifacts).flatMap(([title, path]) => {
    const content = files.read(path);
    return content ? { label: `Save the ${title}`, icon: Download, run: () => download(baseName(path), content) } : [];
  });

  /** Removing the file first changes the tree, which makes panels read the program again. */
  function replace(path: string, content: string): void {
    files.remove(path);
    files.write(path, content);
  }
  function adoptKeypair(keypair: Keypair | undefined): void {
    if (!keypair) return;
    const previous = files.read(artifacts.keypair);
    replace(artifacts.keypair, keypair.toFile());
    notices.show({
      message: `${name} has a new address. Build and deploy it again.`,
      action: previous ? { label: "Undo", run: () => replace(artifacts.keypair, toText(previous)) } : undefined,
    });
  }
  async function importIdl(): Promise<void> {
    const [file] = await chooseFiles({ accept: ".json" });
    if (!file) return;
    const text = toText(new Uint8Array(await file.arrayBuffer()));
    if (!parseIdl(text)) throw new UserError(`${file.name} is not an IDL in the format of Anchor 0.30 or later.`);
    replace(artifacts.IDL, text);
  }
  return [
    downloads,
    [
      { label: "Use a new address", icon: KeyRound, run: () => adoptKeypair(Keypair.generate()) },
      { label: "Import a keypair…", icon: Upload, run: async () => adoptKeypair(await chooseKeypair()) },
      { label: "Import an IDL…", icon: Upload, run: importIdl },
    ],
  ];
}
