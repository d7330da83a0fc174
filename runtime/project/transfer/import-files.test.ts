import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { toBytes } from "../files.ts";
import { UserError } from "../user-error.ts";
import { importFiles } from "./import-files.ts";
import { listZip, writeZip } from "./zip.ts";

const CLEAN = { "src/lib.rs": 'fn f() {\n    g("é ✓");\n}\n', "tests/a.test.ts": "it();\n" };

const zipOf = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, content]) => [path, toBytes(content)])));
const importZip = async (zip) => importFiles("archive", listZip(zip));
const respelled = (change) => Object.fromEntries(Object.entries(CLEAN).map((entry) => change(...entry)));
const utf16 = (text) => Uint8Array.from(Buffer.from(text, "utf16le"));

describe("importing a zip", () => {
  it.each([
    ["a byte order mark", respelled((path, text) => [path, `\uFEFF${text}`])],
    ["CRLF", respelled((path, text) => [path, text.replaceAll("\n", "\r\n")])],
    ["UTF-16", respelled((path, text) => [path, utf16(`\uFEFF${text}`)])],
    ["UTF-16 without a mark", respelled((path, text) => [path, utf16(text)])],
    [
      "big-endian UTF-16",
      respelled((path, text) => [path, Uint8Array.from(Buffer.from(utf16(`\uFEFF${text}`)).swap16())]),
    ],
    ["Windows separators", respelled((path, text) => [path.replace("/", "\\"), text])],
    [
      "wrapping folders",
      { ...respelled((path, text) => [`a/b-main/${path}`, text]), "__MACOSX/a/._x": "", "a/.DS_Store": "" },
    ],
    [
      "installed and built files",
      { ...CLEAN, "node_modules/a/b.js": "", "target/debug/x": "", "target/deploy/x.so": "", ".git/HEAD": "" },
    ],
  ])("gives the same project despite %s", async (_, files) => {
    expect((await importZip(zipOf(files))).files).toEqual(CLEAN);
  });

  it("keeps program keypairs, binary files, a module named target and a lone src folder", async () => {
    const files = {
      "target/deploy/a-keypair.json": "[]",
      "src/target/mod.rs": "",
      "tests/a.so": Uint8Array.of(127, 0, 200),
    };
    expect(await importZip(writeZip("demo", files))).toEqual({ name: "demo", files });
    expect((await importZip(zipOf({ "src/lib.rs": "" }))).files).toEqual({ "src/lib.rs": "" });
  });

  it.each([
    [{ "../evil.rs": "" }, "outside the project"],
    [{ "a/..\\..\\evil.rs": "" }, "outside the project"],
    [{ "/etc/evil": "" }, "outside the project"],
    [{ "C:\\evil": "" }, "outside the project"],
    [{ "a\x1b[2J.rs": "" }, "control character"],
    [{ [`${"a/".repeat(40)}b`]: "" }, "32 folders deep"],
    [{ a: "", "a/b": "" }, "both a file and a folder"],
    [{ "a/b": "", "a//b": "" }, "a/b twice"],
    [{ "a.rs": Uint8Array.of(47, 47, 10, 0xe9, 32) }, "Line 2 of a.rs is neither UTF-8 nor UTF-16"],
    [{ "big.bin": new Uint8Array(12_000_001) }, "big.bin is larger than 12 MB"],
    [Object.fromEntries(Array.from({ length: 5001 }, (_, index) => [`f${index}`, ""])), "the limit is 5000"],
    [{ ".DS_Store": "" }, "no files"],
  ])("refuses what is unsafe or too large (%#)", async (files, message) => {
    await expect(importZip(zipOf(files))).rejects.toThrow(message);
  });

  it("stops unpacking a file that is larger than it claims", async () => {
    const zip = Buffer.from(zipOf({ "a.txt": new Uint8Array(1_000_000) }));
    zip.writeUInt32LE(10, zip.indexOf("PK\x01\x02") + 24);
    await expect(importZip(zip)).rejects.toThrow("a.txt is damaged");
  });

  it("says so when the archive is cut short, or is no archive", async () => {
    await expect(importZip(zipOf(CLEAN).slice(0, -30))).rejects.toThrow("cut short");
    await expect(importZip(toBytes("<html>"))).rejects.toThrow("not a zip");
  });

  it("never loses or misreads a file of a damaged archive", async () => {
    const zip = zipOf(CLEAN);
    const damage = fc.asyncProperty(fc.nat(zip.length - 1), fc.nat(255), async (at, byte) => {
      const outcome = await importZip(zip.with(at, byte)).catch((error) => error);
      if (!(outcome instanceof UserError)) expect(outcome.files).toEqual(CLEAN);
    });
    await fc.assert(damage, { seed: 1, numRuns: 2000 });
  });
});
