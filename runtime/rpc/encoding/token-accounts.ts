import { SYSTEM_PROGRAM } from "../../chain/addresses.ts";
import { type ByteReader, tryDecode } from "../../chain/bytes.ts";
import { clockSysvar, readSysvar } from "../../chain/sysvars.ts";
import type { Account, AccountChange, AccountSource } from "../../chain/types.ts";
import type { TokenAmount, TokenBalance } from "../ledger/format.ts";
import { ACCOUNT_STATES, EXTENSION_NAMES, parseExtension, readInterest, readScale } from "./token-extensions.ts";
import { decodeMint, decodeTokenAccount, type Mint, MULTISIG_SIZE, type RawExtension } from "./token-state.ts";

const SECONDS_PER_YEAR = 60 * 60 * 24 * 365.24;

const trimmed = (decimal: string) => (decimal.includes(".") ? decimal.replace(/\.?0*$/, "") : decimal);

export function plainAmount(amount: bigint, decimals: number): TokenAmount {
  const digits = amount.toString().padStart(decimals + 1, "0");
  const point = digits.length - decimals;
  return {
    amount: amount.toString(),
    decimals,
    uiAmount: decimals < 20 ? Number(amount) / 10 ** decimals : null,
    uiAmountString: trimmed(`${digits.slice(0, point)}.${digits.slice(point)}`),
  };
}

/** An amount as its mint shows it now, with any interest or scale. */
export function tokenAmount(amount: bigint, mint: Mint, accounts: AccountSource): TokenAmount {
  const extension = <T>(name: string, read: (reader: ByteReader) => T) => {
    const found = mint.extensions.find(({ type }) => EXTENSION_NAMES[type] === name);
    return found && tryDecode(found.data, read);
  };
  const interest = extension("interestBearingConfig", readInterest);
  const scale = extension("scaledUiAmountConfig", readScale);
  const plain = plainAmount(amount, mint.decimals);
  if (!interest && !scale) return plain;

  const now = readSysvar(accounts, clockSysvar).unixTimestamp;
  const growth = (rate: number, seconds: bigint) => Math.exp((rate * Number(seconds)) / SECONDS_PER_YEAR / 10_000);
  let units = Number(amount);
  if (interest) {
    units *= growth(interest.preUpdateAverageRate, interest.lastUpdateTimestamp - interest.initializationTimestamp);
    units *= growth(interest.currentRate, now - interest.lastUpdateTimestamp);
  } else if (scale) {
    units = Math.trunc(
      units * Number(now >= scale.newMultiplierEffectiveTimestamp ? scale.newMultiplier : scale.multiplier),
    );
  }
  const uiAmountString = trimmed((units / 10 ** mint.decimals).toFixed(Math.min(mint.decimals, 100)));
  return { ...plain, uiAmount: Number(uiAmountString), uiAmountString };
}

const parseExtensions = (extensions: RawExtension[]) =>
  extensions.length > 0 ? extensions.map(parseExtension) : undefined;

/** The `jsonParsed` form of a token account, mint or multisig. A token account needs its mint to exist. */
export function parseTokenProgramAccount(account: Account, accounts: AccountSource): object | null {
  const token = decodeTokenAccount(account);
  if (token) {
    const mint = decodeMint(accounts(token.mint));
    if (!mint) return null;
    const info = {
      mint: token.mint,
      owner: token.owner,
      tokenAmount: tokenAmount(token.amount, mint, accounts),
      delegate: token.delegate ?? undefined,
      state: ACCOUNT_STATES[token.state],
      isNative: token.nativeReserve !== null,
      rentExemptReserve: token.nativeReserve === null ? undefined : tokenAmount(token.nativeReserve, mint, accounts),
      delegatedAmount: token.delegate ? tokenAmount(token.delegatedAmount, mint, accounts) : undefined,
      closeAuthority: token.closeAuthority ?? undefined,
      extensions: parseExtensions(token.extensions),
    };
    return { type: "account", info };
  }
  const mint = decodeMint(account);
  if (mint)
    return { type: "mint", info: { ...mint, supply: `${mint.supply}`, extensions: parseExtensions(mint.extensions) } };
  if (account.data.length !== MULTISIG_SIZE) return null;
  const info = tryDecode(account.data, (r) => ({
    numRequiredSigners: r.u8(),
    numValidSigners: r.u8(),
    isInitialized: r.bool(),
    signers: r.list(11, () => r.address()).filter((signer) => signer !== SYSTEM_PROGRAM),
  }));
  return info?.isInitialized ? { type: "multisig", info } : null;
}

export function tokenBalances(
  changes: AccountChange[],
  side: "before" | "after",
  accounts: AccountSource,
): TokenBalance[] {
  return changes.flatMap(({ [side]: account }, accountIndex) => {
    const token = decodeTokenAccount(account);
    if (!token || !account) return [];
    const mintChange = changes.find(({ address }) => address === token.mint);
    const mint = decodeMint(mintChange ? mintChange[side] : accounts(token.mint));
    if (!mint) return [];
    const uiTokenAmount = plainAmount(token.amount, mint.decimals);
    return { accountIndex, mint: token.mint, owner: token.owner, programId: account.owner, uiTokenAmount };
  });
}
