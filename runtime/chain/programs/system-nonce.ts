import { SYSTEM_PROGRAM, Sysvar } from "../addresses.ts";
import { U64_MAX } from "../bytes.ts";
import { InstructionFailure } from "../errors.ts";
import type { InstructionAccount } from "../instruction-account.ts";
import { accountAt, type Frame, type Invocation, requireAccounts, requireSysvar } from "../invocation.ts";
import {
  advancedNonce,
  decodeNonceState,
  durableNonce,
  encodeNonceState,
  type Nonce,
  type NonceState,
} from "../nonce.ts";
import { minimumBalance } from "../sysvars.ts";
import type { Address } from "../types.ts";

const BLOCKHASH_NOT_EXPIRED = { Custom: 7 };

function stateOf(account: InstructionAccount): NonceState {
  const state = decodeNonceState(account.data);
  if (!state) throw new InstructionFailure("InvalidAccountData");
  return state;
}

/** The checks that the nonce instructions share, each logging under the instruction's name. */
function openNonce(invocation: Invocation, frame: Frame, verb: string) {
  const [account] = frame.accounts;
  const refuse: Invocation["refuse"] = (error, reason) => invocation.refuse(error, `${verb} nonce account: ${reason}`);
  if (!account.isWritable) throw refuse("InvalidArgument", `Account ${account.address} must be writeable`);
  return {
    account,
    state: stateOf(account),
    invalidState: () => refuse("InvalidAccountData", `Account ${account.address} state is invalid`),
    requireSigner(address: Address, wording = "sign") {
      if (frame.accounts.some((signer) => signer.isSigner && signer.address === address)) return;
      throw refuse("MissingRequiredSignature", `Account ${address} must ${wording}`);
    },
    requireLamports(lamports: bigint) {
      if (account.lamports >= lamports) return;
      throw refuse("InsufficientFunds", `insufficient lamports ${account.lamports}, need ${lamports}`);
    },
    requireExpired(nonce: Nonce) {
      if (nonce.blockhash !== durableNonce(invocation.setup.blockhash)) return;
      throw refuse(BLOCKHASH_NOT_EXPIRED, "nonce can only advance once per slot");
    },
    save: (state: NonceState) => account.write(0, encodeNonceState(state)),
  };
}

export function advanceNonce(invocation: Invocation, frame: Frame): void {
  requireSysvar(frame, 1, Sysvar.recentBlockhashes);
  const { state, invalidState, requireSigner, requireExpired, save } = openNonce(invocation, frame, "Advance");
  if (!state.nonce) throw invalidState();
  requireSigner(state.nonce.authority, "be a signer");
  requireExpired(state.nonce);
  save(advancedNonce(state.nonce.authority, invocation.setup.blockhash));
}

export function withdrawFromNonce(invocation: Invocation, frame: Frame, lamports: bigint): void {
  const [, recipient] = requireAccounts(frame, 2);
  requireSysvar(frame, 2, Sysvar.recentBlockhashes);
  requireSysvar(frame, 3, Sysvar.rent);
  const { account, state, requireSigner, requireLamports, requireExpired, save } = openNonce(
    invocation,
    frame,
    "Withdraw",
  );
  if (!state.nonce) {
    requireLamports(lamports);
    requireSigner(account.address);
  } else if (lamports === account.lamports) {
    requireExpired(state.nonce);
    requireSigner(state.nonce.authority);
    save({ isLegacy: false, nonce: null });
  } else {
    const needed = lamports + minimumBalance(invocation.setup.rent, account.data.length);
    if (needed > U64_MAX) throw new InstructionFailure("InsufficientFunds");
    requireLamports(needed);
    requireSigner(state.nonce.authority);
  }
  account.addLamports(-lamports);
  recipient.addLamports(lamports);
}

export function initializeNonce(invocation: Invocation, frame: Frame, authority: Address): void {
  requireSysvar(frame, 1, Sysvar.recentBlockhashes);
  requireSysvar(frame, 2, Sysvar.rent);
  const { account, state, invalidState, requireLamports, save } = openNonce(invocation, frame, "Initialize");
  if (state.nonce) throw invalidState();
  requireLamports(minimumBalance(invocation.setup.rent, account.data.length));
  save(advancedNonce(authority, invocation.setup.blockhash));
}

export function authorizeNonce(invocation: Invocation, frame: Frame, authority: Address): void {
  requireAccounts(frame, 1);
  const { state, invalidState, requireSigner, save } = openNonce(invocation, frame, "Authorize");
  if (!state.nonce) throw invalidState();
  requireSigner(state.nonce.authority);
  save({ ...state, nonce: { ...state.nonce, authority } });
}

export function upgradeNonce(frame: Frame): void {
  const account = accountAt(frame, 0);
  if (account.owner !== SYSTEM_PROGRAM) throw new InstructionFailure("InvalidAccountOwner");
  if (!account.isWritable) throw new InstructionFailure("InvalidArgument");
  const { isLegacy, nonce } = stateOf(account);
  if (!isLegacy || !nonce) throw new InstructionFailure("InvalidArgument");
  account.write(
    0,
    encodeNonceState({ isLegacy: false, nonce: { ...nonce, blockhash: durableNonce(nonce.blockhash) } }),
  );
}
