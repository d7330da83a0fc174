import { type Cluster, NAMED_CLUSTERS, parseCluster } from "../project/clusters.ts";
import { readText } from "../project/files.ts";
import { Keypair, type Signer } from "../project/keypair.ts";
import { isOutsideProject, joinPath } from "../project/paths.ts";
import { UserError } from "../project/user-error.ts";
import { loadWorkspace } from "../project/workspace.ts";
import { isBase58 } from "./cluster/addresses.ts";
import { parseAmount, SOL_DECIMALS } from "./cluster/amounts.ts";
import type { ValueType } from "./command.ts";
import type { CommandContext } from "./context.ts";

export const text: ValueType<string> = { parse: (word) => word };

export const integer: ValueType<number> = {
  parse(word) {
    if (!/^\d{1,15}$/.test(word)) throw new UserError(`"${word}" is not a whole number.`);
    return Number(word);
  },
};

/** An amount of SOL, read as lamports. */
export const sol: ValueType<bigint> = { parse: (word) => parseAmount(word, SOL_DECIMALS) };

export function oneOf<const T extends string>(...choices: T[]): ValueType<T> {
  return {
    candidates: () => choices,
    parse(word) {
      const choice = choices.find((candidate) => candidate === word);
      if (!choice) throw new UserError(`"${word}" is not one of: ${choices.join(", ")}.`);
      return choice;
    },
  };
}

export const path: ValueType<string> = {
  parse(word) {
    const normal = joinPath(word.replaceAll("\\", "/"));
    if (isOutsideProject(normal) || /^([/~]|[A-Za-z]:)/.test(word))
      throw new UserError(`${word} is outside the project.`);
    return normal;
  },
  candidates({ files }, typed) {
    const entries = [...files.list(), ...files.listFolders().map((folder) => `${folder}/`)];
    return entries
      .filter((entry) => entry.startsWith(typed))
      .map((entry) => entry.slice(0, entry.indexOf("/", typed.length) + 1 || undefined));
  },
};

export const cluster: ValueType<Cluster> = {
  candidates: () => NAMED_CLUSTERS.map(({ name }) => name),
  parse(word) {
    const parsed = parseCluster(word);
    if (parsed) return parsed;
    const names = NAMED_CLUSTERS.map(({ name }) => name).join(", ");
    throw new UserError(`"${word}" is not a cluster.`, `Give an HTTP URL or one of: ${names}.`);
  },
};

export const programName: ValueType<string> = {
  parse: (word) => word,
  candidates: ({ files }) => loadWorkspace(files).programs.map(({ name }) => name),
};

export const signature: ValueType<string> = {
  candidates: () => ["$LAST_SIGNATURE"],
  parse(word) {
    if (!isBase58(word, 64)) throw new UserError(`"${word}" is not a transaction signature.`);
    return word;
  },
};

/** Where the Solana CLI keeps its default keypair. Here it names the wallet. */
export const DEFAULT_KEYPAIR_PATH = "~/.config/solana/id.json";

/** A keypair file of the project, or the name of a wallet account. */
export const signer: ValueType<Signer> = {
  candidates: (context, typed) => [
    ...context.host.wallet.accounts.map(({ name }) => name),
    ...(path.candidates?.(context, typed).filter((entry) => /(\/|\.json)$/.test(entry)) ?? []),
  ],
  parse(word, context) {
    const found = findSigner(word, context);
    if (!found) throw new UserError(`"${word}" is neither a keypair file of this project nor a wallet account.`);
    return found;
  },
};

/** An address, or anything that names a signer. */
export const address: ValueType<string> = {
  candidates: signer.candidates,
  parse(word, context) {
    const found = isBase58(word, 32) ? word : findSigner(word, context)?.address;
    if (!found) throw new UserError(`"${word}" is not an address, a keypair file or a wallet account.`);
    return found;
  },
};

function findSigner(word: string, context: CommandContext): Signer | undefined {
  if (word === DEFAULT_KEYPAIR_PATH) return context.signer();
  const account = context.host.wallet.accounts.find(({ name, keypair }) => name === word || keypair.address === word);
  if (account) return account.keypair;
  const file = readText(context.files, path.parse(word, context));
  return file === undefined ? undefined : Keypair.parse(file, word);
}
