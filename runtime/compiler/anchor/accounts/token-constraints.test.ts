import {
  AccountLayout,
  getAssociatedTokenAddressSync,
  TOKEN_2022_PROGRAM_ID,
  TOKEN_PROGRAM_ID,
} from "@solana/spl-token";
import type { PublicKey } from "@solana/web3.js";
import BN from "bn.js";
import { beforeAll, describe, expect, test } from "vitest";
import { build, buildProgram, DeployedProgram, failure, newAddress, readProgram, refusal } from "../testing/harness.ts";

describe.each([
  ["Token", TOKEN_PROGRAM_ID, TOKEN_2022_PROGRAM_ID],
  ["Token-2022", TOKEN_2022_PROGRAM_ID, TOKEN_PROGRAM_ID],
])("token constraints with %s", (_, tokenProgram, otherProgram) => {
  let program: DeployedProgram;
  let accounts: { mint: PublicKey; vault: PublicKey; wallet: PublicKey; token_program: PublicKey };
  let otherMint: PublicKey;
  const stranger = newAddress();
  const accountsFor = (mint: PublicKey) => ({
    mint,
    vault: program.derive("vault", mint)[0],
    wallet: getAssociatedTokenAddressSync(mint, program.payer, false, tokenProgram),
    token_program: tokenProgram,
  });
  const call = (name: string, changes: object = {}, decimals = 6) =>
    program.call(name, { ...accounts, ...changes }, { decimals, _decimals: decimals });
  const copyOf = (key: PublicKey) => program.store(program.dataOf(key), { owner: tokenProgram });

  beforeAll(() => {
    program = new DeployedProgram(buildProgram("tokens"));
    accounts = accountsFor(newAddress());
    otherMint = newAddress();
    call("open", accountsFor(otherMint));
    expect(call("open").logs.at(-1)).toBe("70 left");
  });

  test("init_if_needed accepts what it made, and nothing else", () => {
    expect(call("open").logs.at(-1)).toBe("140 left");
    expect(AccountLayout.decode(program.dataOf(accounts.wallet)).amount).toBe(60n);
    expect(failure(call("open", {}, 7))).toEqual(
      refusal("mint", "ConstraintMintDecimals", 2018, "A mint decimals constraint was violated", [6, 7]),
    );
    expect(failure(call("open", { payer: stranger }))).toEqual(
      refusal("mint", "ConstraintMintMintAuthority", 2016, "A mint mint authority constraint was violated"),
    );
    expect(call("open", { freezer: stranger }).error).toBe(2017);
    expect(call("open", { token_program: otherProgram }).error).toBe(2022);
    expect(failure(call("open", { wallet: accountsFor(otherMint).wallet }))).toEqual(
      refusal("wallet", "ConstraintTokenMint", 2014, "A token mint constraint was violated", [
        otherMint,
        accounts.mint,
      ]),
    );
    expect(call("open", { wallet: accounts.vault }).error).toBe(2015);
    expect(failure(call("open", { wallet: copyOf(accounts.wallet) }))).toEqual(
      refusal(
        "wallet",
        "AccountNotAssociatedTokenAccount",
        3014,
        "The given account is not the associated token account",
      ),
    );
  });

  test("init refuses an associated account at the wrong address", () => {
    expect(call("open", { wallet: newAddress() }).error).toBe("InvalidSeeds");
  });

  test("mint::", () => {
    expect(call("check_mint").error).toBeUndefined();
    expect(failure(call("check_mint", {}, 7))).toEqual(
      refusal(undefined, "ConstraintMintDecimals", 2018, "A mint decimals constraint was violated"),
    );
    expect(failure(call("check_mint", { minter: stranger }))).toEqual(
      refusal(undefined, "ConstraintMintMintAuthority", 2016, "A mint mint authority constraint was violated"),
    );
    expect(failure(call("check_mint", { freezer: stranger }))).toEqual(
      refusal(undefined, "ConstraintMintFreezeAuthority", 2017, "A mint freeze authority constraint was violated"),
    );
    expect(failure(call("check_mint", { token_program: otherProgram }))).toEqual(
      refusal(undefined, "ConstraintMintTokenProgram", 2022, "A mint token program constraint was violated"),
    );
  });

  test("token::", () => {
    expect(call("check_account").error).toBeUndefined();
    expect(failure(call("check_account", { holder: stranger }))).toEqual(
      refusal(undefined, "ConstraintTokenOwner", 2015, "A token owner constraint was violated"),
    );
    expect(failure(call("check_account", { mint: otherMint }))).toEqual(
      refusal(undefined, "ConstraintTokenMint", 2014, "A token mint constraint was violated"),
    );
    expect(failure(call("check_account", { token_program: otherProgram }))).toEqual(
      refusal(undefined, "ConstraintTokenTokenProgram", 2021, "A token account token program constraint was violated"),
    );
  });

  test("associated_token::", () => {
    const copy = copyOf(accounts.wallet);
    expect(call("check_associated").error).toBeUndefined();
    expect(failure(call("check_associated", { holder: stranger }))).toEqual(
      refusal("wallet", "ConstraintTokenOwner", 2015, "A token owner constraint was violated", [
        program.payer,
        stranger,
      ]),
    );
    expect(failure(call("check_associated", { wallet: copy }))).toEqual(
      refusal("wallet", "ConstraintAssociated", 2009, "An associated constraint was violated", [copy, accounts.wallet]),
    );
    expect(failure(call("check_associated", { token_program: otherProgram }))).toEqual(
      refusal(
        undefined,
        "ConstraintAssociatedTokenTokenProgram",
        2023,
        "An associated token account token program constraint was violated",
      ),
    );
  });

  test("only the token programs' own accounts pass for theirs", () => {
    expect(call("check_classic").error).toBe(tokenProgram === TOKEN_PROGRAM_ID ? undefined : 3007);
    expect(call("check_mint", { mint: program.store(program.dataOf(accounts.mint)) }).error).toBe(3007);
    expect(call("check_mint", { token_program: program.id }).error).toBe(3008);
    expect(failure(call("check_mint", { mint: accounts.wallet }))).toEqual({
      error: "InvalidAccountData",
      lines: [
        "ProgramError caused by account: mint. Error Code: InvalidAccountData. Error Number: 17179869184. Error Message: An account's data contents was invalid.",
      ],
    });
  });
});

