import { mkdir, readFile, writeFile } from "node:fs/promises";
import { unzipSync } from "fflate";
import { createShareLink } from "../runtime/project/share/share-link.ts";
import { expect, test } from "./support/fixtures.ts";
import { IdePage } from "./support/ide-page.ts";
import { listen } from "./support/site-server.ts";
import { zip } from "./support/zip.ts";

test("a share link opens as a preview that runs nothing, gets no keys until trusted, and can be kept", async ({
  ide,
  page,
  allowedOrigins,
}) => {
  await ide.run("solana airdrop 1");
  const [, wallet] = /address\n(\w+)/.exec(await ide.run("solana address"));
  await ide.write("client.ts", 'console.log("signing as " + pg.wallet.keypair.publicKey);');
  await ide.run("solana-keygen new --outfile secret.json");
  await ide.button("Share").click();
  await expect(ide.dialog).toContainText("Left out as secret: secret.json");
  const link = await ide.dialog.getByRole("textbox", { name: "Link" }).inputValue();

  await page.goto("about:blank");
  await ide.open(link.slice(0, -20));
  await expect(ide.notices).toContainText("cut short");

  await ide.open(link);
  await expect(page.getByText("This is a preview")).toBeVisible();
  await expect(ide.terminal).not.toContainText("signing");
  await expect(ide.file("secret.json")).toBeHidden();
  const output = await ide.run("run");
  expect(output).toContain("signing as");
  expect(output).not.toContain(wallet);

  await ide.write("lib.rs", "// mine now");
  await ide.button("Close").click();
  await ide.button("Keep them").click();
  await expect(ide.editor).toHaveText("// mine now");

  await page.goto(link);
  await ide.button("Import").click();
  await ide.answer("theirs");
  await expect(ide.button("Project: theirs")).toBeVisible();
  expect(page.url()).not.toContain("#");
  await ide.reload();
  const cluster = await listen((_, response) => response.writeHead(400).end());
  allowedOrigins.add(new URL(cluster.url).origin);
  await ide.run(`setting set connection.endpoint ${cluster.url}`);
  expect(await ide.run("run")).toMatch(/trust/i);
  cluster.close();
  await ide.run("setting set connection.endpoint in-browser");
  await ide.button("Trust this project").click();
  expect(await ide.run("run")).toContain(`signing as ${wallet}`);
});

test("an embedded editor runs in another site's page, with storage blocked", async ({ page, site, allowedOrigins }) => {
  const files = {
    "client/a.ts": 'await pg.connection.requestAirdrop(pg.wallet.publicKey, 1e9); console.log("embedded", 6 * 7);',
  };
  const link = createShareLink({ name: "demo", files }, `${site.url}?embed`);
  const docs = await listen((_, response) =>
    response
      .writeHead(200, { "content-type": "text/html" })
      .end(`<iframe src="${link}" width="700" height="500"></iframe>`),
  );
  allowedOrigins.add(new URL(docs.url).origin);
  await page.addInitScript(
    `for (const name of ["localStorage", "indexedDB"]) Object.defineProperty(globalThis, name, { get() { throw new DOMException("", "SecurityError"); } });`,
  );
  await page.goto(docs.url);
  const frame = page.frameLocator("iframe");
  await expect(frame.locator(".view-lines")).toContainText("embedded");
  await frame.getByRole("button", { name: "Run" }).click();
  await expect(frame.locator(".xterm-rows")).toContainText("embedded 42");
  await expect(frame.getByRole("navigation")).toHaveCount(0);
  docs.close();
});

