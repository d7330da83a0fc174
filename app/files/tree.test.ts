import { expect, it } from "vitest";
import { visibleRows } from "./tree.ts";

it("lists the program first, then folders, then files, and hides what is closed", () => {
  const files = ["README.md", "client/10.ts", "client/9.ts", "src/a/b.rs", "src/lib.rs", "target/deploy/x.so"];
  const rows = visibleRows(files, ["tests"], (folder) => folder !== "target");
  expect(rows.map(({ path, depth }) => `${depth} ${path}`)).toEqual([
    "0 src",
    "1 src/a",
    "2 src/a/b.rs",
    "1 src/lib.rs",
    "0 client",
    "1 client/9.ts",
    "1 client/10.ts",
    "0 tests",
    "0 target",
    "0 README.md",
  ]);
});
