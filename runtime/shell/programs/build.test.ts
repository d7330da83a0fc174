import { describe, expect, it } from "vitest";
import { readText } from "../../project/files.ts";
import { templateFiles } from "../../project/templates.ts";
import { testShell } from "../testing/test-shell.ts";

const edit = (files, path, from, to) => files.write(path, readText(files, path).replace(from, to));

describe.each(["anchor", "native"])("the %s starter", (template) => {
  it("needs only `test`, and follows its edits", async () => {
    const { run, fail, files } = await testShell(templateFiles(template));
    expect(await run("test")).toMatch(
      /Build successful.*Made a new wallet.*topped up.*Deployment successful.*\d passing/s,
    );
    expect(await run("run")).toMatch(/^Running client.*is at 3\./s);
    edit(files, "src/lib.rs", "count += ", "count += 1 + ");
    expect(await run("run")).toMatch(/^Building.*Deploying.*is at 4\./s);
    expect(await fail("test")).toMatch(/1 failing.*at tests\/\w+.test.ts:\d+/s);
  });
});

it("reports a compile error, and deploys nothing", async () => {
  const { fail, files } = await testShell({ "src/lib.rs": "pub fn f() -> u8 {\n    true\n}" });
  expect(await fail("deploy")).toMatch(/error\[E0308\].*\n +--> src\/lib.rs:2:5.*Build failed/s);
  expect(files.read("target/deploy/my_project.so")).toBeUndefined();
});

it("gives a closed program a new address, keeping the old key", async () => {
  const { run, files } = await testShell(templateFiles("anchor"));
  const closed = await run("echo $PROGRAM_ID");
  await run("deploy && solana program close $PROGRAM_ID");
  expect(await run("test")).toMatch(/closed for good.*3 passing/s);
  expect(files.read(`target/deploy/closed/${closed}.json`)).toBeDefined();
});

const DECLARED = "Fg6PaFpoGXkYsidMpWTK6W2BeZ7FEfcYkg476zPFsLnS";
const WORKSPACE = {
  "Anchor.toml": `[programs.localnet]\ngreeter = "${DECLARED}"\n[scripts]\ntest = "yarn mocha tests/"`,
  "Cargo.toml": '[workspace]\nmembers = ["programs/*", "words"]',
  "words/Cargo.toml": '[package]\nname = "words"\nedition = "2021"\n[features]\nloud = []',
  "words/src/lib.rs": `pub fn greeting() -> &'static str { if cfg!(feature = "loud") { "HELLO" } else { "hello" } }
    #[cfg(test)] mod tests {
      #[test] fn is_quiet() { assert_eq!(super::greeting(), "hello"); }
      #[test] #[should_panic(expected = "boom")] fn panics() { panic!("boom"); }
      #[test] #[ignore] fn slow() {}
    }`,
  "programs/greeter/Cargo.toml": `[package]\nname = "greeter"\nedition = "2021"\n[lib]\ncrate-type = ["cdylib", "lib"]
    [features]\nloud = ["words/loud"]\n[dependencies]\nanchor-lang = "0.31"\nwords = { path = "../../words" }`,
  "programs/greeter/src/lib.rs": `use anchor_lang::prelude::*;
    declare_id!("${DECLARED}");
    #[program] pub mod greeter { use super::*;
      pub fn greet(_ctx: Context<Greet>) -> Result<()> { msg!(words::greeting()); Ok(()) } }
    #[derive(Accounts)] pub struct Greet {}`,
  "tests/greeter.ts": `import * as anchor from "@coral-xyz/anchor";
    import { IDL } from "../target/types/greeter";
    it("greets", async () => {
      const program = anchor.workspace.Greeter;
      assert(program.programId.equals(pg.programIds.greeter) && IDL.address === pg.programs.greeter.programId.toBase58());
      console.log((await program.methods.greet().simulate()).raw.join());
    });`,
};

describe("a workspace", () => {
  it("is tested at its declared address on a private chain, with its sources untouched", async () => {
    const { run, files } = await testShell(WORKSPACE);
    expect(await run("anchor test")).toMatch(new RegExp(`Program ${DECLARED} invoke.*log: hello`));
    expect(await run("anchor test --features loud")).toContain("log: HELLO");
    for (const [path, text] of Object.entries(WORKSPACE)) expect(files.read(path)).toBe(text);
    expect(await run("solana balance")).toBe("0 SOL");
  });

  it("moves to its keypair's address with `anchor keys sync`", async () => {
    const { run, files } = await testShell(WORKSPACE);
    const [, address] = (await run("anchor keys list")).split(": ");
    await run("anchor keys sync");
    for (const path of ["Anchor.toml", "programs/greeter/src/lib.rs"]) expect(files.read(path)).toContain(address);
    expect(await run("anchor deploy && test")).toContain(`Program ${address} invoke`);
  });

  it("runs its #[test] functions", async () => {
    const { run, fail } = await testShell(WORKSPACE);
    expect(await run("cargo test -p words")).toContain("test result: ok. 2 passed; 0 failed; 1 ignored");
    expect(await fail("cargo test -p words --features loud quiet")).toMatch(
      /is_quiet \.\.\. FAILED.*"HELLO".*2 filtered out/s,
    );
  });
});
