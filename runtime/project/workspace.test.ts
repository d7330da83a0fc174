import { describe, expect, it } from "vitest";
import { readTestSuites } from "./anchor-manifest.ts";
import { MemoryFiles } from "./files.ts";
import { idlTypesModule } from "./idl-types.ts";
import { selectTests } from "./test-script.ts";
import { loadWorkspace } from "./workspace.ts";

const project = (files) => new MemoryFiles("3 Little-Pigs", files);
const program = (name, rest = "") =>
  `[package]\nname = "${name}"\nedition = "2021"\n[lib]\ncrate-type = ["cdylib"]\n${rest}`;
const names = (crates) => crates.map(({ name }) => name);

describe("loadWorkspace", () => {
  it("names a playground program after the project, until it has a keypair", () => {
    expect(names(loadWorkspace(project({ "src/lib.rs": "" })).programs)).toEqual(["program_3_little_pigs"]);
    const renamed = project({ "src/lib.rs": "", "target/deploy/first-keypair.json": "" });
    expect(loadWorkspace(renamed).crates).toMatchObject([{ name: "first", rootFile: "src/lib.rs" }]);
  });

  it("follows members, exclusions, paths, renames and inheritance", () => {
    const { crates, programs } = loadWorkspace(
      project({
        "Cargo.toml": `[workspace]\nmembers = ["programs/*"]\nexclude = ["programs/old"]
          [workspace.package]\nedition = "2024"
          [workspace.dependencies]\nborsh = { version = "1", default-features = false, features = ["derive"] }\ncommon = { path = "libs/common" }`,
        "programs/my-app/Cargo.toml": program(
          "my-app",
          `[dependencies]\nborsh = { workspace = true, features = ["rc"] }\ncommon.workspace = true
          token = { package = "spl-token", version = "8" }\nanchor-lang = { path = "../../../lang" }
          [target.'cfg(not(target_os = "solana"))'.dependencies]\ntokio = "1"\n[dev-dependencies]\nlitesvm = "1"`,
        ),
        "programs/old/Cargo.toml": "not even toml",
        "libs/common/Cargo.toml": `[package]\nname = "common"\nedition.workspace = true\n[lib]\nname = "shared"\npath = "lib.rs"`,
      }),
    );
    expect(names(programs)).toEqual(["my_app"]);
    expect(crates[0]).toMatchObject({ name: "shared", edition: 2024, rootFile: "libs/common/lib.rs" });
    expect(crates[1].dependencies).toEqual([
      { name: "borsh", package: "borsh", version: "1", features: ["derive", "rc"] },
      { name: "shared", package: "common", local: "shared", features: ["default"] },
      { name: "token", package: "spl-token", version: "8", features: ["default"] },
      { name: "anchor_lang", package: "anchor-lang", features: ["default"] },
    ]);
  });

  it("inherits from a workspace above the project", () => {
    const files = project({ "program/Cargo.toml": program("a", "[dependencies]\nborsh.workspace = true") });
    files.enclosingManifests = () => [{ path: "../Cargo.toml", text: '[workspace.dependencies]\nborsh = "0.10"' }];
    expect(loadWorkspace(files).crates[0].dependencies[0].version).toBe("0.10");
  });

  it("reads a manifest saved as UTF-16", () => {
    const files = project({ "Cargo.toml": Buffer.from(`\uFEFF${program("a").replaceAll("\n", "\r\n")}`, "utf16le") });
    expect(names(loadWorkspace(files).programs)).toEqual(["a"]);
  });

  it.each([
    [{ "Cargo.toml": "[package]\nname = oops" }, " --> Cargo.toml:2:8"],
    [{ "Cargo.toml": "[package]\nname = 1" }, "Cargo.toml, at `package.name`"],
    [{ "Cargo.toml": program("a").replace("2021", "2020") }, 'unknown edition "2020"'],
    [{ "Cargo.toml": program("a", '[dependencies]\nb = { path = "b" }') }, "`b` should be in b"],
    [{ "Cargo.toml": program("a", '[dependencies]\na = { path = "." }') }, "depends on itself"],
    [
      { "Cargo.toml": program("a", "[workspace]\n[dependencies]\nb.workspace = true") },
      "not in [workspace.dependencies]",
    ],
    [{ "a/Cargo.toml": program("same"), "b/Cargo.toml": program("same") }, "Two crates"],
  ])("explains a bad manifest (%#)", (files, message) => {
    expect(() => loadWorkspace(project(files))).toThrow(message);
  });
});

it("reads test suites that extend each other", () => {
  const suites = readTestSuites(
    project({
      "Anchor.toml": '[[test.genesis]]\naddress = "A"\nprogram = "a.so"',
      "tests/one/Test.toml": `extends = ["../../Anchor.toml"]\n[scripts]\ntest = "mocha x"\n[[test.validator.account_dir]]\ndirectory = "accounts"`,
      "tests/one/accounts/b.json": "",
    }),
  );
  expect(suites).toMatchObject([
    {
      script: "mocha x",
      programs: [{ address: "A", path: "a.so" }],
      accounts: [{ path: "tests/one/accounts/b.json" }],
    },
  ]);
});

it.each([
  ["yarn run mocha -t 1000 tests/", { paths: ["tests/a.js", "tests/b.test.ts"], timeoutMs: 1000 }],
  [
    'npx ts-mocha -p ./tsconfig.json -r setup.ts "tests/**/*.test.ts"',
    { paths: ["tests/b.test.ts", "tests/deep/c.test.ts"] },
  ],
  ["cargo build-sbf && yarn test", { paths: ["tests/a.js"] }],
  ["./test.sh", undefined],
])("finds the tests of `%s`", (command, expected) => {
  const files = project({
    "package.json": JSON.stringify({ scripts: { test: "pnpm run inner", inner: "npm test; mocha tests/a.js" } }),
    ...Object.fromEntries(
      ["setup.ts", "tests/a.js", "tests/b.test.ts", "tests/deep/c.test.ts"].map((path) => [path, ""]),
    ),
  });
  expect(selectTests(files, command)).toEqual(expected);
});

it("writes the IDL's types in camel case", () => {
  const idl = { metadata: { name: "my_app" }, instructions: [{ name: "set_x", docs: ["keep_this"], path: "a_b.c_d" }] };
  const module = idlTypesModule(JSON.stringify(idl));
  for (const text of ["export type MyApp", '"setX"', '"keep_this"', '"aB.cD"']) expect(module).toContain(text);
});
