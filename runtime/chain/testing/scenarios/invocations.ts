import {
  type AccountMeta,
  ComputeBudgetProgram,
  PublicKey,
  SystemProgram,
  type TransactionInstruction,
} from "@solana/web3.js";
import { INPUT_START } from "../../../sbpf/machine.ts";
import {
  BPF_LOADER,
  DEPRECATED_LOADER,
  ED25519_PROGRAM,
  SYSTEM_PROGRAM,
  Sysvar,
  UPGRADEABLE_LOADER,
} from "../../addresses.ts";
import { ByteWriter, NO_BYTES } from "../../bytes.ts";
import { PuppetScript, puppetProgram } from "../puppet.ts";
import { instruction, meta, type Scenario, type Scene } from "./scene.ts";

const SEED = Buffer.from("vault");
const PUPPETS = [
  { loader: UPGRADEABLE_LOADER, version: 3 },
  { loader: BPF_LOADER, version: 0 },
  { loader: DEPRECATED_LOADER, version: 0 },
] as const;

/** The puppets' addresses; the last has the oldest loader's input layout. */
export function puppets({ twin }: Scene): PublicKey[] {
  return PUPPETS.map(({ loader, version }, index) => {
    const key = new PublicKey(Buffer.alloc(32, index + 1));
    if (!twin.getAccount(key.toBase58())) twin.addProgram(key.toBase58(), puppetProgram(version), { loader });
    return key;
  });
}

/** Where an account is in a program's input, as far as the generator can know. */
interface Slot extends AccountMeta {
  key: number;
  owner: number;
  lamports: number;
  data: number;
  size: number;
}

/** Writes scripts in which puppets change accounts and call each other and the System program, mostly within the rules. */
class Director {
  private readonly programs: PublicKey[];

  constructor(private readonly scene: Scene) {
    this.programs = puppets(scene);
  }

  instruction(program: PublicKey, keys: AccountMeta[], depth: number): TransactionInstruction {
    const { random } = this.scene;
    const script = new PuppetScript();
    const slots = this.layOut(keys, program !== this.programs[2]);
    const owned = slots.filter((slot) => this.scene.get(slot.pubkey)?.owner === program.toBase58());
    for (let steps = 1 + random.below(3); steps > 0; steps--) {
      const slot = random.pick(owned.length > 0 && !random.oneIn(8) ? owned : slots);
      if (random.oneIn(2) && depth < 6) this.invoke(script, program, slots, depth);
      else this.act(script, slot, random.pick(slots));
    }
    return instruction(
      program,
      keys,
      script.finish(random.mostly(0n, [7n, BigInt(random.below(30)) << 32n, random.word()], 25)),
    );
  }

  private layOut(keys: AccountMeta[], isAligned: boolean): Slot[] {
    const slots: Slot[] = [];
    let at = INPUT_START + 8;
    for (const key of keys) {
      const size = this.scene.get(key.pubkey)?.data.length ?? 0;
      if (slots.some(({ pubkey }) => pubkey.equals(key.pubkey))) at += isAligned ? 8 : 1;
      else if (isAligned) {
        slots.push({ ...key, key: at + 8, owner: at + 40, lamports: at + 72, data: at + 88, size });
        at += 96 + 10_240 + Math.ceil(size / 8) * 8;
      } else {
        slots.push({ ...key, key: at + 3, lamports: at + 35, data: at + 51, owner: at + 51 + size, size });
        at += 92 + size;
      }
    }
    return slots;
  }

  private act(script: PuppetScript, slot: Slot, other: Slot): void {
    const { random } = this.scene;
    const word = (value: number | bigint) => new ByteWriter().u64(value).finish();
    const shift = ({ pubkey, lamports }: Slot, by: number) =>
      script.write(lamports, word((this.scene.get(pubkey)?.lamports ?? 0n) + BigInt(by)));
    const output = script.place(new Uint8Array(64));
    random.pick([
      () => script.write(slot.data, random.bytes(Math.min(slot.size, 8))),
      () => script.call("sol_memset_", slot.data, 0, slot.size),
      () => script.show(slot.key - 3, 100),
      () => script.write(slot.owner, random.pick(this.programs).toBytes()),
      () => {
        shift(slot, -5);
        shift(other, random.mostly(5, [4]));
      },
      () => {
        slot.size = random.mostly(Math.max(0, slot.size + random.below(17) - 8), [
          slot.size + 10_240,
          slot.size + 10_241,
        ]);
        script.write(slot.data - 8, word(slot.size));
      },
      () => script.call("sol_set_return_data", script.place(random.bytes(9)), random.mostly(9, [0, 1024, 1025])),
      () => {
        script.call("sol_get_return_data", output, random.below(12), output + random.mostly(16, [2]));
        script.call("sol_get_stack_height");
        script.show(output, 48);
      },
      () => {
        const [sizes, wide] = [script.words(0, 0), 3 * 2 ** 32 + 16_384];
        const index = random.below(2);
        for (let i = 0; i < 2; i++)
          script.call("sol_get_processed_sibling_instruction", index, sizes, output, wide + 2048, wide);
        script.show(sizes, 16);
        script.show(wide, 70);
      },
    ])();
  }

