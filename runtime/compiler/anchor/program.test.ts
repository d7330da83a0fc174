import { SystemProgram } from "@solana/web3.js";
import BN from "bn.js";
import { beforeAll, describe, expect, test } from "vitest";
import { hashDiscriminator } from "../crate-macros/spl-discriminator.ts";
import {
  accountData,
  buildCaller,
  buildProgram,
  DeployedProgram,
  failure,
  newAddress,
  readProgram,
  refusal,
} from "./testing/harness.ts";

const sendData = (program: DeployedProgram, data: Iterable<number>) =>
  program.send({ programId: program.id, keys: [], data: Buffer.from([...data]) });

describe("errors, events and return values", () => {
  let program: DeployedProgram;
  const fail = (how: number) => program.call("fail", {}, { how }).logs.slice(1);
  const thrownAt = (text: string) =>
    `AnchorError thrown in src/lib.rs:${
      readProgram("reports.rs")
        .split("\n")
        .findIndex((line) => line.includes(text)) + 1
    }.`;
  beforeAll(() => {
    program = new DeployedProgram(buildProgram("reports"));
  });

  test("the require macros log their line and what they compared", () => {
    expect(fail(0)).toEqual([
      `${thrownAt("require!")} Error Code: Plain. Error Number: 7000. Error Message: Plainly wrong.`,
    ]);
    expect(fail(1)).toEqual([
      `${thrownAt("require_neq!")} Error Code: RequireNeqViolated. Error Number: 2503. Error Message: A require_neq expression was violated.`,
      "Left: 1",
      "Right: 1",
    ]);
    expect(fail(2).slice(1)).toEqual(["Left:", `${program.id}`, "Right:", `${SystemProgram.programId}`]);
    expect(fail(10)).toEqual([
      `${thrownAt("require_gte!")} Error Code: TooLarge. Error Number: 7010. Error Message: More than 9.`,
      "Left: 9",
      "Right: 10",
    ]);
  });

  test("other errors convert", () => {
    expect(fail(3)).toEqual(["AnchorError occurred. Error Code: Silent. Error Number: 7001. Error Message: Silent."]);
    expect(program.call("fail", {}, { how: 4 }).error).toBe("InsufficientFunds");
    expect(fail(5)).toEqual([
      "ProgramError caused by account: vault. Error Code: Custom(255). Error Number: 255. Error Message: Custom program error: 0xff.",
    ]);
    expect(fail(6)).toEqual([
      "AnchorError occurred. Error Code: InvalidNumericConversion. Error Number: 4102. Error Message: out of range integral type conversion attempted.",
    ]);
  });

  test("data that is no instruction", () => {
    const notFound = refusal(undefined, "InstructionFallbackNotFound", 101, "Fallback functions are not supported");
    expect(failure(sendData(program, [1]))).toEqual(notFound);
    expect(failure(sendData(program, new Uint8Array(9)))).toEqual(notFound);
    expect(failure(sendData(program, hashDiscriminator("global:halve")))).toEqual(
      refusal(
        undefined,
        "InstructionDidNotDeserialize",
        102,
        "The program could not deserialize the given instruction",
      ),
    );
    const old = new DeployedProgram(buildProgram("creation", { anchor: "0.29.0" }));
    expect(failure(sendData(old, [1]))).toEqual(
      refusal(undefined, "InstructionMissing", 100, "8 byte instruction identifier not provided"),
    );
  });

  test("a program refuses to run at another address", () => {
    const programId = newAddress();
    program.chain.addProgram(programId.toBase58(), buildProgram("reports").program?.elf as Uint8Array);
    expect(program.send({ programId, keys: [], data: Buffer.alloc(8) }).error).toBe(4100);
  });

  test("access_control runs first, and a value is returned", () => {
    expect(program.call("halve", {}, { number: 3 }).error).toBe(7000);
    expect([...(program.call("halve", {}, { number: 600 }).returnData ?? [])]).toEqual([44, 1]);
  });

  test("events go to the log, or in a call that only the program can make", () => {
    const { logs, error } = program.call("announce", {
      program: program.id,
      event_authority: program.derive("__event_authority")[0],
    });
    expect([error, logs[1]]).toEqual([
      undefined,
      Buffer.from([...hashDiscriminator("event:Announced"), 1]).toString("base64"),
    ]);
    const data = Buffer.from("e445a52e51cb9a1d", "hex");
    const forge = (pubkey: typeof program.id, isSigner: boolean) =>
      program.send({ programId: program.id, keys: [{ pubkey, isSigner, isWritable: false }], data });
    expect([forge(program.derive("__event_authority")[0], false).error, forge(program.payer, true).error]).toEqual([
      2002, 2006,
    ]);
  });
});

