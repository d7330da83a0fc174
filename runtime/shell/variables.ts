import { ensureProgramKeypair } from "../project/artifacts.ts";
import { UserError } from "../project/user-error.ts";
import type { SignatureInfo } from "./cluster/rpc-types.ts";
import type { CommandContext } from "./context.ts";
import { requirePrograms } from "./programs/select.ts";
import type { Word } from "./words.ts";

const VARIABLES = new Map<string, (context: CommandContext) => Promise<string> | string>([
  ["PROGRAM_ID", ({ files }) => ensureProgramKeypair(files, requirePrograms(files)[0].name).address],
  ["LAST_SIGNATURE", lastSignature],
  ["WALLET", (context) => context.signer().address],
]);

export const VARIABLE_NAMES: readonly string[] = [...VARIABLES.keys()].map((name) => `$${name}`);

export async function expandWord(word: Word, context: CommandContext): Promise<string> {
  let text = "";
  for (const part of word.parts) text += typeof part === "string" ? part : await variable(part.variable, context);
  return text;
}

function variable(name: string, context: CommandContext): Promise<string> | string {
  const read = VARIABLES.get(name);
  if (!read) throw new UserError(`$${name} is not set.`, `The variables are ${VARIABLE_NAMES.join(", ")}.`);
  return read(context);
}

async function lastSignature(context: CommandContext): Promise<string> {
  const options = { limit: 1, commitment: context.rpc.historyCommitment };
  const [latest] = await context.rpc.call<SignatureInfo[]>(
    "getSignaturesForAddress",
    context.signer().address,
    options,
  );
  if (!latest) throw new UserError("$LAST_SIGNATURE is not set: the wallet has made no transaction yet.");
  return latest.signature;
}
