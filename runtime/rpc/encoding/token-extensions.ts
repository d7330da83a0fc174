import { SYSTEM_PROGRAM } from "../../chain/addresses.ts";
import { type ByteReader, encodeBase64, isZeroed, tryDecode } from "../../chain/bytes.ts";
import type { Address } from "../../chain/types.ts";
import type { RawExtension } from "./token-state.ts";

export const ACCOUNT_STATES = ["uninitialized", "initialized", "frozen"];

/** An address that is absent when all its bytes are zero. */
export function nonZeroAddress(reader: ByteReader): Address | null {
  const address = reader.address();
  return address === SYSTEM_PROGRAM ? null : address;
}

export const borshString = (r: ByteReader) => r.string(r.u32());
export const i16 = (r: ByteReader) => (r.u16() << 16) >> 16;
const truth = (r: ByteReader) => r.u8() !== 0;
const base64 = (r: ByteReader, size: number) => encodeBase64(r.bytes(size));
const transferFee = (r: ByteReader) => ({ epoch: r.u64(), maximumFee: r.u64(), transferFeeBasisPoints: r.u16() });
const pointer = (field: string) => (r: ByteReader) => ({ authority: nonZeroAddress(r), [field]: nonZeroAddress(r) });

function elGamalKey(reader: ByteReader): string | null {
  const key = reader.bytes(32);
  return isZeroed(key) ? null : encodeBase64(key);
}

export const readInterest = (r: ByteReader) => ({
  rateAuthority: nonZeroAddress(r),
  initializationTimestamp: r.i64(),
  preUpdateAverageRate: i16(r),
  lastUpdateTimestamp: r.i64(),
  currentRate: i16(r),
});

export const readScale = (r: ByteReader) => ({
  authority: nonZeroAddress(r),
  multiplier: String(r.f64()),
  newMultiplierEffectiveTimestamp: r.i64(),
  newMultiplier: String(r.f64()),
});

/** By their numbers in Token-2022, each with the reader of its state, if it has any. */
const EXTENSIONS: Record<string, ((reader: ByteReader) => object) | null> = {
  uninitialized: null,
  transferFeeConfig: (r) => ({
    transferFeeConfigAuthority: nonZeroAddress(r),
    withdrawWithheldAuthority: nonZeroAddress(r),
    withheldAmount: r.u64(),
    olderTransferFee: transferFee(r),
    newerTransferFee: transferFee(r),
  }),
  transferFeeAmount: (r) => ({ withheldAmount: r.u64() }),
  mintCloseAuthority: (r) => ({ closeAuthority: nonZeroAddress(r) }),
  confidentialTransferMint: (r) => ({
    authority: nonZeroAddress(r),
    autoApproveNewAccounts: truth(r),
    auditorElgamalPubkey: elGamalKey(r),
  }),
  confidentialTransferAccount: (r) => ({
    approved: truth(r),
    elgamalPubkey: base64(r, 32),
    pendingBalanceLo: base64(r, 64),
    pendingBalanceHi: base64(r, 64),
    availableBalance: base64(r, 64),
    decryptableAvailableBalance: base64(r, 36),
    allowConfidentialCredits: truth(r),
    allowNonConfidentialCredits: truth(r),
    pendingBalanceCreditCounter: r.u64(),
    maximumPendingBalanceCreditCounter: r.u64(),
    expectedPendingBalanceCreditCounter: r.u64(),
    actualPendingBalanceCreditCounter: r.u64(),
  }),
  defaultAccountState: (r) => ({ accountState: ACCOUNT_STATES[r.u8()] ?? ACCOUNT_STATES[0] }),
  immutableOwner: null,
  memoTransfer: (r) => ({ requireIncomingTransferMemos: truth(r) }),
  nonTransferable: null,
  interestBearingConfig: readInterest,
  cpiGuard: (r) => ({ lockCpi: truth(r) }),
  permanentDelegate: (r) => ({ delegate: nonZeroAddress(r) }),
  nonTransferableAccount: null,
  transferHook: pointer("programId"),
  transferHookAccount: (r) => ({ transferring: truth(r) }),
  confidentialTransferFeeConfig: (r) => ({
    authority: nonZeroAddress(r),
    withdrawWithheldAuthorityElgamalPubkey: elGamalKey(r),
    harvestToMintEnabled: truth(r),
    withheldAmount: base64(r, 64),
  }),
  confidentialTransferFeeAmount: (r) => ({ withheldAmount: base64(r, 64) }),
  metadataPointer: pointer("metadataAddress"),
  tokenMetadata: (r) => ({
    updateAuthority: nonZeroAddress(r),
    mint: r.address(),
    name: borshString(r),
    symbol: borshString(r),
    uri: borshString(r),
    additionalMetadata: r.list(r.u32(), () => [borshString(r), borshString(r)]),
  }),
  groupPointer: pointer("groupAddress"),
  tokenGroup: (r) => ({ updateAuthority: nonZeroAddress(r), mint: r.address(), size: r.u64(), maxSize: r.u64() }),
  groupMemberPointer: pointer("memberAddress"),
  tokenGroupMember: (r) => ({ mint: r.address(), group: r.address(), memberNumber: r.u64() }),
  confidentialMintBurn: (r) => ({
    confidentialSupply: base64(r, 64),
    decryptableSupply: base64(r, 36),
    supplyElgamalPubkey: base64(r, 32),
    pendingBurn: base64(r, 64),
  }),
  scaledUiAmountConfig: readScale,
  pausableConfig: (r) => ({ authority: nonZeroAddress(r), paused: truth(r) }),
  pausableAccount: null,
  permissionedBurnConfig: (r) => ({ authority: nonZeroAddress(r) }),
};

export const EXTENSION_NAMES = Object.keys(EXTENSIONS);

export function parseExtension({ type, data }: RawExtension): { extension: string; state?: object } {
  const extension = EXTENSION_NAMES[type];
  const read = EXTENSIONS[extension];
  if (read === null) return { extension };
  const state = read && tryDecode(data, read);
  return state ? { extension, state } : { extension: "unparseableExtension" };
}