test("arguments of every shape survive a round trip, within INIT_SPACE", () => {
  const program = new DeployedProgram(buildProgram("data_shapes"));
  const box = { Box: { width: 1, height: 2 } };
  const record = {
    flag: true,
    wide: new BN(-2),
    ratio: 0.5,
    key: program.id,
    tags: ["abcd", "efgh", "ijé"],
    bytes: Buffer.from("12345"),
    shapes: [box, box],
  };
  const { returnData } = program.call("echo", {}, { record });
  expect(returnData && Buffer.from(returnData)).toEqual(program.encode("echo", { record }).subarray(8));
  expect(program.call("space").returnData?.[0]).toBe(returnData?.length);
});

test("zero-copy accounts are used in place", () => {
  const program = new DeployedProgram(buildProgram("in_place"));
  const book = program.store(new Uint8Array(8 + 32 + 24_000));
  const write = (keeper = program.payer) => program.call("write", { book, keeper }, { index: 999, price: new BN(7) });
  expect(write().error).toBe(3002);
  program.call("start", { book });
  expect(write(newAddress()).error).toBe(2001);
  write();
  expect([program.dataOf(book).subarray(0, 40), program.dataOf(book).at(-24)]).toEqual([
    accountData("Book", program.payer),
    7,
  ]);
  expect(program.call("misuse", { book, tight: null }, { again: false }).error).toBe(3006);
  expect(program.call("misuse", { book: { key: book, writable: true }, tight: null }, { again: true }).error).toBe(
    3000,
  );
});

test("custom discriminators select instructions, and the fallback gets the rest", () => {
  const program = new DeployedProgram(buildProgram("discriminators"));
  const tiny = program.store(Uint8Array.of(4, 2, 0));
  expect(program.call("short", { tiny }, { value: 9 }).logs).toEqual(["Instruction: Short", btoa("hi")]);
  expect([...program.dataOf(tiny)]).toEqual([4, 2, 9]);
  expect(program.call("short", { tiny: program.store(Uint8Array.of(4, 3, 0)) }, { value: 9 }).error).toBe(3002);
  expect(
    sendData(program, [...hashDiscriminator("spl-transfer-hook-interface:execute"), 5, 0, 0, 0, 0, 0, 0, 0]).logs,
  ).toEqual(["Instruction: OnTransfer", "5"]);
  expect(program.call("usual_name_v2").logs).toEqual(["Instruction: UsualNameV2"]);
  expect(sendData(program, [2, 3]).logs).toEqual(["unmatched [2, 3]"]);
});

describe("calls to other programs", () => {
  let program: DeployedProgram;
  beforeAll(() => {
    program = new DeployedProgram(buildCaller());
  });

  test("declare_program! gives accounts, calls and return values", () => {
    const counting = new DeployedProgram(buildProgram("account_types"), program.chain);
    new DeployedProgram(buildProgram("reports"), program.chain);
    const counter = counting.store(accountData("Counter", 9n));
    expect(program.call("relay", { counter }).logs).toEqual([
      "Instruction: Relay",
      "Instruction: Count",
      "Instruction: Halve",
      "half is 5",
    ]);
  });

  test("a derived address signs, and a borrowed account cannot be passed", () => {
    const [[vault], to] = [program.derive("vault"), newAddress()];
    program.chain.fund(vault.toBase58());
    expect(program.call("pay", { vault, to }, { while_borrowed: true }).error).toBe("AccountBorrowFailed");
    program.call("pay", { vault, to }, { while_borrowed: false });
    expect(program.balanceOf(to)).toBe(1_000_000n);
  });
});
