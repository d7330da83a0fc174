import * as v from "valibot";
import { baseName, folderOf } from "../paths.ts";
import { UserError } from "../user-error.ts";
import { importFiles, type ProjectSnapshot, type SourceEntry } from "./import-files.ts";

export interface GitHubHosts {
  readonly api: string;
  /** Serves files' contents, outside the API's rate limit. */
  readonly raw: string;
}

const GITHUB: GitHubHosts = { api: "https://api.github.com", raw: "https://raw.githubusercontent.com" };

export interface GitHubLocation {
  /** `owner/name`. */
  readonly repository: string;
  /** The branch followed by the path. Only GitHub knows where a branch with slashes ends. */
  readonly segments: readonly string[];
  readonly isFile: boolean;
}

const URL_FORM =
  /^(?:(?:https?:\/\/)?(?:www\.)?github\.com\/|git@github\.com:)?([\w-]+\/[\w.-]+?)(?:\.git)?(?:\/(tree|blob)\/([^?#]+))?\/?(?:[?#].*)?$/i;
const MAX_BRANCH_SEGMENTS = 6;

export function parseGitHubUrl(text: string): GitHubLocation {
  const [, repository, kind, rest = ""] = URL_FORM.exec(text.trim()) ?? [];
  const segments = rest
    .split("/")
    .filter(Boolean)
    .map(decodeSegment)
    .flatMap((segment) => segment.split("/"));
  if (!repository || [...repository.split("/"), ...segments].some((segment) => /^\.\.?$/.test(segment))) {
    throw new UserError(
      "That is not the address of a GitHub repository.",
      "It looks like github.com/OWNER/NAME, or github.com/OWNER/NAME/tree/BRANCH/FOLDER.",
    );
  }
  return { repository, segments, isFile: kind === "blob" };
}

function decodeSegment(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

const treeListing = v.object({
  truncated: v.boolean(),
  tree: v.array(
    v.object({
      path: v.string(),
      mode: v.string(),
      type: v.string(),
      sha: v.string(),
      size: v.optional(v.number(), 0),
    }),
  ),
});
type TreeListing = v.InferOutput<typeof treeListing>;

/** Imports a public repository or one of its folders, as of one commit. It usually takes two API requests. */
export async function importFromGitHub(url: string, hosts = GITHUB): Promise<ProjectSnapshot> {
  const location = parseGitHubUrl(url);
  const api = `${hosts.api}/repos/${location.repository}`;
  const { commit, path } = await resolveCommit(api, location);
  const folder = location.isFile ? projectFolderOf(path) : path;
  const blobs = (await listFolder(api, commit, folder)).filter(
    ({ type, mode }) => type === "blob" && mode !== "120000",
  );
  if (blobs.length === 0) throw new UserError(`${location.repository} has no folder "${folder}".`);
  const entries = blobs.map(
    ({ path: inFolder, size }): SourceEntry => ({
      path: inFolder,
      size,
      async read() {
        const inRepository = folder === "" ? inFolder : `${folder}/${inFolder}`;
        const response = await request(`${hosts.raw}/${location.repository}/${commit}/${encodePath(inRepository)}`);
        if (!response) throw new UserError(`GitHub did not find ${inRepository}.`);
        return new Uint8Array(await response.arrayBuffer());
      },
    }),
  );
  const folderName = folder.split("/").findLast((name) => !["anchor", "native", "program"].includes(name));
  return importFiles(folderName || baseName(location.repository), entries);
}

/** A link to one file stands for the project around it. */
function projectFolderOf(file: string): string {
  return /^(.*?)\/?(?<![^/])(?:programs|src|tests|client)\//.exec(file)?.[1] ?? folderOf(file);
}

async function resolveCommit(
  api: string,
  { repository, segments }: GitHubLocation,
): Promise<{ commit: string; path: string }> {
  const names = segments.length > 0 ? segments : ["HEAD"];
  for (let length = 1; length <= Math.min(names.length, MAX_BRANCH_SEGMENTS); length++) {
    const branch = encodePath(names.slice(0, length).join("/"));
    const response = await request(`${api}/commits/${branch}`, "application/vnd.github.sha");
    const commit = (await response?.text())?.trim();
    if (commit && /^[0-9a-f]{40,64}$/.test(commit)) return { commit, path: names.slice(length).join("/") };
  }
  throw new UserError(
    `GitHub has no public repository ${repository}${segments.length > 0 ? " with that branch" : ""}.`,
    "For a private one, download its zip and import that.",
  );
}

/** Everything under `folder`, by paths relative to it. A tree too large for one answer is descended a level at a time. */
async function listFolder(api: string, tree: string, folder: string): Promise<TreeListing["tree"]> {
  const whole = await readTree(`${api}/git/trees/${tree}?recursive=1`);
  const prefix = folder && `${folder}/`;
  if (!whole.truncated) {
    return whole.tree
      .filter(({ path }) => path.startsWith(prefix))
      .map((entry) => ({ ...entry, path: entry.path.slice(prefix.length) }));
  }
  if (folder === "") throw new UserError("The repository is too large to import.", "Link to the program's own folder.");
  const [first, ...rest] = folder.split("/");
  const child = (await readTree(`${api}/git/trees/${tree}`)).tree.find(
    ({ path, type }) => path === first && type === "tree",
  );
  return child ? listFolder(api, child.sha, rest.join("/")) : [];
}

async function readTree(url: string): Promise<TreeListing> {
  const listing = v.safeParse(v.pipe(v.string(), v.parseJson(), treeListing), await (await request(url))?.text());
  if (!listing.success) throw new UserError("GitHub did not list the repository's files.", "Try again later.");
  return listing.output;
}

function encodePath(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}

/** Undefined for what does not exist. */
async function request(url: string, accept = "*/*"): Promise<Response | undefined> {
  const response = await fetch(url, { headers: { accept }, signal: AbortSignal.timeout(60_000) }).catch(
    () => undefined,
  );
  const fallback = "You can also download the repository's zip and import that.";
  if (!response) throw new UserError("GitHub could not be reached.", `Check your connection. ${fallback}`);
  if (response.ok) return response;
  const { status, headers } = response;
  if (status === 404 || status === 422) return undefined;
  if (status === 429 || headers.get("x-ratelimit-remaining") === "0" || headers.has("retry-after")) {
    const seconds = Number(headers.get("retry-after") ?? Number(headers.get("x-ratelimit-reset")) - Date.now() / 1000);
    const wait = seconds > 60 ? `${Math.ceil(seconds / 60)} minutes` : "a minute";
    throw new UserError("GitHub's rate limit for your network is used up.", `Try again in ${wait}. ${fallback}`);
  }
  throw new UserError(`GitHub answered with error ${status}.`, fallback);
}
