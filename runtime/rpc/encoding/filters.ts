import * as v from "valibot";
import { decodeBase58 } from "../../chain/base58.ts";
import { decodeBase64, matchesAt } from "../../chain/bytes.ts";
import type { Account } from "../../chain/types.ts";
import { invalidParams } from "../json-rpc.ts";
import { count } from "../params.ts";
import { decodeTokenAccount } from "./token-state.ts";

const MAX_FILTERS = 4;
const MAX_COMPARED_BYTES = 128;
const MAX_ENCODED_LENGTH = 175;

export type AccountFilter = (account: Account) => boolean;

const filterSchema = v.union([
  v.literal("tokenAccountState"),
  v.object({ dataSize: count }),
  v.object({
    memcmp: v.object({
      offset: count,
      bytes: v.union([v.string(), v.array(v.pipe(count, v.maxValue(255)))]),
      encoding: v.nullish(v.picklist(["base58", "base64", "bytes", "binary"])),
    }),
  }),
]);

function compile(filter: v.InferOutput<typeof filterSchema>): AccountFilter {
  if (filter === "tokenAccountState") return (account) => decodeTokenAccount(account) !== null;
  if ("dataSize" in filter) return ({ data }) => data.length === filter.dataSize;
  const { offset, bytes: given, encoding } = filter.memcmp;
  if (given.length > MAX_ENCODED_LENGTH) throw invalidParams("Invalid param: DataTooLarge");
  const decode = encoding === "base64" ? decodeBase64 : decodeBase58;
  const bytes = typeof given === "string" ? decode(given) : Uint8Array.from(given);
  if (!bytes)
    throw invalidParams(`Invalid param: ${encoding === "base64" ? "Base64DecodeError" : "Base58DecodeError"}`);
  if (bytes.length > MAX_COMPARED_BYTES) throw invalidParams("Invalid param: DataTooLarge");
  return ({ data }) => offset + bytes.length <= data.length && matchesAt(data, offset, bytes);
}

export const accountFilters = v.pipe(
  v.nullish(v.array(filterSchema), []),
  v.transform((filters) => {
    if (filters.length > MAX_FILTERS) throw invalidParams(`Too many filters provided; max ${MAX_FILTERS}`);
    return filters.map(compile);
  }),
);

export function matchesFilters(account: Account, filters: AccountFilter[]): boolean {
  return filters.every((filter) => filter(account));
}
