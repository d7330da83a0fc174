import { parse } from "smol-toml";
import { describe, expect, it } from "vitest";
import { testShell } from "../../shell/testing/test-shell.ts";
import { MemoryFiles } from "../files.ts";
import { Keypair } from "../keypair.ts";
import { templateFiles } from "../templates.ts";
import { dependenciesOf, generationOf } from "./export-dependencies.ts";
import { globalsUsedBy } from "./export-scripts.ts";
import { exportWorkspace } from "./export-workspace.ts";

const exported = (id, extra = {}) => exportWorkspace(new MemoryFiles("My App", { ...templateFiles(id), ...extra }));

describe("an exported workspace", () => {
  it("has Anchor's layout, with the program at its own address", () => {
    const keypair = Keypair.generate();
    const files = exported("token-faucet", {
      "target/deploy/my_app-keypair.json": keypair.toFile(),
      "target/deploy/my_app.so": "",
    });
    expect(Object.keys(files).sort()).toEqual([
      ".gitignore",
      "Anchor.toml",
      "Cargo.toml",
      "package.json",
      "playground.ts",
      "programs/my-app/Cargo.toml",
      "programs/my-app/src/lib.rs",
      "target/deploy/my_app-keypair.json",
      "tests/token-faucet.test.ts",
    ]);
    expect(parse(files["Anchor.toml"]).programs.localnet.my_app).toBe(keypair.address);
    expect(files["programs/my-app/src/lib.rs"]).toContain(`declare_id!("${keypair.address}")`);
    expect(parse(files["programs/my-app/Cargo.toml"]).dependencies).toEqual({
      "anchor-lang": { version: "1.0.2", features: ["init-if-needed"] },
      "anchor-spl": "1.0.2",
    });
    expect(Object.keys(JSON.parse(files["package.json"]).dependencies)).toContain("@solana/spl-token");
  });

  it("keeps a workspace's own manifests", () => {
    expect(exported("two-programs")["Anchor.toml"]).toBe(templateFiles("two-programs")["Anchor.toml"]);
  });

  it.each(["anchor", "native"])("of the %s template passes its tests when opened again", async (id) => {
    const { run } = await testShell(exported(id));
    expect(await run("test")).toMatch(/\d passing/);
  });
});

describe("the versions for a playground", () => {
  const dependencies = (rust) => dependenciesOf(rust, generationOf(rust));

  it.each([
    [
      "use anchor_lang::prelude::*; CpiContext::new(\n  ctx.accounts.system_program.to_account_info(), a)",
      { "anchor-lang": { version: "0.31.1" } },
    ],
    [
      "use anchor_lang::{prelude::*, solana_program}; solana_program::log::sol_log(a)",
      { "anchor-lang": { version: "1.0.2" } },
    ],
    [
      "use borsh::*; use solana_program::msg; a.try_to_vec()",
      { borsh: { version: "0.10.4" }, "solana-program": { version: "2.3" } },
    ],
    [
      "use solana_system_interface::instruction;",
      { "solana-system-interface": { version: "2", features: ["bincode"] } },
    ],
  ])("follow its source: %s", (rust, expected) => expect(dependencies(rust)).toEqual(expected));
});

it("imports only the globals that a script leaves undeclared", () => {
  const script = 'import * as anchor from "a";\nconst { BN } = anchor;\n// sleep\nnew BN(a.borsh, "web3"); assert(pg);';
  expect(globalsUsedBy(script)).toEqual(["assert", "pg"]);
});
