import { ComputeBudgetProgram, PublicKey, SystemProgram, type TransactionInstruction } from "@solana/web3.js";
import type { SbpfVersion } from "../../../sbpf/executable.ts";
import { assemble } from "../../../sbpf/testing/assembler.ts";
import { randomProgram } from "../../../sbpf/testing/random-program.ts";
import { MEMO_PROGRAM, SYSTEM_PROGRAM, Sysvar, UPGRADEABLE_LOADER } from "../../addresses.ts";
import { ByteWriter } from "../../bytes.ts";
import { BUFFER_HEADER_SIZE, deriveProgramDataAddress, encodeLoaderState } from "../../loader-state.ts";
import { bundledPrograms } from "../programs.ts";
import { instruction, meta, type Scenario, type Scene } from "./scene.ts";

const VERSIONS: SbpfVersion[] = [0, 1, 2, 3];
const limit = (units: number) => ComputeBudgetProgram.setComputeUnitLimit({ units });

export const generatedPrograms: Scenario = (scene) => {
  const { random } = scene;
  const program = scene.key();
  for (let i = 0; i < 8; i++) {
    scene.twin.addProgram(program.toBase58(), randomProgram(random, random.pick(VERSIONS)));
    scene.send([limit(random.mostly(5000, [150 + random.below(300)])), instruction(program, [])]);
  }
};

function filledBuffer(scene: Scene, file: Uint8Array): PublicKey {
  const header = encodeLoaderState({ type: "buffer", authority: scene.payer.toBase58() });
  return scene.account({ owner: UPGRADEABLE_LOADER, data: Buffer.concat([header, file]) });
}

function loaderInstructions(scene: Scene, program: PublicKey) {
  const { payer } = scene;
  const programData = new PublicKey(deriveProgramDataAddress(program.toBase58()));
  const sysvars = [meta(Sysvar.rent), meta(Sysvar.clock)];
  const call = (tag: number, keys: TransactionInstruction["keys"], rest = new ByteWriter()) =>
    instruction(UPGRADEABLE_LOADER, keys, new ByteWriter().u32(tag).bytes(rest.finish()).finish());
  return {
    programData,
    initialize: (buffer: PublicKey) => call(0, [meta(buffer, "w"), meta(payer)]),
    write: (buffer: PublicKey, offset: number, bytes: Uint8Array) =>
      call(1, [meta(buffer, "w"), meta(payer, "s")], new ByteWriter().u32(offset).u64(bytes.length).bytes(bytes)),
    deploy(buffer: PublicKey, size: number) {
      const keys = [meta(payer, "sw"), ...[programData, program, buffer].map((key) => meta(key, "w"))];
      return call(2, [...keys, ...sysvars, meta(SYSTEM_PROGRAM), meta(payer, "s")], new ByteWriter().u64(size));
    },
    upgrade: (buffer: PublicKey) =>
      call(3, [...[programData, program, buffer, payer].map((key) => meta(key, "w")), ...sysvars, meta(payer, "s")]),
    setAuthority: (account: PublicKey, next: PublicKey, isChecked: boolean) =>
      call(isChecked ? 7 : 4, [meta(account, "w"), meta(payer, "s"), meta(next, isChecked ? "s" : "")]),
    close: (account: PublicKey) =>
      call(5, [meta(account, "w"), meta(payer, "w"), meta(payer, "s"), meta(program, "w")]),
    extend: (size: number) =>
      call(
        6,
        [meta(programData, "w"), meta(program, "w"), meta(SYSTEM_PROGRAM), meta(payer, "sw")],
        new ByteWriter().u32(size),
      ),
  };
}

/** A program's life, from its buffer to its closing, under a fee payer other than its authority. */
export const loader: Scenario = (scene) => {
  const { random, payer } = scene;
  const feePayer = scene.account({}).toBase58();
  const send = (...instructions: TransactionInstruction[]) =>
    scene.send(
      instructions.map((each) => scene.spoil(each, 6)),
      { payer: feePayer },
    );
  const exiting = () => assemble(`mov64 r0, ${random.below(3)}; exit`, { version: random.pick([0, 3]) });
  const [program, buffer, file] = [scene.key(), scene.key(), exiting()];
  const make = loaderInstructions(scene, program);
  scene.keys.push(make.programData);
  const create = (newAccountPubkey: PublicKey, space: number) =>
    SystemProgram.createAccount({
      fromPubkey: payer,
      newAccountPubkey,
      space,
      lamports: 1e8,
      programId: new PublicKey(UPGRADEABLE_LOADER),
    });

  send(create(buffer, BUFFER_HEADER_SIZE + file.length), make.initialize(buffer));
  send(make.write(buffer, random.mostly(0, [1]), file));
  const deploy = () =>
    make.deploy(random.mostly(buffer, [filledBuffer(scene, file)], 2), random.mostly(1500, [10, file.length, 11e6]));
  if (send(create(program, random.mostly(36, [35, 100])), deploy()).err) send(create(program, 36), deploy());

  for (let i = 0; i < 8; i++) {
    if (!random.oneIn(5)) scene.nextSlot();
    const spare = filledBuffer(
      scene,
      random.mostly(exiting(), [new Uint8Array(), new Uint8Array(2000), random.bytes(70)]),
    );
    const subject = random.mostly(spare, [make.programData, make.programData, ...scene.keys], 2);
    const step = random.pick([
      () => instruction(program, []),
      () => make.upgrade(spare),
      () => make.upgrade(spare),
      () => make.extend(random.mostly(10_240, [0, 10_239, 11e6], 3)),
      () => make.setAuthority(subject, random.mostly(payer, scene.keys, 3), random.oneIn(2)),
      () => make.close(subject),
      () => make.write(subject, random.below(200), random.bytes(20)),
      () => make.initialize(subject),
    ])();
    send(step, ...(random.oneIn(6) ? [instruction(program, [])] : []));
  }
};

/** Deploys damaged files, and runs those that the loader takes. */
export const damagedFiles: Scenario = (scene) => {
  const { random } = scene;
  for (let i = 0; i < 6; i++) {
    const small = () =>
      assemble("call f; syscall sol_log_64_; f: mov64 r0, 0; exit", { version: random.pick(VERSIONS) });
    const file = random.damage(
      random.pick([
        small,
        small,
        () => randomProgram(random, random.pick(VERSIONS)),
        () => bundledPrograms("memo.so"),
      ])(),
    );
    const program = scene.account({ owner: UPGRADEABLE_LOADER, data: new Uint8Array(36) });
    if (scene.send([loaderInstructions(scene, program).deploy(filledBuffer(scene, file), file.length)]).err) continue;
    scene.send([limit(5000), instruction(program, [meta(MEMO_PROGRAM)], [104, 105])]);
  }
};