describe("extensions::", () => {
  let program: DeployedProgram;
  let keys: PublicKey[];
  const [mint, wallet] = [newAddress(), newAddress()];
  beforeAll(() => {
    program = new DeployedProgram(buildProgram("mint_extensions"));
    const { payer, id } = program;
    keys = [payer, mint, payer, mint, payer, mint, payer, payer, payer, id, payer];
    expect(program.call("create", { mint, wallet }).error).toBeUndefined();
  });

  test("a new mint gets them, and its token accounts get room for theirs", () => {
    expect(program.call("check", { mint }, { _keys: keys }).error).toBeUndefined();
    expect(program.dataOf(wallet).length).toBe(165 + 1 + 5 + 4);
  });

  const violated = (name: string, number: number, what: string) =>
    refusal(undefined, `ConstraintMint${name}`, number, `A ${what} constraint was violated`);

  test("each address is checked", () => {
    expect(
      keys.map((_, index) => failure(program.call("check", { mint }, { _keys: keys.with(index, wallet) }))),
    ).toEqual([
      violated("GroupPointerExtensionAuthority", 2025, "group pointer extension authority"),
      violated("GroupPointerExtensionGroupAddress", 2026, "group pointer extension group address"),
      violated("GroupMemberPointerExtensionAuthority", 2028, "group member pointer extension authority"),
      violated("GroupMemberPointerExtensionMemberAddress", 2029, "group member pointer extension group address"),
      violated("MetadataPointerExtensionAuthority", 2031, "metadata pointer extension authority"),
      violated("MetadataPointerExtensionMetadataAddress", 2032, "metadata pointer extension metadata address"),
      violated("CloseAuthorityExtensionAuthority", 2034, "close authority extension authority"),
      violated("PermanentDelegateExtensionDelegate", 2036, "permanent delegate extension delegate"),
      violated("TransferHookExtensionAuthority", 2038, "transfer hook extension authority"),
      violated("TransferHookExtensionProgramId", 2039, "transfer hook extension transfer hook program id"),
      violated("PausableAuthority", 2044, "pausable extension authority"),
    ]);
  });

  test("each extension must be there", () => {
    const data = program.dataOf(mint);
    const errors = [];
    for (let at = 166; at < data.length; at += 4 + data.readUInt16LE(at + 2)) {
      const without = Buffer.concat([data.subarray(0, at), data.subarray(at + 4 + data.readUInt16LE(at + 2))]);
      errors.push(
        program.call("check", { mint: program.store(without, { owner: TOKEN_2022_PROGRAM_ID }) }, { _keys: keys })
          .error,
      );
    }
    expect(errors).toEqual([2024, 2027, 2030, 2033, 2037, 2035, 2043]);
  });
});

test("a transfer by a program reaches the mint's hook, with the accounts that its list resolves to", () => {
  const hook = new DeployedProgram(buildProgram("hooked"));
  const sender = new DeployedProgram(build(readProgram("hooked.rs").replace("Hooked1", "Sender1")), hook.chain);
  const accounts = { mint: newAddress(), from: newAddress(), to: newAddress(), payer: hook.payer };
  const [list] = hook.derive("extra-account-metas", accounts.mint);
  hook.call("set_up", { ...accounts, list });
  const [extra] = hook.derive(hook.payer, Uint8Array.of(7));
  const send = (...remaining: PublicKey[]) => sender.call("send", accounts, { amount: new BN(7) }, remaining);
  expect(send(hook.id, list).error).toBe(2_724_315_840);
  expect(send(hook.id, list, extra).logs).toContain(`hooked ${extra}`);
  expect(AccountLayout.decode(hook.dataOf(accounts.to)).amount).toBe(7n);
});
