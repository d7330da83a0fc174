import { expect, test } from "vitest";
import { readLibrarySources } from "../../cli/library-sources.ts";
import { availablePackages } from "../libraries.ts";
import { LibraryChecker } from "./check-libraries.ts";

const checker = new LibraryChecker(readLibrarySources());
const FEATURES = ["default", "init-if-needed", "event-cpi", "lazy-account", "metadata", "memo"];

function expectSound(versions: Record<string, string | undefined>) {
  const before = checker.bodyCount;
  const packages = Object.entries(versions).map(([name, version]) => ({
    name,
    package: name,
    version,
    features: FEATURES,
  }));
  expect(checker.check(packages).map(({ rendered }) => rendered)).toEqual([]);
  expect(checker.bodyCount).toBeGreaterThan(before);
}

test("every body of core, alloc and std checks", () => expectSound({}));

test("every body of every package checks in its newest dialect", () =>
  expectSound(Object.fromEntries(availablePackages().map((name) => [name, undefined]))));

test.each(["0.29.0", "0.30.1", "0.31.1", "0.32.1"])("every body of Anchor %s checks", (version) =>
  expectSound({ "anchor-lang": version, "anchor-spl": version }),
);

test.each([
  ["1.18.26", "0.9.3"],
  ["4.0.0", "1.5.7"],
])("every body of solana-program %s with borsh %s checks", (solana, borsh) =>
  expectSound({ "solana-program": solana, borsh }),
);
