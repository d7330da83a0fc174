import type { ByteReader } from "../../chain/bytes.ts";
import type { Address } from "../../chain/types.ts";

/** An instruction's type, the names of its accounts (see `describeInstruction`), and the reader of its fields. */
export type InstructionForm = [type: string, accounts: string, read?: (reader: ByteReader) => object];

export function describeForm(
  form: InstructionForm | undefined,
  reader: ByteReader,
  accounts: Address[],
): object | null {
  return form ? describeInstruction(form[0], form[1], accounts, form[2]?.(reader)) : null;
}

/**
 * A parsed instruction, or null if it has too few accounts. `names` gives the accounts in order. If missing, `name?`
 * is null and `name??` is left out; `_` is always left out; `...name` takes the rest; and `name+` is an authority
 * that multisig signers may follow.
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
    } else if (name !== "_") info[name] = accounts[index] ?? (pattern.endsWith("??") ? undefined : null);
  }
  return { type, info };
}