  private callee(program: PublicKey, slots: Slot[], depth: number): TransactionInstruction {
    const { random, payer } = this.scene;
    const [vault] = PublicKey.findProgramAddressSync([SEED], program);
    const accountPubkey = random.mostly(
      vault,
      slots.map(({ pubkey }) => pubkey),
      4,
    );
    const space = random.mostly(16, [0, 10_240, 10_241], 4);
    const keys = slots
      .filter(() => !random.oneIn(25))
      .map((slot) => meta(slot.pubkey, `${slot.isSigner ? "s" : ""}${slot.isWritable ? "w" : ""}`));
    if (random.oneIn(2))
      return this.instruction(random.mostly(program, this.programs, 2), [...keys, random.pick(slots)], depth + 1);
    return random.pick([
      () => SystemProgram.transfer({ fromPubkey: random.pick([payer, vault]), toPubkey: accountPubkey, lamports: 1e6 }),
      () => SystemProgram.transfer({ fromPubkey: payer, toPubkey: vault, lamports: 1e8 }),
      () =>
        SystemProgram.createAccount({
          fromPubkey: payer,
          newAccountPubkey: accountPubkey,
          lamports: 1e8,
          space,
          programId: program,
        }),
      () => SystemProgram.allocate({ accountPubkey, space }),
      () =>
        instruction(
          random.mostly(UPGRADEABLE_LOADER, [ED25519_PROGRAM, BPF_LOADER, payer.toBase58()], 2),
          [],
          [random.below(8), 0, 0, 0],
        ),
    ])();
  }

  private invoke(script: PuppetScript, program: PublicKey, slots: Slot[], depth: number): void {
    const { random } = this.scene;
    const { programId, keys, data } = this.scene.spoil(this.callee(program, slots, depth), 10);
    const [, bump] = PublicKey.findProgramAddressSync([SEED], program);
    const seeds = random.mostly(
      [SEED, Uint8Array.of(bump)],
      [[SEED], [random.bytes(33)], random.list(17, () => NO_BYTES)],
      25,
    );
    const signers = random.list(random.mostly(1, [0, 17], 25), () => [script.slices(seeds), seeds.length]);
    const infos = slots.filter(() => !random.oneIn(60));
    const wrong = (value: number) => random.mostly(value, [value + 8, value + 1, 0], 600);
    const flag = (value: boolean) => random.mostly(Number(value), [2], 300);
    const trailing = [script.words(...signers.flat()), signers.length];

    if (random.oneIn(2)) {
      const metas = keys.flatMap((key) => [
        script.place(key.pubkey.toBytes()),
        flag(key.isWritable) + 256 * flag(key.isSigner),
      ]);
      const call = script.words(
        script.place(programId.toBytes()),
        script.words(...metas),
        keys.length,
        script.place(data),
        data.length,
      );
      const array = script.words(
        ...infos.flatMap((s) => [s.key, s.lamports, s.size, s.data, s.owner, 0, 0].map(wrong)),
      );
      script.call("sol_invoke_signed_c", wrong(call), wrong(array), infos.length, ...trailing);
      script.show(array, 56 * Math.min(3, infos.length));
    } else {
      const metas = script.place(
        keys.flatMap((key) => [...key.pubkey.toBytes(), flag(key.isSigner), flag(key.isWritable)]),
      );
      const header = [metas, 0, keys.length, script.place(data), 0, data.length].reduce(
        (writer, value) => writer.u64(value),
        new ByteWriter(),
      );
      const cell = (...values: number[]) => script.words(1, 1, 0, ...values.map(wrong));
      const array = script.words(
        ...infos.flatMap((s) => [s.key, cell(s.lamports), cell(s.data, s.size), s.owner, 0, 0].map(wrong)),
      );
      script.call(
        "sol_invoke_signed_rust",
        script.place(header.bytes(programId.toBytes()).finish()),
        array,
        infos.length,
        ...trailing,
      );
    }
    script.show(random.pick(slots).lamports, 32);
  }
}

export const invocations: Scenario = (scene) => {
  const { random, payer, twin } = scene;
  const programs = puppets(scene);
  const director = new Director(scene);
  const owned = programs.map((program) =>
    scene.account({ owner: program.toBase58(), data: random.bytes(random.pick([0, 5, 16, 600])) }),
  );
  const vaults = programs.map((program) => PublicKey.findProgramAddressSync([SEED], program)[0]);
  for (const vault of vaults) twin.setAccount(vault.toBase58(), {});

  for (let i = 0; i < 8; i++) {
    const top = () => {
      const writable = [...owned, ...vaults].map((key) => meta(key, random.mostly("w", [""], 15)));
      const readOnly = [...programs, SYSTEM_PROGRAM, random.pick([Sysvar.instructions, UPGRADEABLE_LOADER])].map(
        (key) => meta(key),
      );
      return director.instruction(
        random.mostly(programs[0], programs, 2),
        [meta(payer, "sw"), ...writable, ...readOnly],
        1,
      );
    };
    const budget = [ComputeBudgetProgram.setComputeUnitLimit({ units: random.mostly(4e5, [random.below(5000)]) })];
    if (random.oneIn(5)) budget.push(ComputeBudgetProgram.requestHeapFrame({ bytes: 65_536 + 1024 }));
    const instructions = random.list(random.mostly(1, [2], 4), top);
    if (instructions.every(({ data }) => data.length < 16_000)) scene.send([...budget, ...instructions]);
  }
};
