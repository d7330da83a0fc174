import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { formatAmount, parseAmount } from "./cluster/amounts.ts";
import { parseExactJson } from "./cluster/rpc-client.ts";
import { rootCommand } from "./commands/root.ts";
import { withOnlyColours } from "./style.ts";
import { testShell } from "./testing/test-shell.ts";

describe("a command line", () => {
  it("has quotes, escapes and variables", async () => {
    const { run, host } = await testShell();
    const { address } = host.wallet.connect().keypair;
    expect(await run(`echo "a  b" 'c $WALLET' d\\ e "\${WALLET}!"`)).toBe(`a  b c $WALLET d e ${address}!`);
  });

  it("stops at a failure after && but not after ;", async () => {
    const { run, fail } = await testShell();
    expect(await fail("cat missing && echo second")).not.toContain("second");
    expect(await run("cat missing; echo second")).toContain("second");
  });

  it("reads an option before or after the subcommand, in each spelling", async () => {
    const { run } = await testShell();
    for (const line of ["solana -u devnet config get", "solana config get --url=devnet", "solana config -ud get"]) {
      expect(await run(line)).toContain("RPC URL: https://api.devnet.solana.com");
    }
    expect(await run("solana config get")).toContain("RPC URL: in-browser");
  });

  it.each([
    ["biuld", "Did you mean `build`?"],
    ["solana-test-validator", "always running"],
    ["solana balanse", "Did you mean `solana balance`?"],
    ["balance", "Did you mean `solana balance`?"],
    ["solana balance --lamport", "Did you mean --lamports?"],
    ["solana airdrop", "<AMOUNT> is missing.\nhelp: Usage: solana airdrop <AMOUNT> [RECIPIENT] [OPTIONS]"],
    ["solana airdrop five", '"five" is not an amount.'],
    ["solana airdrop -1", '"-1" is not an amount.'],
    ["solana airdrop 0.0000000001", "more than 9 decimal places"],
    ["solana slot extra", 'Unexpected argument "extra"'],
    ["solana slot --url", "--url needs a value"],
    ["echo 'open", "is not closed"],
    ["ls | cat", "no pipes"],
    ["echo $NOPE", "$NOPE is not set"],
    ["cat ../secret", "outside the project"],
    ["build", "This project has no program."],
    ["setting set connection.commitment soon", "Choose from: processed, confirmed, finalized."],
  ])("explains %s", async (line, message) => {
    expect(await (await testShell()).fail(line)).toContain(message);
  });

  it("never blames itself for what was typed", async () => {
    const { shell, state } = await testShell({ "a.txt": "a" });
    const word = fc.constantFrom(
      ..."solana spl-token help ls cp mv balance account rent -- - -v --output json a.txt . * 1 '' $ \\ ; && constructor __proto__ setting get".split(
        " ",
      ),
    );
    const property = fc.asyncProperty(fc.array(word, { maxLength: 5 }), async (words) => {
      shell.complete(words.join(" "));
      await shell.execute(words.join(" "), new AbortController().signal);
      expect(state.output).not.toContain("fault in Tidepool");
    });
    await fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

it("has help for every command", async () => {
  const { run } = await testShell();
  const visit = async (command, path) => {
    expect(await run(`help ${path}`)).toContain(command.summary);
    for (const subcommand of command.subcommands ?? []) await visit(subcommand, `${path} ${subcommand.name}`);
  };
  await visit(rootCommand([]), "");
  expect(await run("solana transfer --help")).toMatch(/--allow-unfunded-recipient +Send even/);
});

it.each([
  ["dep", 0, ["deploy"]],
  ["solana program c", 15, ["close"]],
  ["help solana air", 12, ["airdrop"]],
  ["solana balance --l", 15, ["--lamports"]],
  ["solana balance --url d", 21, ["devnet"]],
  ["ls; cat s", 8, ["src/"]],
  ["cat src/", 4, ["src/lib.rs", "src/two\\ words.rs"]],
  ["echo $P", 5, ["$PROGRAM_ID"]],
  ["nonsense ", 9, []],
])("completes %s", async (line, start, candidates) => {
  const { shell } = await testShell({ "src/lib.rs": "", "src/two words.rs": "" });
  expect(shell.complete(line)).toEqual({ start, candidates });
});

describe("file commands", () => {
  it("make, copy, move and remove", async () => {
    const { run, files } = await testShell({ "src/lib.rs": "code\n" });
    await run("mkdir docs/empty && touch docs/a.md && cp -r src docs && mv docs notes && cp src/*.rs main.rs");
    expect(files.list()).toEqual(["main.rs", "notes/a.md", "notes/src/lib.rs", "src/lib.rs"]);
    expect(await run("ls notes")).toBe("a.md\nempty/\nsrc/");
    expect(await run("cat notes/src/lib.rs")).toBe("code");
    await run("rm -rf notes gone main.rs");
    expect(await run("ls")).toBe("src/");
  });

  it.each(["mv src src/inner", "mv src/lib.rs src/lib.rs", "rm src", "rm -r .", "touch src/lib.rs/x", "mv src/lib.rs"])(
    "refuse %s and lose nothing",
    async (line) => {
      const { fail, files } = await testShell({ "src/lib.rs": "code" });
      await fail(line);
      expect(files.list()).toEqual(["src/lib.rs"]);
    },
  );
});

it("prints colours, and no other escape sequence", () => {
  expect(withOnlyColours("\x1b[31mred\x1b[0m\x1b]52;c;x\x07\x1b[2J\r\x9b")).toBe(
    "\x1b[31mred\x1b[0m␛]52;c;x␇␛[2J␍\uFFFD",
  );
});

it("keeps every digit of an amount", () => {
  const roundTrips = (amount, decimals) => parseAmount(formatAmount(amount, decimals), decimals) === amount;
  fc.assert(fc.property(fc.bigInt(0n, 2n ** 64n - 1n), fc.integer({ min: 0, max: 20 }), roundTrips), { seed: 1 });
  expect(formatAmount(100n, 0)).toBe("100");
  expect(parseExactJson('[18446744073709551615, 1.5e30, "1\\" 18446744073709551615"]')).toEqual([
    "18446744073709551615",
    1.5e30,
    '1" 18446744073709551615',
  ]);
});
