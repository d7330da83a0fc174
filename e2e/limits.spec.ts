import { randomBytes } from "node:crypto";
import { mkdir, rm, truncate, writeFile } from "node:fs/promises";
import { expect, test } from "./support/fixtures.ts";
import { zip } from "./support/zip.ts";

const filesOf = (count, text) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`${index}.txt`, text]));

test("an archive that is too large, full or deep is refused by name, and imports nothing", async ({ ide }, {
  outputDir,
}) => {
  // A sparse file takes no time to write.
  const huge = `${outputDir}/huge.zip`;
  await mkdir(outputDir, { recursive: true });
  await writeFile(huge, "PK");
  await truncate(huge, 200_000_001);
  const refused = [
    [huge, "The archive is larger than 200 MB."],
    [zip(filesOf(5001, "")), "The project has 5001 files, and the limit is 5000."],
    [zip(filesOf(1, "a".repeat(12_000_001))), "0.txt is larger than 12 MB."],
    [zip(filesOf(5, "a".repeat(10_000_001))), "The project is larger than 50 MB."],
    [zip({ [`${"a/".repeat(40)}lib.rs`]: "" }), /deep/],
  ] as const;
  await ide.choose(/^Project:/, "Import…");
  for (const [file, message] of refused) {
    await ide.chooseFile(() => ide.button("Choose a zip").click(), file);
    await expect(ide.dialog).toContainText(message);
  }
  await rm(huge);
  await ide.page.keyboard.press("Escape");
  await expect(ide.button("Project: counter")).toBeVisible();
});

test("a share link that is too long is neither opened nor made", async ({ ide, page, site }) => {
  await page.goto(`${site.url}#share=1.200001.0.${"A".repeat(200_001)}z`);
  await expect(ide.notices).toContainText("This link is longer than 200000 characters.");
  await expect(ide.button("Project: counter")).toBeVisible();

  await ide.choose(/^Project:/, "Import…");
  const incompressible = randomBytes(160_000).toString("base64");
  await ide.chooseFile(() => ide.button("Choose a zip").click(), zip({ "a.txt": "", "noise.txt": incompressible }));
  await expect(ide.button("Project: upload")).toBeVisible();
  await ide.button("Share").click();
  await expect(ide.dialog).toContainText(/needs a link of \d+ characters, and the limit is 200000/);
  await expect(ide.dialog.getByRole("textbox", { name: "Link" })).toBeHidden();
});

test("a script that prints too much or too often is stopped, and the next one runs", async ({ ide }) => {
  for (const printed of ['"x".repeat(100_000)', '""']) {
    await ide.write("client.ts", `while (true) console.log(${printed});`);
    await ide.start("run");
    await expect(ide.terminal).toContainText("it printed more than 100,000 times or 8 million characters");
    await expect(ide.button("Stop")).toBeHidden();
  }
  await ide.write("client.ts", 'console.log("answer", 6 * 7);');
  expect(await ide.run("run")).toContain("answer 42");
});

test("Rust that nests or recurses without end is refused by name, and the next build works", async ({ ide }) => {
  const program = await ide.read("lib.rs");
  // The messages are matched on the error's own line, as the quoted source could hold the same words.
  const refused = [
    [`const A: u8 = ${"(".repeat(2000)}1${")".repeat(2000)};`, /error.*nest/],
    [`const B: bool = ${"!".repeat(2000)}true;`, /error.*nest/],
    [`type C = ${"Option<".repeat(2000)}u8${">".repeat(2000)};`, /error.*nest/],
    ["macro_rules! again { () => { again!(); again!(); } } again!();", /error.*recursion limit/],
    ["trait T {} impl<A> T for A where Box<A>: T {} fn needs<A: T>() {} fn f() { needs::<u8>() }", /error.*overflow/],
    ["struct Endless(Option<Endless>);", /error.*infinite size/],
    ["type D = Vec<D>;", /error.*(cycle|itself|recurs)/],
  ] as const;
  for (const [code, message] of refused) {
    await ide.write("lib.rs", program + code);
    const output = await ide.run("build");
    expect(output).toMatch(message);
    expect(output).not.toContain("fault in Tidepool");
  }
  await ide.write("lib.rs", program);
  expect(await ide.run("build")).toContain("Build successful");
});
