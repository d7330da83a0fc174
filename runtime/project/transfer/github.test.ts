import { createServer } from "node:http";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { importFromGitHub, parseGitHubUrl } from "./github.ts";

const COMMIT = "c".repeat(40);
const FILES = {
  "README.md": "root",
  "basics/hello world/anchor/programs/a/src/lib.rs": "fn a() {}\r\n",
  "basics/hello world/anchor/Anchor.toml": "",
  "basics/hello world/anchor/node_modules/x.js": "",
  "basics/other/src/lib.rs": "",
};
const HELLO = { name: "hello world", files: { "programs/a/src/lib.rs": "fn a() {}\n", "Anchor.toml": "" } };

/** A tree's id is the commit, or a folder's path in hexadecimal. */
function listing(id, isRecursive, isHuge) {
  const prefix = id === COMMIT ? "" : `${Buffer.from(id, "hex")}/`;
  const paths = Object.keys(FILES)
    .filter((path) => path.startsWith(prefix))
    .map((path) => path.slice(prefix.length));
  if (isRecursive && isHuge && id === COMMIT) return { truncated: true, tree: [] };
  const tree = isRecursive
    ? paths.map((path) => ({ path, mode: "100644", type: "blob", sha: "", size: 1 }))
    : paths
        .map((path) => path.split("/")[0])
        .map((path) => ({ path, mode: "040000", type: "tree", sha: Buffer.from(prefix + path).toString("hex") }));
  return { truncated: false, tree };
}

const standIn = createServer((request, response) => {
  const url = new URL(request.url, "http://127.0.0.1");
  const [, repository, kind, rest] = /^\/(?:api\/repos|raw)\/me\/([^/]+)\/(commits|git\/trees|c{40})\/(.*)/.exec(
    decodeURIComponent(url.pathname),
  );
  if (repository === "limited") {
    response
      .writeHead(403, {
        "x-ratelimit-remaining": "0",
        "x-ratelimit-reset": String(Math.floor(Date.now() / 1000) + 600),
      })
      .end();
  } else if (repository === "private") response.writeHead(404).end();
  else if (kind === "commits") response.writeHead(["HEAD", "feature/x"].includes(rest) ? 200 : 422).end(COMMIT);
  else if (kind === "git/trees")
    response.end(JSON.stringify(listing(rest, url.searchParams.has("recursive"), repository === "huge")));
  else response.writeHead(rest.includes("node_modules") ? 500 : 200).end(FILES[rest]);
});
beforeAll(() => new Promise((resolve) => standIn.listen(0, "127.0.0.1", resolve)));
afterAll(() => standIn.close().closeAllConnections());

function importUrl(url) {
  const origin = `http://127.0.0.1:${standIn.address().port}`;
  return importFromGitHub(url, { api: `${origin}/api`, raw: `${origin}/raw` });
}

describe("importing from GitHub", () => {
  it.each([
    "https://www.github.com/me/a.js/",
    "github.com/me/a.js.git",
    "git@github.com:me/a.js.git",
    "me/a.js",
    "https://github.com/me/a.js?tab=readme#top",
  ])("reads %s", (url) => expect(parseGitHubUrl(url)).toEqual({ repository: "me/a.js", segments: [], isFile: false }));

  it.each(["https://example.org/me/a", "github.com/me", "github.com/me/..", "github.com/me/a/tree/%2e%2e/x"])(
    "refuses %s",
    (url) => {
      expect(() => parseGitHubUrl(url)).toThrow("not the address of a GitHub repository");
    },
  );

  it("takes a whole repository", async () => {
    const { name, files } = await importUrl("github.com/me/a.js");
    expect([name, Object.keys(files).length]).toEqual(["a.js", 4]);
  });

  it.each([
    ["a folder of a branch with a slash", "me/a/tree/feature/x/basics/hello%20world/anchor"],
    ["the project around a file", "me/a/blob/feature%2Fx/basics/hello%20world/anchor/programs/a/src/lib.rs#L1"],
    ["a folder of a repository too large to list", "me/huge/tree/feature/x/basics/hello%20world/anchor"],
  ])("takes %s", async (_, url) => expect(await importUrl(`https://github.com/${url}`)).toEqual(HELLO));

  it.each([
    ["me/private", "no public repository me/private."],
    ["me/a/tree/gone", "with that branch"],
    ["me/a/tree/feature/x/nowhere", 'no folder "nowhere"'],
    ["me/huge", "too large"],
  ])("explains %s", (url, message) => expect(importUrl(url)).rejects.toThrow(message));

  it("says when a rate limit ends", async () => {
    await expect(importUrl("me/limited")).rejects.toMatchObject({
      message: /rate limit/,
      hint: expect.stringContaining("10 minutes"),
    });
  });
});
