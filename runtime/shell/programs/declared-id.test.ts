import { expect, it } from "vitest";
import { MemoryFiles } from "../../project/files.ts";
import { findDeclaredId, syncDeclaredId } from "./declared-id.ts";

const crate = { name: "my_app", rootFile: "src/lib.rs" };

it("changes the crate's own declaration, and nothing that looks like it", () => {
  const source = (id) => `// declare_id!("comment");
    const TEXT: &str = r#"declare_id!("string")"#;
    mod other { declare_id!("Other"); }
    solana_program::declare_id! ( /* é */ "${id}" );\r\n`;
  const manifest = (id) =>
    `[programs.localnet] # ours\r\nmy_app = "${id}" # main\r\nother = "B"\r\n[programs.devnet]\r\nmy_app = "C"`;
  const files = new MemoryFiles("p", { "src/lib.rs": source(""), "Anchor.toml": manifest("A") });
  expect(syncDeclaredId(files, crate, "New")).toEqual(["src/lib.rs", "Anchor.toml"]);
  expect(files.read("src/lib.rs")).toBe(source("New"));
  expect(files.read("Anchor.toml")).toBe(manifest("New"));
  expect(syncDeclaredId(files, crate, "New")).toEqual([]);
});

const find = (text) => findDeclaredId(new MemoryFiles("app", { "lib.rs": text }), { rootFile: "lib.rs" });

it.each([
  ['declare_id!("Own"); fn f() { "text" }', 'declare_id!("New"); fn f() { "text" }'],
  ['declare_id!(\n  "" // "Old"\n);', 'declare_id!(\n  "New" // "Old"\n);'],
  [
    'declare_id!("Own"); mod other { declare_id!("Other"); }',
    'declare_id!("New"); mod other { declare_id!("Other"); }',
  ],
  [
    'mod other { declare_id!("Other"); } declare_id!("Own");',
    'mod other { declare_id!("Other"); } declare_id!("New");',
  ],
  ['declare_id!("Own"); // declare_id!("Old");', 'declare_id!("New"); // declare_id!("Old");'],
  [
    '#[cfg(a)] declare_id!("A"); #[cfg(b)] declare_id!("B");',
    '#[cfg(a)] declare_id!("New"); #[cfg(b)] declare_id!("New");',
  ],
  ['declare_id!(/* was "Old" */ "Own");', 'declare_id!(/* was "Old" */ "New");'],
  ['mod other { declare_id!("Other"); }', undefined],
])("the address in %j is replaced only where the crate declares its own", (text, expected) => {
  expect(find(text)?.replacedBy("New")).toBe(expected);
});
