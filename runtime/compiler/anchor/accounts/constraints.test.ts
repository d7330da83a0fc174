import { PublicKey, SYSVAR_RENT_PUBKEY, SystemProgram } from "@solana/web3.js";
import BN from "bn.js";
import { beforeAll, describe, expect, test } from "vitest";
import { accountData, buildProgram, DeployedProgram, failure, newAddress, refusal } from "../testing/harness.ts";

const SYSTEM = SystemProgram.programId;
const TREASURY = new PublicKey("Treasury11111111111111111111111111111111111");
const rentFor = (length: number) => 6960n * BigInt(128 + length);

describe("account types", () => {
  let program: DeployedProgram;
  const counter = (count = 0n) => program.store(accountData("Counter", count));
  beforeAll(() => {
    program = new DeployedProgram(buildProgram("account_types"));
  });

  test("Signer, SystemAccount and Sysvar", () => {
    expect(failure(program.call("signer", { user: { key: newAddress(), signer: false } }))).toEqual(
      refusal("user", "AccountNotSigner", 3010, "The given account did not sign"),
    );
    expect(failure(program.call("wallet", { wallet: counter() }))).toEqual(
      refusal("wallet", "AccountNotSystemOwned", 3011, "The given account is not owned by the system program"),
    );
    expect(program.call("clock").logs).toEqual(["Instruction: Clock", "true"]);
    expect(failure(program.call("clock", { clock: SYSVAR_RENT_PUBKEY }))).toEqual(
      refusal("clock", "AccountSysvarMismatch", 3015, "The given public key does not match the required sysvar"),
    );
  });

  test("Program", () => {
    expect(program.call("programs", { any: SYSTEM }).logs).toContain("true");
    expect(failure(program.call("programs", { this: SYSTEM }))).toEqual(
      refusal("this", "InvalidProgramId", 3008, "Program ID was not as expected", [SYSTEM, program.id]),
    );
    expect(failure(program.call("programs"))).toEqual(
      refusal("any", "InvalidProgramExecutable", 3009, "Program account is not executable"),
    );
  });

  test("Account", () => {
    const count = (key: PublicKey) => failure(program.call("count", { counter: key }));
    expect(count(newAddress())).toEqual(
      refusal("counter", "AccountNotInitialized", 3012, "The program expected this account to be already initialized"),
    );
    expect(count(program.store(accountData("Counter", 0n), { owner: TREASURY }))).toEqual(
      refusal(
        "counter",
        "AccountOwnedByWrongProgram",
        3007,
        "The given account is owned by a different program than expected",
        [TREASURY, program.id],
      ),
    );
    expect(count(program.store(new Uint8Array(7)))).toEqual(
      refusal("counter", "AccountDiscriminatorNotFound", 3001, "No discriminator was found on the account"),
    );
    expect(count(program.store(accountData("Doubled", 0n)))).toEqual(
      refusal("counter", "AccountDiscriminatorMismatch", 3002, "Account discriminator did not match what was expected"),
    );
    expect(count(program.store(accountData("Counter", 1)))).toEqual(
      refusal("counter", "AccountDidNotDeserialize", 3003, "Failed to deserialize the account"),
    );
  });

  test("too few accounts", () => {
    const data = Buffer.from(program.idl.instructions.find(({ name }) => name === "signer")?.discriminator ?? []);
    expect(failure(program.send({ programId: program.id, keys: [], data }))).toEqual(
      refusal("user", "AccountNotEnoughKeys", 3005, "Not enough account keys given to the instruction"),
    );
  });

  test("nested, boxed and optional accounts are written back", () => {
    const accounts = { counter: counter(1n), second: counter(2n), third: counter(3n) };
    program.call("count_each", accounts);
    program.call("count_each", { ...accounts, third: null });
    expect(Object.values(accounts).map((key) => program.dataOf(key).readBigUInt64LE(8))).toEqual([3n, 4n, 4n]);
  });

  test("one account cannot be written twice, unless marked `dup`", () => {
    const [key, other] = [counter(), counter()];
    const duplicate = (blamed: string) =>
      refusal(blamed, "ConstraintDuplicateMutableAccount", 2040, "A duplicate mutable account constraint was violated");
    expect(failure(program.call("count_each", { counter: other, second: key, third: key }))).toEqual(
      duplicate("third"),
    );
    expect(failure(program.call("count_each", { counter: key, second: key, third: null }))).toEqual(
      duplicate(key.toBase58()),
    );
    program.call("count_twice", { first: key, second: key });
    expect(program.dataOf(key)).toEqual(accountData("Counter", 10n));
  });

  test("Migration", () => {
    const accounts = { counter: counter(4n), example: null };
    expect(failure(program.call("forget_upgrade", accounts))).toEqual(
      refusal("counter", "AccountNotMigrated", 2042, "Account must be migrated before exiting"),
    );
    program.call("upgrade", accounts);
    expect(program.dataOf(accounts.counter)).toEqual(accountData("Doubled", 8n));
  });
});

