/**
 * Rewrites the expected output of the language programs with what rustc's build of them prints.
 * `npx tsx runtime/compiler/testing/regenerate-expected.ts [NAME...]`
 */
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { editionOf } from "./main-request.ts";

const folder = fileURLToPath(new URL("programs", import.meta.url));
const allNames = readdirSync(folder).flatMap((file) => (file.endsWith(".rs") ? [file.slice(0, -3)] : []));
const scratch = mkdtempSync(join(tmpdir(), "tidepool-"));
const binary = join(scratch, "program");

for (const name of process.argv.length > 2 ? process.argv.slice(2) : allNames) {
  const edition = editionOf(readFileSync(join(folder, `${name}.rs`), "utf8"));
  const flags = [
    `--edition=${edition}`,
    "--crate-name=main",
    "-Coverflow-checks=on",
    "-Cdebug-assertions=off",
    "-Awarnings",
  ];
  try {
    execFileSync("rustc", [...flags, "-o", binary, `${name}.rs`], { cwd: folder, stdio: "inherit" });
    writeFileSync(join(folder, `${name}.out`), execFileSync(binary));
  } catch {
    console.error(`${name} did not build or did not succeed`);
    process.exitCode = 1;
  }
}
rmSync(scratch, { recursive: true });
