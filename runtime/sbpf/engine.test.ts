import { expect, test } from "vitest";
import { InvalidProgram } from "./errors.ts";
import { Machine } from "./machine.ts";
import { assemble } from "./testing/assembler.ts";
import { Random } from "./testing/random.ts";
import { randomProgram } from "./testing/random-program.ts";
import { runBare } from "./testing/run-bare.ts";

const PROGRAMS = Number(process.env.GENERATED_PROGRAMS ?? 1000);
const interpreted = new Machine({ translateAfter: Number.POSITIVE_INFINITY });
const translated = new Machine({ translateAfter: 0 });

function observe(elf, machine, budget) {
  const logs = [];
  const sol_log_64_ = (vm, ...values) => {
    vm.consume(3);
    logs.push([vm.pc, ...values, Buffer.from(vm.memory.read(3 * 2 ** 32, 24)).toString("hex")]);
  };
  return { ...runBare(elf, { machine, budget, syscalls: { sol_log_64_ }, input: new Uint8Array(48) }), logs };
}

test("translated code does exactly what the interpreter does", () => {
  const faults = new Set();
  for (let seed = 0; seed < PROGRAMS; seed++) {
    const random = new Random(seed);
    const elf = randomProgram(random, seed % 4);
    const budget = random.mostly(3000, [random.below(80)], 5);
    const expected = observe(elf, interpreted, budget);
    expect(observe(elf, translated, budget), `seed ${seed}`).toEqual(expected);
    faults.add(expected.fault?.slice(0, 20));
  }
  expect(faults.size).toBeGreaterThan(7);
});

test("a function of thousands of blocks translates", () => {
  const elf = assemble(
    `${Array.from({ length: 9000 }, (_, i) => `jeq r1, 0, b${i}; add64 r0, 1; b${i}:`).join("\n")}\nexit`,
  );
  expect(runBare(elf, { machine: translated })).toMatchObject({ result: 9000n, instructions: 18_001 });
});

test("a damaged file is refused with a reason, or runs within its budget", () => {
  let refused = 0;
  for (let seed = 0; seed < 2000; seed++) {
    const random = new Random(seed);
    const elf = random.damage(randomProgram(random, seed % 4));
    try {
      expect(observe(elf, interpreted, 500).instructions).toBeLessThanOrEqual(500);
    } catch (error) {
      if (!(error instanceof InvalidProgram)) throw error;
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(300);
});
