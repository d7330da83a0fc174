import { Check, ChevronUp } from "lucide-react";
import type { ReactNode } from "react";
import { type Cluster, NAMED_CLUSTERS } from "../../runtime/project/clusters.ts";
import { PromptDialog } from "../components/form.tsx";
import { DropdownMenu } from "../components/menu.tsx";
import { useIde } from "../context.ts";
import { useStored } from "../storage/use-stored.ts";

const HINTS: Readonly<Record<string, string>> = {
  "in-browser": "Instant and free",
  localhost: "Port 8899",
  mainnet: "Real funds",
};

export function clusterTitle({ name, url }: Cluster): string {
  if (name === "in-browser") return "In-browser chain";
  return name === "custom" && url ? new URL(url).host : name[0].toUpperCase() + name.slice(1);
}

export function ClusterMenu(): ReactNode {
  const ide = useIde();
  const settings = useStored(ide.settings);
  const { cluster } = settings;
  const select = (value: string): void => settings.set("connection.endpoint", value);
  const named = NAMED_CLUSTERS.map((choice) => ({
    label: clusterTitle(choice),
    hint: HINTS[choice.name],
    icon: choice.name === cluster.name ? Check : undefined,
    run: () => select(choice.name),
  }));
  const askForUrl = (): void =>
    ide.layout.openDialog(
      <PromptDialog
        title="Connect to a cluster"
        label="RPC URL"
        initial={cluster.name === "custom" ? cluster.url : ""}
        placeholder="https://"
        submitLabel="Connect"
        onSubmit={select}
      />,
    );
  const tone = cluster.url === undefined ? "tone-success" : cluster.name === "mainnet" ? "tone-error" : "tone-warning";
  return (
    <DropdownMenu
      groups={[named, [{ label: "Another URL…", icon: cluster.name === "custom" ? Check : undefined, run: askForUrl }]]}
    >
      <button type="button" className="status-item" aria-label={`Cluster: ${clusterTitle(cluster)}`}>
        <span className={`status-dot ${tone}`} />
        <span className={`truncate ${cluster.url === undefined ? "" : tone}`}>{clusterTitle(cluster)}</span>
        <ChevronUp aria-hidden />
      </button>
    </DropdownMenu>
  );
}
