import type { Address } from "../../chain/types.ts";

/**
 * A parsed instruction, or null if it has too few accounts. `names` gives the accounts in order: `name?` may be
 * missing, `_` is left out, `...name` takes the rest, and `name+` is an authority that multisig signers may follow.
 */
export function describeInstruction(
  type: string,
  names: string,
  accounts: Address[],
  fields: object = {},
): object | null {
  const info: Record<string, unknown> = { ...fields };
  for (const [index, pattern] of names.split(" ").filter(Boolean).entries()) {
    const name = pattern.replace(/\W/g, "");
    if (index >= accounts.length && !pattern.endsWith("?")) return null;
    if (pattern.startsWith("...")) info[name] = accounts.slice(index);
    else if (pattern.endsWith("+") && accounts.length > index + 1) {
      info[`multisig${name[0].toUpperCase()}${name.slice(1)}`] = accounts[index];
      info.signers = accounts.slice(index + 1);
    } else if (name !== "_") info[name] = accounts[index] ?? null;
  }
  return { type, info };
}
