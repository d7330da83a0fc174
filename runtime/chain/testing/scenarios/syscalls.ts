import { bls12_381 } from "@noble/curves/bls12-381.js";
import { ed25519, ristretto255 } from "@noble/curves/ed25519.js";
import { p256 } from "@noble/curves/nist.js";
import { secp256k1 } from "@noble/curves/secp256k1.js";
import { concatBytes, numberToBytesBE } from "@noble/curves/utils.js";
import { keccak_256 } from "@noble/hashes/sha3.js";
import { ComputeBudgetProgram, Ed25519Program, Secp256k1Program } from "@solana/web3.js";
import { HEAP_START, INPUT_START } from "../../../sbpf/machine.ts";
import type { Random } from "../../../sbpf/testing/random.ts";
import { SECP256R1_PROGRAM, Sysvar } from "../../addresses.ts";
import { addressBytes } from "../../base58.ts";
import * as bls from "../../curves/bls12-381.ts";
import * as bn from "../../curves/bn254.ts";
import { type PairingGroup, reverseEach } from "../../curves/pairing-group.ts";
import { PuppetScript } from "../puppet.ts";
import { puppets } from "./invocations.ts";
import { instruction, type Scenario, type Scene } from "./scene.ts";

type Call = [name: string, ...values: (number | bigint)[]];

const OUTPUT = HEAP_START + 16_384;
const STACK = 2 * 2 ** 32;

/** Makes each call from a puppet, now and then with one argument gone wrong, and logs the output. */
function callEach(scene: Scene, count: number, shown: number, makeCall: (script: PuppetScript) => Call): void {
  const { random } = scene;
  for (let i = 0; i < count; i++) {
    const script = new PuppetScript();
    const [name, ...values] = makeCall(script);
    if (random.oneIn(5) && values.length > 0) {
      const at = random.below(values.length);
      const near = [1n, 4n, 8n].map((by) => BigInt(values[at]) + by);
      values[at] = random.pick([
        ...near,
        0,
        1,
        OUTPUT,
        HEAP_START + 32_760,
        STACK + 4090,
        STACK + 65_536,
        INPUT_START,
        2 ** 32 + 64,
        random.word(),
      ]);
    }
    script.call(name, ...values);
    script.show(OUTPUT, shown);
    const units = random.mostly(1e6, [200 + random.below(3000)], 15);
    const [aligned, ...others] = puppets(scene);
    scene.send([
      ComputeBudgetProgram.setComputeUnitLimit({ units }),
      instruction(random.mostly(aligned, others, 3), [], script.finish()),
    ]);
  }
}

export const commonSyscalls: Scenario = (scene) => {
  const { random } = scene;
  callEach(scene, 14, 112, (script) => {
    const text = random.mostly(
      Buffer.from("tide 🌊 é\u{feff}".repeat(random.mostly(1, [300]))),
      [random.damage(Buffer.from("a🌊€é"))],
      3,
    );
    const [data, size] = [script.place(random.bytes(300)), random.below(300)];
    const items = random.list(random.mostly(random.below(4), [15, 16, 17]), () =>
      random.bytes(random.mostly(random.below(33), [33, 100])),
    );
    const list = [script.slices(items), items.length];
    const sysvar = script.place(addressBytes(random.pick(Object.values(Sysvar))));
    const getter = random.pick([
      "clock_sysvar",
      "rent_sysvar",
      "epoch_schedule_sysvar",
      "epoch_rewards_sysvar",
      "last_restart_slot",
    ]);
    return random.pick<Call>([
      ["abort"],
      ["sol_panic_", script.place(text), text.length, 12, 5],
      ["sol_log_", script.place(text), text.length],
      ["sol_log_64_", ...random.list(5, () => random.word())],
      ["sol_log_pubkey", data],
      ["sol_log_compute_units_"],
      ["sol_log_data", ...list],
      [random.pick(["sol_memcpy_", "sol_memmove_"]), random.mostly(OUTPUT, [data + 9], 3), data, size],
      ["sol_memset_", OUTPUT, random.word(), size],
      ["sol_memcmp_", data, random.pick([data, data + 1, OUTPUT]), size, OUTPUT],
      ["sol_alloc_free_", random.pick([0, 3, 32_768, 32_769]), random.mostly(0, [8])],
      [random.pick(["sol_sha256", "sol_keccak256"]), ...list, OUTPUT],
      ["sol_create_program_address", ...list, data, OUTPUT],
      ["sol_try_find_program_address", ...list, data, OUTPUT, OUTPUT + 32],
      [`sol_get_${getter}`, OUTPUT],
      ["sol_get_sysvar", sysvar, OUTPUT, random.below(9), random.below(45)],
      ["sol_get_epoch_stake", random.pick([0, data])],
      ["sol_set_return_data", data, size],
    ]);
  });
};

