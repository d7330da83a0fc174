import * as v from "valibot";
import { encodeBase58 } from "../../chain/base58.ts";
import { encodeBase64 } from "../../chain/bytes.ts";
import type { Account, AccountSource, Address } from "../../chain/types.ts";
import { ErrorCode, RpcError } from "../json-rpc.ts";
import type { Ledger } from "../ledger/ledger.ts";
import { count } from "../params.ts";
import { parseAccountData } from "./parsed-accounts.ts";
import { decodeTokenAccount } from "./token-state.ts";

const MAX_BASE58_BYTES = 128;
const ZSTD_BLOCK_SIZE = 128 * 1024;

export const accountEncoding = v.picklist(["binary", "base58", "base64", "base64+zstd", "jsonParsed"]);

export const accountOptions = {
  encoding: v.nullish(accountEncoding),
  dataSlice: v.nullish(v.object({ offset: count, length: count })),
};

export type AccountOptions = v.InferOutput<v.ObjectSchema<typeof accountOptions, undefined>>;

/** A lenient encoding, for a notification, puts a complaint in place of data that is too long for base58. */
type Strictness = "strict" | "lenient";

export function encodeAccounts(
  ledger: Ledger,
  accounts: [Address, Account | null][],
  options: AccountOptions,
  strictness: Strictness = "strict",
): Promise<(object | null)[]> {
  const mints =
    options.encoding === "jsonParsed" ? accounts.flatMap(([, account]) => decodeTokenAccount(account)?.mint ?? []) : [];
  return ledger.compute(ledger.position(), [...new Set(mints)], (source) =>
    accounts.map(([address, account]) => account && encodeAccount(address, account, options, source, strictness)),
  );
}

export function encodeAccount(
  address: Address,
  account: Account,
  { encoding, dataSlice }: AccountOptions,
  source: AccountSource,
  strictness: Strictness = "strict",
): object {
  const { lamports, owner, executable, rentEpoch } = account;
  const bytes = dataSlice ? account.data.subarray(dataSlice.offset, dataSlice.offset + dataSlice.length) : account.data;
  const encodeData = () => {
    if (encoding === "jsonParsed") return parseAccountData(address, account, source) ?? [encodeBase64(bytes), "base64"];
    if (encoding === "base64") return [encodeBase64(bytes), encoding];
    if (encoding === "base64+zstd") return [encodeBase64(zstdFrame(bytes)), encoding];
    const isTooLong = bytes.length > MAX_BASE58_BYTES;
    if (isTooLong && strictness === "strict") {
      const message = `Encoded binary (base 58) data should be less than ${MAX_BASE58_BYTES} bytes, please use Base64 encoding.`;
      throw new RpcError(ErrorCode.invalidRequest, message);
    }
    const text = isTooLong ? "error: data too large for bs58 encoding" : encodeBase58(bytes);
    return encoding === "base58" ? [text, encoding] : text;
  };
  return { data: encodeData(), executable, lamports, owner, rentEpoch, space: account.data.length };
}

/** A valid Zstandard frame of uncompressed blocks: nothing here crosses a network, so there is nothing to save. */
function zstdFrame(bytes: Uint8Array): Uint8Array {
  const blocks = Math.max(1, Math.ceil(bytes.length / ZSTD_BLOCK_SIZE));
  const frame = new Uint8Array(6 + 3 * blocks + bytes.length);
  frame.set([0x28, 0xb5, 0x2f, 0xfd, 0x00, 0x38]);
  for (let i = 0; i < blocks; i++) {
    const block = bytes.subarray(i * ZSTD_BLOCK_SIZE, (i + 1) * ZSTD_BLOCK_SIZE);
    const header = (block.length << 3) | (i === blocks - 1 ? 1 : 0);
    const at = 6 + i * (3 + ZSTD_BLOCK_SIZE);
    frame.set([header, header >> 8, header >> 16], at);
    frame.set(block, at + 3);
  }
  return frame;
}