describe("constraints", () => {
  let program: DeployedProgram;
  const vault = (amount = 5n) => program.store(accountData("Vault", program.payer, amount, 0));
  beforeAll(() => {
    program = new DeployedProgram(buildProgram("constraints"));
  });

  test("mut, signer, executable, owner, rent_exempt and address", () => {
    const flags = (changes: object) => program.call("flags", { code: SYSTEM, ...changes });
    const key = newAddress();
    expect(flags({}).error).toBeUndefined();
    expect(failure(flags({ user: { key, writable: false } }))).toEqual(
      refusal("user", "ConstraintMut", 2000, "A mut constraint was violated"),
    );
    expect(failure(flags({ user: { key, signer: false } }))).toEqual(
      refusal("user", "ConstraintSigner", 2002, "A signer constraint was violated"),
    );
    expect(failure(flags({ code: key }))).toEqual(
      refusal("code", "ConstraintExecutable", 2007, "An executable constraint was violated"),
    );
    expect(failure(flags({ wallet: vault() }))).toEqual(
      refusal("wallet", "ConstraintOwner", 2004, "An owner constraint was violated", [program.id, SYSTEM]),
    );
    expect(failure(flags({ wallet: key }))).toEqual(
      refusal("wallet", "ConstraintRentExempt", 2005, "A rent exemption constraint was violated"),
    );
    expect(failure(flags({ treasury: key }))).toEqual(
      refusal("treasury", "ConstraintAddress", 2012, "An address constraint was violated", [key, TREASURY]),
    );
  });

  test("has_one and constraint", () => {
    const relations = (keeper: PublicKey | null, least: number) =>
      program.call("relations", { vault: vault(), keeper }, { _least: new BN(least) });
    const stranger = newAddress();
    expect(relations(program.payer, 5).error).toBeUndefined();
    expect(failure(relations(stranger, 5))).toEqual(
      refusal("vault", "ConstraintHasOne", 2001, "A has one constraint was violated", [program.payer, stranger]),
    );
    expect(failure(relations(program.payer, 6))).toEqual(
      refusal("vault", "ConstraintRaw", 2003, "A raw constraint was violated"),
    );
    expect(failure(relations(null, 5))).toEqual(
      refusal("keeper", "ConstraintAccountIsNone", 2020, "A required account for the constraint is None"),
    );
  });

  test("errors of the program's own", () => {
    const keeper = newAddress();
    expect(failure(program.call("own_errors", { vault: vault(), keeper }))).toEqual(
      refusal("vault", "NotKeeper", 6000, "That is not the keeper", [program.payer, keeper]),
    );
    expect(failure(program.call("own_errors", { vault: vault(0n) }))).toEqual(refusal("vault", "Empty", 6001, "Empty"));
  });

  test("seeds", () => {
    const [found, foundBump] = program.derive("found", program.payer, Uint8Array.of(3));
    const [at, bump] = program.derive("vault", program.payer);
    const data = accountData("Vault", program.payer, 0n, bump);
    const [foreign] = PublicKey.findProgramAddressSync([Buffer.from("foreign")], TREASURY);
    const derived = (changes: object) =>
      program.call("derived", { found, vault: program.store(data, { at }), foreign, ...changes }, { _index: 3 });
    const wrong = (blamed: string, ...keys: PublicKey[]) =>
      refusal(blamed, "ConstraintSeeds", 2006, "A seeds constraint was violated", keys);
    const [elsewhere, [ours]] = [program.store(data), program.derive("foreign")];
    expect(derived({}).logs).toEqual(["Instruction: Derived", `${foundBump}`]);
    expect(failure(derived({ found: foreign }))).toEqual(wrong("found", foreign, found));
    expect(failure(derived({ vault: elsewhere }))).toEqual(wrong("vault", elsewhere, at));
    expect(failure(derived({ foreign: ours }))).toEqual(wrong("foreign", ours, foreign));
  });

  test("close", () => {
    const [key, heir] = [vault(), newAddress()];
    expect(failure(program.call("close", { vault: key, heir: key }))).toEqual(
      refusal("vault", "ConstraintClose", 2011, "A close constraint was violated"),
    );
    program.call("close", { vault: key, heir });
    expect([program.chain.getAccount(key.toBase58()), program.balanceOf(heir)]).toEqual([null, rentFor(49)]);
  });

  test("zero", () => {
    const blank = program.store(new Uint8Array(49));
    const notZero = (blamed: string) => refusal(blamed, "ConstraintZero", 2013, "Expected zero account discriminant");
    expect(failure(program.call("fill", { first: vault(), second: null }))).toEqual(notZero("first"));
    expect(failure(program.call("fill", { first: blank, second: blank }))).toEqual(notZero("second"));
    expect(
      program.call("fill", { first: program.store(new Uint8Array(49), { lamports: 1n }), second: null }).error,
    ).toBe(2005);
    expect(program.call("fill", { first: { key: blank, writable: false }, second: null }).error).toBe(2000);
    program.call("fill", { first: blank, second: null });
    expect(program.dataOf(blank)).toEqual(accountData("Vault", PublicKey.default, 7n, 0));
  });

  test("realloc", () => {
    const first = vault();
    const resize = (space: number, second: PublicKey | null = null) =>
      program.call("resize", { first, second }, { _space: space });
    for (const space of [500, 60]) {
      resize(space);
      expect([program.dataOf(first).length, program.balanceOf(first)]).toEqual([space, rentFor(space)]);
    }
    expect(failure(resize(60 + 10_241))).toEqual(
      refusal(
        "first",
        "AccountReallocExceedsLimit",
        3016,
        "The account reallocation exceeds the MAX_PERMITTED_DATA_INCREASE limit",
      ),
    );
    expect(failure(resize(70, first))).toEqual(
      refusal("second", "AccountDuplicateReallocs", 3017, "The account was duplicated for more than one reallocation"),
    );
    expect(failure(resize(20))).toEqual(
      refusal("first", "AccountDidNotSerialize", 3004, "Failed to serialize the account"),
    );
  });
});

