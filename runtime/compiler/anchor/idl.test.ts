import { expect, test } from "vitest";
import { buildCaller, buildProgram, readProgram } from "./testing/harness.ts";

const PROGRAMS = [
  "account_types",
  "constraints",
  "creation",
  "tokens",
  "mint_extensions",
  "reports",
  "data_shapes",
  "in_place",
  "discriminators",
];

// Each `.json` is what the real anchor-lang generates from the `.rs` beside it.
test.each(PROGRAMS)("the IDL of %s is Anchor's", (name) => {
  expect(JSON.parse(buildProgram(name).idl ?? "")).toEqual(JSON.parse(readProgram(`${name}.json`)));
});

test("the IDL of a program that uses others' accounts is Anchor's", () => {
  expect(JSON.parse(buildCaller().idl ?? "")).toEqual(JSON.parse(readProgram("caller.json")));
});
