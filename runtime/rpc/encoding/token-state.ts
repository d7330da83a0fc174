import { TOKEN_2022_PROGRAM, TOKEN_PROGRAM } from "../../chain/addresses.ts";
import { type ByteReader, tryDecode } from "../../chain/bytes.ts";
import type { Account, Address } from "../../chain/types.ts";

const MINT_SIZE = 82;
const ACCOUNT_SIZE = 165;
export const MULTISIG_SIZE = 355;
const AccountType = { mint: 1, account: 2 } as const;

export interface RawExtension {
  type: number;
  data: Uint8Array;
}

export interface Mint {
  mintAuthority: Address | null;
  supply: bigint;
  decimals: number;
  isInitialized: boolean;
  freezeAuthority: Address | null;
  extensions: RawExtension[];
}

export interface TokenAccount {
  mint: Address;
  owner: Address;
  amount: bigint;
  delegate: Address | null;
  state: number;
  /** The rent-exempt reserve of a wrapped SOL account. */
  nativeReserve: bigint | null;
  delegatedAmount: bigint;
  closeAuthority: Address | null;
  extensions: RawExtension[];
}

export function isTokenProgram(address: Address): boolean {
  return address === TOKEN_PROGRAM || address === TOKEN_2022_PROGRAM;
}

/** With extensions, both kinds are padded to the size of a token account and followed by a byte that tells them apart. */
function hasShape({ owner, data }: Account, size: number, type: number): boolean {
  return (
    isTokenProgram(owner) && (data.length === size || (data.length !== MULTISIG_SIZE && data[ACCOUNT_SIZE] === type))
  );
}

/** The value takes its room whether it is there or not. */
function fixedOption<T>(reader: ByteReader, read: () => T): T | null {
  const isPresent = reader.u32() !== 0;
  const value = read();
  return isPresent ? value : null;
}

function extensionsOf(data: Uint8Array): RawExtension[] {
  const extensions = tryDecode(data.subarray(ACCOUNT_SIZE + 1), (reader) => {
    const found: RawExtension[] = [];
    while (reader.remaining >= 4) {
      const type = reader.u16();
      if (type === 0) break;
      found.push({ type, data: reader.bytes(reader.u16()) });
    }
    return found;
  });
  return extensions ?? [];
}

/** Null unless the account is an initialised mint. */
export function decodeMint(account: Account | null): Mint | null {
  if (!account || !hasShape(account, MINT_SIZE, AccountType.mint)) return null;
  const mint = tryDecode(account.data, (r) => ({
    mintAuthority: fixedOption(r, () => r.address()),
    supply: r.u64(),
    decimals: r.u8(),
    isInitialized: r.bool(),
    freezeAuthority: fixedOption(r, () => r.address()),
    extensions: extensionsOf(account.data),
  }));
  return mint?.isInitialized ? mint : null;
}

/** Null unless the account is an initialised token account. */
export function decodeTokenAccount(account: Account | null): TokenAccount | null {
  if (!account || !hasShape(account, ACCOUNT_SIZE, AccountType.account)) return null;
  const token = tryDecode(account.data, (r) => ({
    mint: r.address(),
    owner: r.address(),
    amount: r.u64(),
    delegate: fixedOption(r, () => r.address()),
    state: r.u8(),
    nativeReserve: fixedOption(r, () => r.u64()),
    delegatedAmount: r.u64(),
    closeAuthority: fixedOption(r, () => r.address()),
    extensions: extensionsOf(account.data),
  }));
  return token && (token.state === 1 || token.state === 2) ? token : null;
}