const spoil = (random: Random, bytes: Uint8Array) => (random.oneIn(6) ? random.damage(bytes) : bytes);
const factor = (random: Random) => BigInt(random.mostly(1 + random.below(50), [0], 8));
const scalar = (random: Random) =>
  numberToBytesBE(random.mostly(random.word(), [2n ** 256n - 1n, 2n ** 252n + 99n]), 32);

/** Mostly a multiple of the generator; otherwise some point of the curve, outside the subgroup if there is room. */
function somePoint<F>(random: Random, group: PairingGroup<F>) {
  while (random.oneIn(4)) {
    try {
      return group.decompress(
        group.readCoordinate(new Uint8Array(group.size).fill(random.below(256), group.size - 1)),
        random.oneIn(2),
      );
    } catch {}
  }
  return group.Point.BASE.multiplyUnsafe(factor(random));
}

function bn254Call(random: Random, script: PuppetScript): Call {
  const flag = random.pick([0, 0x80]);
  const order = (bytes: Uint8Array, size = bytes.length) => (flag ? reverseEach(bytes, size) : bytes);
  const withGroup = <F>(group: PairingGroup<F>, isG2: number): [string, number, Uint8Array[]] => {
    const raw = () => group.write(somePoint(random, group));
    const point = () => order(raw(), group.size);
    return random.pick<() => [string, number, Uint8Array[]]>([
      () => ["group_op", 4 * isG2, [point(), point()]],
      () => ["group_op", 2 + 4 * isG2, [point(), order(scalar(random))]],
      () => ["compression", 2 * isG2, [point()]],
      () => ["compression", 1 + 2 * isG2, [order(bn.compress(group, raw()))]],
    ])();
  };
  const pair = (k: bigint) => [
    order(bn.G1.write(bn.G1.Point.BASE.multiplyUnsafe(k)), 32),
    order(bn.G2.write(bn.G2.Point.BASE), 64),
  ];
  const pairs = () => [1n, bn.G1.Point.Fn.ORDER - random.pick([1n, 2n])].slice(random.below(3)).flatMap(pair);
  const [name, id, parts] = random.oneIn(10)
    ? ["group_op", 3, pairs()]
    : random.oneIn(2)
      ? withGroup(bn.G1, 0)
      : withGroup(bn.G2, 1);
  const input = spoil(random, concatBytes(...parts));
  return [`sol_alt_bn128_${name}`, id | flag, script.place(input), input.length, OUTPUT];
}

function blsCall(random: Random, script: PuppetScript): Call {
  const flag = random.pick([0, 0x80]);
  const place = (bytes: Uint8Array, size = bytes.length) =>
    script.place(spoil(random, flag ? bytes : reverseEach(bytes, size)));
  const point = <F>(group: PairingGroup<F>) => place(bls.writePoint(group, somePoint(random, group)), group.size);
  if (random.oneIn(8))
    return ["sol_curve_pairing_map", 4 | flag, random.below(2), point(bls.G1), point(bls.G2), OUTPUT];
  const isG2 = random.oneIn(2);
  const [curve, any] = [(isG2 ? 6 : 5) | flag, () => (isG2 ? point(bls.G2) : point(bls.G1))];
  const compressed = (isG2 ? bls12_381.G2 : bls12_381.G1).Point.BASE.multiplyUnsafe(1n + factor(random)).toBytes(true);
  return random.pick<() => Call>([
    () => ["sol_curve_validate_point", curve, any()],
    () => ["sol_curve_group_op", curve, random.below(2), any(), any(), OUTPUT],
    () => ["sol_curve_group_op", curve, 2, place(scalar(random)), any(), OUTPUT],
    () => [
      "sol_curve_decompress",
      curve,
      place(random.mostly(compressed, [compressed.map((_, i) => (i ? 0 : 0xc0))])),
      OUTPUT,
    ],
  ])();
}

