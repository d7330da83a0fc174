import { expect, test } from "vitest";
import { MemoryFiles } from "../../project/files.ts";
import { findDeclaredId } from "./declared-id.ts";

const find = (text) => findDeclaredId(new MemoryFiles("app", { "lib.rs": text }), { rootFile: "lib.rs" });

test.each([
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
