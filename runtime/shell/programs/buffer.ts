import type { Signer } from "../../project/keypair.ts";
import { addressWithSeed, UPGRADEABLE_LOADER } from "../cluster/addresses.ts";
import { areEqual } from "../cluster/bytes.ts";
import * as loader from "../cluster/loader.ts";
import { send, sendAll, withPriorityFee } from "../cluster/send.ts";
import { createAccountWithSeed } from "../cluster/system-program.ts";
import { type Instruction, MAX_TRANSACTION_SIZE, transactionSize } from "../cluster/transaction.ts";
import type { CommandContext } from "../context.ts";

/** Well under the 150 blocks for which a blockhash lasts, since the in-browser chain makes a block of each one. */
const WRITES_AT_ONCE = 48;

/**
 * The account through which a program's code reaches the loader. Its address follows from the writer and the program,
 * so after any interruption, on any machine, the next deployment finds it and carries on.
 */
export class ProgramBuffer {
  readonly address: string;
  readonly #context: CommandContext;
  readonly #writer: Signer;
  readonly #seed: string;
  readonly #elf: Uint8Array;

  constructor(context: CommandContext, writer: Signer, program: string, elf: Uint8Array) {
    this.#context = context;
    this.#writer = writer;
    this.#seed = program.slice(0, 32);
    this.#elf = elf;
    this.address = addressWithSeed(writer.address, this.#seed, UPGRADEABLE_LOADER);
  }

  get size(): number {
    return loader.BUFFER_HEADER_SIZE + this.#elf.length;
  }

  async fetch(): Promise<loader.Code | undefined> {
    return loader.decodeBuffer(this.address, await this.#context.rpc.account(this.address));
  }

  /** The writes that would make `existing` hold the program. */
  missingWrites(existing: loader.Code | undefined): Instruction[] {
    const write = (offset: number, bytes: Uint8Array): Instruction =>
      loader.write(this.address, this.#writer, offset, bytes);
    const overhead = transactionSize(this.#writer, withPriorityFee(this.#context, [write(0, new Uint8Array())]));
    // The length of the data takes one more byte once it passes 127.
    const chunkSize = MAX_TRANSACTION_SIZE - overhead - 1;
    const current = this.#fits(existing) ? existing.bytes : new Uint8Array(this.#elf.length);
    const writes: Instruction[] = [];
    for (let offset = 0; offset < this.#elf.length; offset += chunkSize) {
      const chunk = this.#elf.subarray(offset, offset + chunkSize);
      if (!areEqual(chunk, current.subarray(offset, offset + chunkSize))) writes.push(write(offset, chunk));
    }
    return writes;
  }

  /** Leaves the buffer holding the program. `funding` goes along with the transaction that creates it. */
  async fill(existing: loader.Code | undefined, payer: Signer, funding: readonly Instruction[]): Promise<void> {
    const context = this.#context;
    const writes = this.missingWrites(existing);
    if (this.#fits(existing)) {
      context.note(`Resuming with buffer ${this.address}.`);
      if (funding.length > 0) await send(context, funding, payer);
    } else {
      if (existing) await send(context, [loader.close(this.address, payer.address, this.#writer)], payer);
      const account = {
        lamports: await context.rpc.rentExemption(this.size),
        size: this.size,
        owner: UPGRADEABLE_LOADER,
      };
      const create = createAccountWithSeed(payer, this.#writer, this.#seed, account);
      await send(context, [...funding, create, loader.initializeBuffer(this.address, this.#writer.address)], payer);
    }
    if (!context.isLocal)
      context.note(`Writing to buffer ${this.address}. If this is interrupted, deploy again to carry on.`);
    for (let done = 0; done < writes.length; done += WRITES_AT_ONCE) {
      context.host.terminal.progress?.({ label: "Deploying", fraction: done / writes.length });
      const batch = writes.slice(done, done + WRITES_AT_ONCE);
      await sendAll(
        context,
        batch.map((write) => [write]),
        this.#writer,
      );
      if (!context.isLocal) context.note(`Written: ${Math.floor((100 * (done + batch.length)) / writes.length)}%`);
    }
    context.host.terminal.progress?.(undefined);
  }

  #fits(existing: loader.Code | undefined): existing is loader.Code {
    return existing?.bytes.length === this.#elf.length;
  }
}