function curve25519Call(random: Random, script: PuppetScript): Call {
  const curve = random.below(2);
  const point = () => spoil(random, [ed25519, ristretto255][curve].Point.BASE.multiplyUnsafe(factor(random)).toBytes());
  const count = random.below(4);
  const array = (make: () => Uint8Array) => script.place(concatBytes(...random.list(count, make)));
  return random.pick<Call>([
    ["sol_curve_validate_point", curve, script.place(point())],
    ["sol_curve_group_op", curve, random.below(2), script.place(point()), script.place(point()), OUTPUT],
    ["sol_curve_group_op", curve, 2, script.place(scalar(random).reverse()), script.place(point()), OUTPUT],
    ["sol_curve_multiscalar_mul", curve, array(() => scalar(random).reverse()), array(point), count, OUTPUT],
  ]);
}

function poseidonCall(random: Random, script: PuppetScript): Call {
  const endianness = random.below(2);
  const inputs = random.list(random.mostly(1 + random.below(2), [random.below(14)], 4), () =>
    endianness ? scalar(random).reverse() : scalar(random),
  );
  return [
    "sol_poseidon",
    0,
    endianness,
    script.slices(inputs.map((input) => random.mostly(input, [input.subarray(1)], 30))),
    inputs.length,
    OUTPUT,
  ];
}

function recoverCall(random: Random, script: PuppetScript): Call {
  const hash = random.bytes(32);
  const signature = secp256k1.sign(hash, random.bytes(32), { prehash: false, format: "recovered" });
  return [
    "sol_secp256k1_recover",
    script.place(hash),
    random.mostly(signature[0], [2, 4]),
    script.place(spoil(random, signature.subarray(1))),
    OUTPUT,
  ];
}

export const curveSyscalls: Scenario = (scene) => {
  const { random } = scene;
  callEach(scene, 8, 576, (script) =>
    random.pick([bn254Call, bn254Call, blsCall, blsCall, curve25519Call, poseidonCall, recoverCall])(random, script),
  );
};

export const precompiles: Scenario = (scene) => {
  const { random } = scene;
  for (let i = 0; i < 6; i++) {
    const [secret, message] = [random.bytes(32), random.bytes(random.below(20))];
    const { programId, data } = random.pick([
      () =>
        Ed25519Program.createInstructionWithPublicKey({
          publicKey: ed25519.getPublicKey(secret),
          message,
          signature: ed25519.sign(message, secret),
        }),
      () => {
        const signature = secp256k1.sign(keccak_256(message), secret, { prehash: false, format: "recovered" });
        const publicKey = secp256k1.getPublicKey(secret, false).subarray(1);
        return Secp256k1Program.createInstructionWithPublicKey({
          publicKey,
          message,
          signature: signature.subarray(1),
          recoveryId: signature[0],
        });
      },
      () => {
        const offsets = new Uint8Array(Uint16Array.of(1, 49, 0xffff, 16, 0, 113, message.length, 0xffff).buffer);
        return instruction(
          SECP256R1_PROGRAM,
          [],
          concatBytes(offsets, p256.getPublicKey(secret), p256.sign(message, secret), message),
        );
      },
    ])();
    const header = random.mostly<Uint8Array>(data.subarray(0, 16), [random.damage(data.subarray(0, 16))], 4);
    scene.send([
      instruction(
        programId,
        [],
        concatBytes(header, random.oneIn(3) ? random.damage(data.subarray(16)) : data.subarray(16)),
      ),
    ]);
  }
};
