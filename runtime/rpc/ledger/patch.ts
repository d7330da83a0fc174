import type { Account, AccountChange } from "../../chain/types.ts";
import type { AccountImage, Patch } from "./format.ts";

/** An account this small is kept whole, so that its past can be read from one entry. */
const WHOLE_ACCOUNT_LIMIT = 1024;

export function makePatch({ address, before, after }: AccountChange): Patch {
  let [prefix, suffix] = [0, 0];
  if (before && after && before.data.length > WHOLE_ACCOUNT_LIMIT) {
    const [a, b] = [before.data, after.data];
    const shorter = Math.min(a.length, b.length);
    while (prefix < shorter && a[prefix] === b[prefix]) prefix++;
    while (prefix + suffix < shorter && a[a.length - 1 - suffix] === b[b.length - 1 - suffix]) suffix++;
  }
  const image = (account: Account | null): AccountImage | null => {
    if (!account) return null;
    const { data, ...fields } = account;
    let end = data.length - suffix;
    while (end > prefix && data[end - 1] === 0) end--;
    return { ...fields, size: data.length, bytes: data.slice(prefix, end) };
  };
  return { address, before: image(before), after: image(after), prefix, suffix };
}

/** Whether the patch gives either side without the other. */
export function isWhole({ prefix, suffix }: Patch): boolean {
  return prefix === 0 && suffix === 0;
}

/** One side of a patch, given the account on its other side. */
export function applyPatch(patch: Patch, side: "before" | "after", other: Account | null): Account | null {
  const image = patch[side];
  if (!image) return null;
  const { size, bytes, ...fields } = image;
  const data = new Uint8Array(size);
  data.set(bytes, patch.prefix);
  if (other) {
    data.set(other.data.subarray(0, patch.prefix));
    data.set(other.data.subarray(other.data.length - patch.suffix), size - patch.suffix);
  }
  return { ...fields, data };
}
