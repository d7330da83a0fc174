import { expect, it } from "vitest";
import { MemoryFiles } from "../../project/files.ts";
import { syncDeclaredId } from "./declared-id.ts";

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