test("a project goes out as a workspace, and comes in from a zip, a folder or GitHub", async ({ ide, page, context }, {
  outputDir,
}) => {
  const download = page.waitForEvent("download");
  await ide.choose(/^Project:/, "Export as a zip");
  const buffer = await readFile(await (await download).path());
  expect(Object.keys(unzipSync(buffer))).toContain("counter/programs/counter/Cargo.toml");

  await ide.choose(/^Project:/, "Import…");
  await ide.chooseFile(() => ide.button("Choose a zip").click(), zip({ "../evil.rs": "" }));
  await expect(ide.dialog).toContainText("leads outside the project");
  await ide.chooseFile(() => ide.button("Choose a zip").click(), { ...zip({}), buffer });
  await expect(ide.file("Anchor.toml")).toBeVisible();

  await expect(ide.dialog).toBeHidden();
  await mkdir(`${outputDir}/dropped/src`, { recursive: true });
  await writeFile(`${outputDir}/dropped/src/lib.rs`, "\uFEFF// from a folder\r\n");
  const browser = await context.newCDPSession(page);
  // Chromium can lose a drop that follows its one `dragover` at once. A real drag sends many.
  await expect(async () => {
    for (const type of ["dragEnter", "dragOver", "drop"] as const) {
      await browser.send("Input.dispatchDragEvent", {
        type,
        x: 700,
        y: 300,
        data: { items: [], files: [`${outputDir}/dropped`], dragOperationsMask: 1 },
      });
    }
    await expect(ide.button("Project: dropped")).toBeVisible({ timeout: 15_000 });
  }).toPass({ timeout: 60_000 });
  expect(await ide.read("lib.rs")).toBe("// from a folder\n");

  const name = "<img src=x onerror=alert(1)>.rs";
  await page.route(/github(usercontent)?\.com\//, (route) => {
    const url = route.request().url();
    const tree = JSON.stringify({
      truncated: false,
      tree: [{ path: name, mode: "100644", type: "blob", sha: "", size: 1 }],
    });
    const body = url.includes("/commits/") ? "c".repeat(40) : url.includes("/trees/") ? tree : "// from GitHub";
    return route.fulfill({ body, headers: { "access-control-allow-origin": "*" } });
  });
  await page.goto(`${page.url()}#github=https://github.com/me/example`);
  await expect(ide.editor).toHaveText("// from GitHub");
  await expect(ide.file(name)).toHaveText(name);
});

test("a tutorial inserts code, runs commands, checks the chain and keeps its progress", async ({ page, site }) => {
  const ide = await new IdePage(page).open(`${site.url}#tutorial=first-program`);
  const reader = page.getByRole("region", { name: "Tutorial", exact: true });
  await ide.button("Check").click();
  await expect(reader.getByRole("status")).toContainText("greet logs nothing yet");
  await ide.button("Insert into src/lib.rs").click();
  await ide.button("Run build").click();
  await ide.output();
  await ide.button("Check").click();
  await expect(reader.getByRole("status")).toContainText("This step is done");

  await ide.button("Next").click();
  await ide.button("Solution").click();
  await expect(ide.dialog).toContainText("+pub struct Record {");
  await ide.button("Apply the solution").click();
  await ide.button("Check").click();
  await expect(reader.getByRole("status")).toContainText("This step is done");

  await ide.reload();
  await expect(ide.button("Step 2: Keep state (done)")).toHaveAttribute("aria-current", "step");
});

test("a stranger's tutorial stays text", async ({ ide, page }) => {
  const markdown =
    "# Step\n<script>alert(1)</script>\n\n<img src=//example.org/a>\n\n![picture](https://example.org/b) [link](javascript:alert(1))";
  await ide.button("Tutorials").click();
  await ide.button("Load your own").click();
  const files = { "tutorial.toml": 'version = 1\ntitle = "Theirs"\nsummary = ""', "steps/1.md": markdown };
  await ide.chooseFile(() => ide.button("Choose a zip").click(), zip(files));
  const article = page.getByRole("article");
  await expect(article).toContainText("<script>alert(1)</script>");
  await expect(article).toContainText("picture link");
  await expect(article.locator("script, img, a")).toHaveCount(0);
  await expect(ide.button("Trust this project")).toBeVisible();
});
