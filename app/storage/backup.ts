import { base64 } from "@scure/base";
import * as v from "valibot";
import { Settings } from "../../runtime/project/settings.ts";
import { createMemoryStorage, type KeyValueStorage } from "../../runtime/project/storage.ts";
import { UserError } from "../../runtime/project/user-error.ts";
import { Wallet } from "../../runtime/project/wallet.ts";
import type { ProjectContents } from "../projects/open-project.ts";
import { type ProjectRepository, projectRecord } from "../projects/project-repository.ts";
import type { Projects } from "../projects/projects.ts";
import type { Entry } from "./indexed-store.ts";
import { randomId } from "./random-id.ts";

const FORMAT = "tidepool-backup";
const SMALL_KEYS = ["tidepool.wallet", "tidepool.settings"];

const pathInProject = v.pipe(
  v.string(),
  v.check((path) => !path.split(/[/\\]/).includes("..")),
);

const backupSchema = v.object({
  format: v.literal(FORMAT),
  version: v.literal(1),
  projects: v.array(
    v.object({
      record: projectRecord,
      files: v.array(v.tuple([pathInProject, v.union([v.string(), v.instance(Uint8Array), v.literal(true)])])),
    }),
  ),
  small: v.record(v.string(), v.string()),
  ledger: v.array(v.tuple([v.string(), v.unknown()])),
});
export type Backup = v.InferOutput<typeof backupSchema>;

/** Everything that Tidepool stores, as one JSON file. docs/storage.md describes it. */
export async function createBackup(
  repository: ProjectRepository,
  small: KeyValueStorage,
  ledger: readonly Entry[],
): Promise<string> {
  const { records } = await repository.list();
  const projects = await Promise.all(
    records.map(async (record) => ({ record, files: Object.entries(await repository.load(record.id)) })),
  );
  const values = SMALL_KEYS.map((key) => [key, small.getItem(key) ?? undefined]);
  return JSON.stringify({ format: FORMAT, version: 1, projects, small: Object.fromEntries(values), ledger }, tagValue);
}

export function readBackup(text: string): Backup {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text.replace(/^\uFEFF/, ""), untagValue);
  } catch {
    throw new UserError(
      text.includes(FORMAT) ? "The backup is cut short or damaged." : "The file is not a Tidepool backup.",
    );
  }
  if (!v.is(v.object({ format: v.literal(FORMAT), version: v.number() }), parsed)) {
    throw new UserError("The file is not a Tidepool backup.");
  }
  if (parsed.version > 1)
    throw new UserError("The backup was made by a newer version of Tidepool.", "Reload the page to update.");
  if (!v.is(backupSchema, parsed)) throw new UserError("The backup is damaged.");
  return parsed;
}

/** Adds to what is here and overwrites nothing: a project that differs from its stored self comes back as a copy. */
export async function restoreProjects(backup: Backup, projects: Projects): Promise<void> {
  for (const { record, files } of backup.projects) {
    const contents: ProjectContents = Object.fromEntries(files);
    const twin = projects.store.getState().records.find(({ id }) => id === record.id);
    const isUnchanged = twin && fingerprint(await projects.repository.load(twin.id)) === fingerprint(contents);
    if (isUnchanged && (twin.deletedAt === undefined || record.deletedAt !== undefined)) continue;
    const id = twin && !isUnchanged ? randomId() : record.id;
    const deletedAt = record.deletedAt && Date.now();
    await projects.repository.save({ ...record, id, name: projects.unusedName(record.name), deletedAt }, contents);
    await projects.refresh();
  }
}

/** Adds the backup's accounts and takes its settings, apart from the cluster: a file must not choose where SOL goes. */
export function restoreWalletAndSettings(backup: Backup, wallet: Wallet, settings: Settings): void {
  const storage = createMemoryStorage();
  for (const [key, value] of Object.entries(backup.small)) storage.setItem(key, value);
  const saved = new Wallet(storage);
  for (const { name, keypair } of saved.accounts) {
    let unused = name;
    while (wallet.accounts.some((account) => account.name === unused)) unused += " (restored)";
    wallet.add(keypair, unused);
  }
  if (saved.current) wallet.add(saved.current.keypair);
  const savedSettings = new Settings(storage, settings.definitions);
  for (const { id } of settings.definitions) if (id !== "connection.endpoint") settings.set(id, savedSettings.get(id));
}

function fingerprint(contents: ProjectContents): string {
  return JSON.stringify(
    Object.entries(contents).sort(([left], [right]) => (left < right ? -1 : 1)),
    tagValue,
  );
}

function tagValue(this: Record<string, unknown>, key: string, value: unknown): unknown {
  // Read from the holder, because `value` has been through `toJSON`.
  const original = this[key];
  if (typeof original === "bigint") return { $bigint: String(original) };
  if (original instanceof Uint8Array) return { $bytes: base64.encode(original) };
  if (original instanceof Map) return { $map: [...original] };
  return original === undefined && Array.isArray(this) ? { $undefined: true } : value;
}

function untagValue(_: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if ("$bigint" in value) return BigInt(String(value.$bigint));
  if ("$bytes" in value) return base64.decode(String(value.$bytes));
  if ("$map" in value) return new Map(value.$map as [unknown, unknown][]);
  return "$undefined" in value ? undefined : value;
}
