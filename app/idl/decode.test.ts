import { BN, Program, web3 } from "@anchor-lang/core";
import { base64 } from "@scure/base";
import { describe, expect, it } from "vitest";
import { draftToCode } from "../interact/drafts.ts";
import { decodeEvents, decodeInstruction } from "./decode.ts";

const ADDRESS = "TokenzQdBNbLqP5VEhdkAS6EPFLC1PHnBqCXEpPxuEb";
const defined = (name, ...generics) => ({ defined: { name, generics } });
const TYPES = [
  { name: "Point", type: { kind: "struct", fields: [{ name: "far_away", type: "bool" }] } },
  {
    name: "Step",
    type: { kind: "enum", variants: [{ name: "Stay" }, { name: "GoTo", fields: ["u8", defined("Point")] }] },
  },
  {
    name: "Row",
    generics: [
      { kind: "type", name: "T" },
      { kind: "const", name: "N", type: "usize" },
    ],
    type: { kind: "struct", fields: [{ name: "cells", type: { array: [{ generic: "T" }, { generic: "N" }] } }] },
  },
];
const idlFor = (type) => ({
  address: ADDRESS,
  instructions: [{ name: "call", discriminator: [9], accounts: [], args: [{ name: "value", type }] }],
  events: [{ name: "Point", discriminator: [7] }],
  types: TYPES,
});

describe("a value typed into a form, and encoded by Anchor's client, is decoded as itself", () => {
  it.each([
    ["i8", "-128", "-128"],
    ["u64", "18_446_744_073_709_551_615", "18446744073709551615"],
    ["i128", "-5", "-5"],
    ["f32", "0.1", "0.1"],
    ["string", 'a "é"', '"a "é""'],
    ["pubkey", ` ${ADDRESS} `, ADDRESS],
    ["bytes", "[1, 255]", "0x01ff"],
    [{ array: ["u8", 2] }, "0x0aff", "0x0aff"],
    [{ vec: { option: "u16" } }, [["7"], []], ["7", null]],
    [defined("Step"), ["0"], "Stay"],
    [defined("Step"), ["1", "3", ["true"]], { GoTo: { 0: "3", 1: { far_away: "true" } } }],
    [
      defined("Row", { kind: "type", type: "i16" }, { kind: "const", value: "2" }),
      [["-1", "2"]],
      { cells: ["-1", "2"] },
    ],
  ])("%j", (type, draft, decoded) => {
    const idl = idlFor(type);
    const value = new Function("BN", "web3", `return ${draftToCode(idl, type, draft)}`)(BN, web3);
    const data = new Program(idl, {}).coder.instruction.encode("call", { value });
    expect(decodeInstruction(idl, Uint8Array.from(data)).value).toEqual({ value: decoded });
  });
});

it.each([
  ["u8", "256", "from 0 to 255"],
  ["i8", "1.5", "whole number"],
  ["pubkey", "abc", "an address"],
  [{ array: ["u8", 2] }, "1", "Enter 2 bytes"],
])("a form refuses a wrong %j", (type, draft, message) =>
  expect(() => draftToCode(idlFor(type), type, draft)).toThrow(message),
);

it("gives up on data that is too short for its lengths", () => {
  expect(decodeInstruction(idlFor({ vec: "u64" }), Uint8Array.of(9, 255, 255, 255, 0))).toBeUndefined();
});

it("reads an event only with the IDL of the program that logged it", () => {
  const event = `Program data: ${base64.encode(Uint8Array.of(7, 1))}`;
  const logs = ["Program A invoke [1]", "Program B invoke [2]", event, "Program B success", event, "Program A success"];
  expect(decodeEvents(logs, (program) => (program === "A" ? idlFor("u8") : undefined))).toMatchObject([
    { name: "Point", value: { far_away: "true" } },
  ]);
});
