import { type AccountMeta, PublicKey, TransactionInstruction } from "@solana/web3.js";
import type { Random } from "../../../sbpf/testing/random.ts";
import type { Account, Address, TransactionResult } from "../../types.ts";
import type { TwinChain } from "../twin-chain.ts";
import { unsignedWire, type WireOptions } from "../wire.ts";

/** Sends a few related transactions, valid and invalid. */
export type Scenario = (scene: Scene) => void;

type Key = PublicKey | Address;

export const meta = (key: Key, flags = ""): AccountMeta => ({
  pubkey: new PublicKey(key),
  isSigner: flags.includes("s"),
  isWritable: flags.includes("w"),
});

export function instruction(program: Key, keys: AccountMeta[], data: ArrayLike<number> = []): TransactionInstruction {
  return new TransactionInstruction({
    programId: new PublicKey(program),
    keys,
    data: Buffer.from(Uint8Array.from(data)),
  });
}

/** One scenario's own keys and payer, on a twin chain that other scenarios share. */
export class Scene {
  readonly results: TransactionResult[] = [];
  readonly keys: PublicKey[] = [];
  readonly payer: PublicKey;

  constructor(
    readonly twin: TwinChain,
    readonly random: Random,
  ) {
    this.payer = this.account({ lamports: 10n ** 13n });
  }

  /** A new address with nothing at it. */
  key(): PublicKey {
    const key = new PublicKey(this.random.bytes(32));
    this.keys.push(key);
    return key;
  }

  account(fields: Partial<Account>): PublicKey {
    const key = this.key();
    this.twin.setAccount(key.toBase58(), { lamports: 10n ** 10n, ...fields });
    return key;
  }

  get(key: PublicKey): Account | null {
    return this.twin.getAccount(key.toBase58());
  }

  nextSlot(): void {
    this.twin.warpToSlot(this.twin.chain.getClock().slot + 1n);
  }

  /** Once in `odds` times, gives the instruction a mistake of the kind that a client could make. */
  spoil(original: TransactionInstruction, odds = 4): TransactionInstruction {
    const { random } = this;
    if (!random.oneIn(odds)) return original;
    const keys = original.keys.map((key) => ({ ...key }));
    const target = keys.length > 0 ? random.pick(keys) : meta(this.payer);
    let data: Uint8Array = original.data;
    random.pick([
      () => keys.splice(random.below(keys.length)),
      () => Object.assign(target, { isSigner: !target.isSigner }),
      () => Object.assign(target, { isWritable: !target.isWritable }),
      () => Object.assign(target, { pubkey: random.pick(this.keys) }),
      () => Object.assign(target, { pubkey: random.pick([target, ...keys]).pubkey }),
      () => {
        data = random.damage(data);
      },
    ])();
    return instruction(original.programId, keys, data);
  }

  wire(instructions: TransactionInstruction[], options: Partial<WireOptions> = {}): Uint8Array {
    return unsignedWire(instructions, {
      payer: this.payer.toBase58(),
      blockhash: this.twin.latestBlockhash(),
      ...options,
    });
  }

  sendWire(wire: Uint8Array): TransactionResult {
    const result = this.twin.send(wire);
    this.results.push(result);
    return result;
  }

  send(instructions: TransactionInstruction[], options?: Partial<WireOptions>): TransactionResult {
    return this.sendWire(this.wire(instructions, options));
  }
}
