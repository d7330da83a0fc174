import { afterAll, expect, test } from "vitest";
import { Random } from "../sbpf/testing/random.ts";
import { invocations } from "./testing/scenarios/invocations.ts";
import { damagedFiles, generatedPrograms, loader } from "./testing/scenarios/programs.ts";
import { Scene } from "./testing/scenarios/scene.ts";
import { lookupTablesAndStake, tokens } from "./testing/scenarios/spl.ts";
import { commonSyscalls, curveSyscalls, precompiles } from "./testing/scenarios/syscalls.ts";
import { systemInstructions, transactionRules } from "./testing/scenarios/system.ts";
import { TwinChain } from "./testing/twin-chain.ts";

const TOTAL = Number(process.env.DIFFERENTIAL_TRANSACTIONS ?? 2000);
const FIRST_SEED = Number(process.env.DIFFERENTIAL_SEED ?? 0);

/** Each scenario's percentage of the transactions. */
const SHARES = [
  [systemInstructions, 12],
  [transactionRules, 10],
  [loader, 10],
  [damagedFiles, 10],
  [generatedPrograms, 14],
  [invocations, 14],
  [commonSyscalls, 12],
  [curveSyscalls, 4],
  [precompiles, 2],
  [tokens, 8],
  [lookupTablesAndStake, 4],
];

// One chain interprets everything, and the other translates almost at once.
const twins = [Number.POSITIVE_INFINITY, 1].map((translateAfter) => new TwinChain({ machine: { translateAfter } }));
const outcomes = new Map();

test.each(SHARES.map(([scenario, share]) => [scenario.name, scenario, share]))(
  "%s run as they do on LiteSVM",
  (name, scenario, share) => {
    let [sent, succeeded] = [0, 0];
    for (let seed = FIRST_SEED; sent < (TOTAL * share) / 100; seed++) {
      const scene = new Scene(twins[seed % 2], new Random(`${name} ${seed}`));
      try {
        scenario(scene);
      } catch (error) {
        error.message = `Seed ${seed}, transaction ${scene.results.length}: ${error.message}`;
        throw error;
      }
      for (const { err } of scene.results) {
        const outcome = JSON.stringify(err?.InstructionError?.[1] ?? err).replace(/:?\d+/g, "");
        outcomes.set(outcome, (outcomes.get(outcome) ?? 0) + 1);
        sent++;
        if (!err) succeeded++;
      }
    }
    // A generator that only ever got one answer would prove little.
    expect(succeeded / sent).toBeGreaterThan(0.1);
    expect(succeeded / sent).toBeLessThan(0.95);
  },
  120_000 + 50 * TOTAL,
);

afterAll(() => {
  if (process.env.DIFFERENTIAL_TRANSACTIONS) console.table([...outcomes].sort((a, b) => b[1] - a[1]));
});
