import {
  LOOKUP_TABLE_PROGRAM,
  STAKE_PROGRAM,
  SYSTEM_PROGRAM,
  SYSVAR_OWNER,
  Sysvar,
  TOKEN_2022_PROGRAM,
  TOKEN_PROGRAM,
  UPGRADEABLE_LOADER,
} from "../../chain/addresses.ts";
import { ByteReader, encodeBase64, tryDecode } from "../../chain/bytes.ts";
import { BUFFER_HEADER_SIZE, decodeLoaderState, PROGRAM_DATA_HEADER_SIZE } from "../../chain/loader-state.ts";
import { decodeLookupTable } from "../../chain/lookup-table.ts";
import { decodeNonceState } from "../../chain/nonce.ts";
import * as sysvars from "../../chain/sysvars.ts";
import type { Account, AccountSource, Address } from "../../chain/types.ts";
import { parseTokenProgramAccount } from "./token-accounts.ts";

type Parser = (account: Account, accounts: AccountSource, address: Address) => object | null;

const feeCalculator = (lamports: bigint) => ({ lamportsPerSignature: `${lamports}` });

const parseNonce: Parser = ({ data }) => {
  const nonce = decodeNonceState(data)?.nonce;
  if (!nonce) return null;
  const { authority, blockhash, lamportsPerSignature } = nonce;
  return { type: "initialized", info: { authority, blockhash, feeCalculator: feeCalculator(lamportsPerSignature) } };
};

const parseLoader: Parser = ({ data }) => {
  const state = decodeLoaderState(data);
  if (!state) return null;
  const { type, ...info } = state;
  if (state.type === "uninitialized") return { type };
  if (state.type === "program") return { type, info };
  const header = (type === "buffer" ? BUFFER_HEADER_SIZE : PROGRAM_DATA_HEADER_SIZE) - (state.authority ? 0 : 32);
  return { type, info: { ...info, data: [encodeBase64(data.subarray(header)), "base64"] } };
};

const parseLookupTable: Parser = ({ data }) => {
  const table = decodeLookupTable(data);
  if (!table) return tryDecode(data, (r) => r.u32()) === 0 ? { type: "uninitialized" } : null;
  const reader = new ByteReader(table.addresses);
  const info = {
    deactivationSlot: `${table.deactivationSlot}`,
    lastExtendedSlot: `${table.lastExtendedSlot}`,
    lastExtendedSlotStartIndex: table.lastExtendedSlotStartIndex,
    authority: table.authority ?? undefined,
    addresses: reader.list(table.addresses.length / 32, () => reader.address()),
  };
  return { type: "lookupTable", info };
};

const parseStake: Parser = ({ data }) =>
  tryDecode(data, (r) => {
    const type = ["uninitialized", "initialized", "delegated", "rewardsPool"][r.u32()];
    if (type !== "initialized" && type !== "delegated") return type ? { type } : null;
    const meta = {
      rentExemptReserve: `${r.u64()}`,
      authorized: { staker: r.address(), withdrawer: r.address() },
      lockup: { unixTimestamp: r.i64(), epoch: r.u64(), custodian: r.address() },
    };
    if (type === "initialized") return { type, info: { meta, stake: null } };
    const delegation = {
      voter: r.address(),
      stake: `${r.u64()}`,
      activationEpoch: `${r.u64()}`,
      deactivationEpoch: `${r.u64()}`,
      warmupCooldownRate: r.f64(),
    };
    return { type, info: { meta, stake: { delegation, creditsObserved: r.u64() } } };
  });

const SYSVAR_PARSERS: Partial<Record<keyof typeof Sysvar, (data: Uint8Array) => object>> = {
  clock: sysvars.clockSysvar.decode,
  epochSchedule: sysvars.epochScheduleSysvar.decode,
  slotHashes: sysvars.slotHashesSysvar.decode,
  fees: (data) => ({ feeCalculator: feeCalculator(new ByteReader(data).u64()) }),
  lastRestartSlot: (data) => ({ lastRestartSlot: sysvars.lastRestartSlotSysvar.decode(data) }),
  rent(data) {
    const rent = sysvars.rentSysvar.decode(data);
    // Clients from before the rent's fields were merged read the old ones.
    return {
      ...rent,
      lamportsPerByteYear: `${rent.lamportsPerByteYear}`,
      lamportsPerByte: `${rent.lamportsPerByteYear}`,
    };
  },
  recentBlockhashes: (data) =>
    sysvars.recentBlockhashesSysvar
      .decode(data)
      .map((blockhash) => ({ blockhash, feeCalculator: feeCalculator(sysvars.LAMPORTS_PER_SIGNATURE) })),
  stakeHistory: (data) =>
    sysvars.stakeHistorySysvar.decode(data).map(({ epoch, ...stakeHistory }) => ({ epoch, stakeHistory })),
  epochRewards(data) {
    const { totalPoints, totalRewards, distributedRewards, ...rest } = sysvars.epochRewardsSysvar.decode(data);
    return {
      ...rest,
      totalPoints: `${totalPoints}`,
      totalRewards: `${totalRewards}`,
      distributedRewards: `${distributedRewards}`,
    };
  },
};

const parseSysvar: Parser = ({ data }, _accounts, address) => {
  const [type, parse] =
    Object.entries(SYSVAR_PARSERS).find(([name]) => Sysvar[name as keyof typeof Sysvar] === address) ?? [];
  return parse ? tryDecode(data, () => ({ type, info: parse(data) })) : null;
};

const PARSERS: ReadonlyMap<Address, [program: string, parse: Parser]> = new Map([
  [SYSTEM_PROGRAM, ["nonce", parseNonce]],
  [TOKEN_PROGRAM, ["spl-token", parseTokenProgramAccount]],
  [TOKEN_2022_PROGRAM, ["spl-token-2022", parseTokenProgramAccount]],
  [UPGRADEABLE_LOADER, ["bpf-upgradeable-loader", parseLoader]],
  [LOOKUP_TABLE_PROGRAM, ["address-lookup-table", parseLookupTable]],
  [STAKE_PROGRAM, ["stake", parseStake]],
  [SYSVAR_OWNER, ["sysvar", parseSysvar]],
]);

/** The `jsonParsed` form of an account's data, or null if it has none. */
export function parseAccountData(address: Address, account: Account, accounts: AccountSource): object | null {
  const [program, parse] = PARSERS.get(account.owner) ?? [];
  const parsed = parse?.(account, accounts, address);
  return parsed ? { program, parsed, space: account.data.length } : null;
}