describe.each(["1.0.2", "0.29.0"])("init in Anchor %s", (anchor) => {
  let program: DeployedProgram;
  const value = new BN(42);
  beforeAll(() => {
    program = new DeployedProgram(buildProgram("creation", { anchor }));
  });

  test("creates an account once, cheaply", () => {
    const note = newAddress();
    const { logs, computeUnits } = program.call("create", { note }, { value });
    expect(logs).toEqual(["Instruction: Create", "Changed data to: 42!"]);
    expect(computeUnits).toBeLessThan(3000);
    expect([program.dataOf(note), program.balanceOf(note)]).toEqual([accountData("Note", 42n), rentFor(16)]);
    expect(program.call("create", { note }, { value }).error).toBe(0);
    expect(program.call("create", { note: { key: newAddress(), signer: false } }, { value }).error).toBe(
      "PrivilegeEscalation",
    );
  });

  test("takes over a derived address that was sent lamports", () => {
    const [note, bump] = program.derive("diary", program.payer);
    const other = newAddress();
    expect(failure(program.call("create_derived", { note: other }, { _title: "diary" }))).toEqual(
      refusal("note", "ConstraintSeeds", 2006, "A seeds constraint was violated", [other, note]),
    );
    program.chain.fund(note.toBase58(), rentFor(0));
    program.call("create_derived", { note }, { _title: "diary" });
    expect([program.dataOf(note), program.balanceOf(note)]).toEqual([accountData("Note", BigInt(bump)), rentFor(16)]);
  });

  test("refuses to make the payer the account", () => {
    expect(program.call("create", {}, { value }).error).toBe(4101);
  });

  test("init_if_needed checks an account that exists", () => {
    const note = newAddress();
    program.call("create_if_needed", { note });
    program.call("create_if_needed", { note });
    expect(program.dataOf(note)).toEqual(accountData("Note", 2n));
    expect(failure(program.call("create_if_needed", { note: program.store(accountData("Note", 0n, 0)) }))).toEqual(
      refusal("note", "ConstraintSpace", 2019, "A space constraint was violated", [16, 17]),
    );
    expect(program.call("create_if_needed", { note: { key: note, signer: false } }).error).toBe(2002);
    expect(program.call("create_if_needed", { note: { key: note, writable: false } }).error).toBe(2000);
    expect(program.call("create_if_needed", { note: program.store(accountData("Other", 0n)) }).error).toBe(3002);
    expect(
      program.call("create_if_needed", { note: program.store(accountData("Note", 0n), { lamports: 1n }) }).error,
    ).toBe(2005);
  });

  test("gives an optional account to another owner", () => {
    const blank = newAddress();
    expect(program.call("create_for_another", { blank: null, other: TREASURY }).error).toBeUndefined();
    program.call("create_for_another", { blank, other: TREASURY });
    expect(failure(program.call("create_for_another", { blank, other: SYSTEM }))).toEqual(
      refusal("blank", "ConstraintOwner", 2004, "An owner constraint was violated", [TREASURY, SYSTEM]),
    );
  });
});
