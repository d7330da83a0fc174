import { Keypair } from "../../../project/keypair.ts";
import { UserError } from "../../../project/user-error.ts";
import { defineCommand, defineGroup, optional } from "../../command.ts";
import type { CommandContext } from "../../context.ts";
import { socketUrl } from "../../remote-endpoint.ts";
import { fields } from "../../style.ts";
import { oneOf } from "../../value-types.ts";

const LABELS = {
  json_rpc_url: "RPC URL",
  websocket_url: "WebSocket URL",
  keypair_path: "Keypair Path",
  commitment: "Commitment",
} as const;
type Key = keyof typeof LABELS;

export function describeConfig(
  context: CommandContext,
  keys = Object.keys(LABELS) as Key[],
  labels: Partial<Record<Key, string>> = {},
): string {
  const { url, name } = context.cluster;
  const { external, current } = context.host.wallet;
  const values: Record<Key, string> = {
    json_rpc_url: url ?? name,
    websocket_url: url ? `${socketUrl(url)} (computed)` : name,
    keypair_path: context.overrides.signer?.address ?? external?.name ?? current?.name ?? "not connected",
    commitment: context.commitment,
  };
  return fields(Object.fromEntries(keys.map((key) => [labels[key] ?? LABELS[key], values[key]])));
}

const get = defineCommand({
  name: "get",
  summary: "Show the cluster, the signer and the commitment",
  parameters: { key: optional(oneOf(...(Object.keys(LABELS) as Key[])), "Only this one") },
  run: (context, { key }) => context.print(describeConfig(context, key && [key])),
});

const set = defineCommand({
  name: "set",
  summary: "Keep --url, --commitment or --keypair as the default",
  run(context) {
    const { settings, wallet } = context.host;
    const { cluster, commitment, signer } = context.overrides;
    if (!cluster && !commitment && !signer) throw new UserError("Give --url, --commitment or --keypair.");
    if (cluster) settings.set("connection.endpoint", cluster.name === "custom" ? String(cluster.url) : cluster.name);
    if (commitment) settings.set("connection.commitment", commitment);
    if (signer instanceof Keypair) {
      wallet.add(signer);
      wallet.setExternal(undefined);
    }
    context.print(describeConfig(context));
  },
});

export const config = defineGroup({
  name: "config",
  summary: "Show or change the cluster and the signer",
  subcommands: [get, set],
});
