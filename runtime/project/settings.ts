import * as v from "valibot";
import { type Cluster, IN_BROWSER, NAMED_CLUSTERS, parseCluster } from "./clusters.ts";
import type { KeyValueStorage } from "./storage.ts";
import { StoredValue } from "./stored-value.ts";
import { UserError } from "./user-error.ts";

/** One declaration serves the `setting` command and the settings panel. Values are text. */
export interface SettingDefinition {
  readonly id: string;
  readonly description: string;
  readonly initial: string;
  readonly choices: readonly string[];
  /** For a setting that takes more than its choices. */
  readonly other?: { readonly description: string; accepts(value: string): boolean };
}

const RUNTIME_SETTINGS: readonly SettingDefinition[] = [
  {
    id: "connection.endpoint",
    description: "The cluster that commands and scripts use",
    initial: IN_BROWSER.name,
    choices: NAMED_CLUSTERS.map((cluster) => cluster.name),
    other: { description: "a URL", accepts: (value) => parseCluster(value) !== undefined },
  },
  {
    id: "connection.commitment",
    description: "How settled a transaction must be to count",
    initial: "confirmed",
    choices: ["processed", "confirmed", "finalized"],
  },
  {
    id: "connection.priorityFee",
    description: "The price of a compute unit on a real cluster, in micro-lamports",
    initial: "0",
    choices: ["0"],
    other: { description: "a whole number", accepts: (value) => /^\d{1,15}$/.test(value) },
  },
  {
    id: "chain.fetchMissingFrom",
    description: "The cluster from which the in-browser chain copies accounts that it lacks",
    initial: "off",
    choices: ["off", "devnet", "testnet", "mainnet"],
    other: { description: "a URL", accepts: (value) => parseCluster(value)?.url !== undefined },
  },
];

const storedSettings = v.object({ version: v.literal(1), values: v.record(v.string(), v.string()) });

export class Settings {
  readonly definitions: readonly SettingDefinition[];
  readonly #stored: StoredValue<v.InferOutput<typeof storedSettings>>;

  /** `hostSettings` are those that only the host acts on, such as the editor's. */
  constructor(storage: KeyValueStorage, hostSettings: readonly SettingDefinition[] = []) {
    this.definitions = [...RUNTIME_SETTINGS, ...hostSettings];
    this.#stored = new StoredValue(storage, "tidepool.settings", storedSettings, { version: 1, values: {} });
  }

  get cluster(): Cluster {
    return parseCluster(this.get("connection.endpoint")) ?? IN_BROWSER;
  }

  get(id: string): string {
    const { initial } = this.#definition(id);
    return this.#stored.get().values[id] ?? initial;
  }

  set(id: string, value: string): void {
    const { choices, other } = this.#definition(id);
    if (!choices.includes(value) && !other?.accepts(value)) {
      const allowed = other ? [...choices, other.description] : choices;
      throw new UserError(`"${value}" is not a value of ${id}.`, `Choose from: ${allowed.join(", ")}.`);
    }
    this.#stored.set({ version: 1, values: { ...this.#stored.get().values, [id]: value } });
  }

  subscribe(listener: () => void): () => void {
    return this.#stored.subscribe(listener);
  }

  #definition(id: string): SettingDefinition {
    const definition = this.definitions.find((candidate) => candidate.id === id);
    if (!definition) throw new UserError(`There is no setting "${id}".`, "`setting list` shows them all.");
    return definition;
  }
}
