/** The baseline for rebuilds: the same crate against the real Anchor, built incrementally for the host. */
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { editable } from "./programs.ts";
import { elapsed, median } from "./report.ts";

/** Kept between runs, since the dependencies take minutes to build. */
const FOLDER = join(tmpdir(), "tidepool-bench-cargo");

function manifest(source: string): string {
  return `[package]
name = "subject"
version = "0.1.0"
edition = "2021"

[lib]
crate-type = ["cdylib"]

[dependencies]
anchor-lang = { version = "1", features = ["init-if-needed"] }
${source.includes("anchor_spl") ? 'anchor-spl = "1"' : ""}

[profile.release]
overflow-checks = true
incremental = true
`;
}

/** The median time of a rebuild after an edit, or undefined without Rust. */
export function cargoRebuildTime(source: string, samples: number): number | undefined {
  if (spawnSync("cargo", ["--version"]).status !== 0) return undefined;
  mkdirSync(join(FOLDER, "src"), { recursive: true });
  writeFileSync(join(FOLDER, "Cargo.toml"), manifest(source));
  const build = (edits: number): number => {
    writeFileSync(join(FOLDER, "src/lib.rs"), editable(source, edits));
    return elapsed(() => execFileSync("cargo", ["build", "--release", "--quiet"], { cwd: FOLDER, stdio: "pipe" }));
  };
  build(0);
  return median(Array.from({ length: samples }, (_, index) => build(index + 1)));
}
