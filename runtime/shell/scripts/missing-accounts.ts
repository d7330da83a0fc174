import { readText } from "../../project/files.ts";
import type { CommandContext } from "../context.ts";

/** Explains an account that a script names outright and the in-browser chain lacks: it most likely lives on devnet. */
export class MissingAccountNotes {
  readonly #context: CommandContext;
  readonly #literals: Set<string>;

  constructor(context: CommandContext, entries: readonly string[]) {
    const source = entries.map((path) => readText(context.files, path)).join("\n");
    const applies = context.isLocal && context.host.settings.get("chain.fetchMissingFrom") === "off";
    this.#context = context;
    this.#literals = new Set(applies ? source.match(/(?<=["'`])\w{32,44}(?=["'`])/g) : []);
  }

  /** Takes the address and the response of a `getAccountInfo`. */
  observe(address: string, response: string): void {
    if (!this.#literals.delete(address) || JSON.parse(response).result?.value !== null) return;
    this.#context.note(
      `    ${address} is not on the in-browser chain. \`solana clone ${address} --url devnet\` copies it from devnet, ` +
        "and `setting set chain.fetchMissingFrom devnet` does so for every account.",
    );
  }
}
