import { base64urlnopad } from "@scure/base";
import { deflateSync } from "fflate";
import * as v from "valibot";
import { toBytes } from "../files.ts";
import { crc32, inflateAtMost } from "../transfer/bounded-inflate.ts";
import { checkProjectShape, type ProjectSnapshot } from "../transfer/import-files.ts";
import { LIMITS, megabytes } from "../transfer/limits.ts";
import { portableFile, toPortable } from "../transfer/portable-files.ts";
import { checkedPath } from "../transfer/safe-path.ts";
import { UserError } from "../user-error.ts";

/** The fragment is `#share=VERSION.LENGTH.CHECKSUM.DATA`; docs/sharing.md describes it. */
const PREFIX = "#share=";
const VERSION = "1";
const ASK_AGAIN = "Ask for the whole link, or for the project as a zip.";

const payload = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ name: v.string(), files: v.array(v.tuple([v.string(), portableFile])) }),
);

/** Takes a snapshot from `shareableFiles`, which has left out what must not travel. */
export function createShareLink({ name, files }: ProjectSnapshot, base: string): string {
  if (!/^https?:\/\//i.test(base) || !URL.canParse(base)) throw new UserError(`"${base}" is not an HTTP address.`);
  const entries = Object.entries(files).map(([path, content]) => [path, toPortable(content)]);
  const json = toBytes(JSON.stringify({ name, files: entries }));
  const data = base64urlnopad.encode(deflateSync(json, { level: 9 }));
  if (data.length > LIMITS.linkLength) {
    throw new UserError(
      `The project needs a link of ${data.length} characters, and the limit is ${LIMITS.linkLength}.`,
      "Send it as a zip instead.",
    );
  }
  checkProjectShape(sizesOf(Object.entries(files)));
  // The data's last character may be one that chat programs take for punctuation, so a letter follows it.
  return `${new URL(base).href.split("#")[0]}${PREFIX}${VERSION}.${data.length}.${crc32(json).toString(16)}.${data}z`;
}

export function readShareLink(link: string): ProjectSnapshot {
  // Mail programs break long links into lines.
  const fragment = link.slice(link.indexOf(PREFIX) + PREFIX.length).replace(/\s|%20|%0[AD]/gi, "");
  const [version, length, checksum, rest] = fragment.split(".");
  if (/^\d+$/.test(version) && version !== VERSION) {
    throw new UserError("This link was made by a newer version of Tidepool.", "Reload the page to update it.");
  }
  if (rest === undefined) throw new UserError("This link is cut short.", ASK_AGAIN);
  if (Number(length) > LIMITS.linkLength)
    throw new UserError(`This link is longer than ${LIMITS.linkLength} characters.`);
  if (rest.length < Number(length)) {
    throw new UserError(`This link is cut short: only ${rest.length} of its ${length} characters arrived.`, ASK_AGAIN);
  }
  const parsed = v.safeParse(payload, unpack(rest.slice(0, Number(length)), checksum));
  if (!parsed.success) throw new UserError("This link is damaged.", ASK_AGAIN);
  const files = parsed.output.files.map(([path, content]) => [checkedPath(path), content] as const);
  checkProjectShape(sizesOf(files));
  return { name: parsed.output.name, files: Object.fromEntries(files) };
}

/** Undefined if the data is damaged. */
function unpack(data: string, checksum: string): string | undefined {
  let json: Uint8Array | undefined;
  try {
    json = inflateAtMost(base64urlnopad.decode(data), LIMITS.projectBytes);
  } catch {
    return undefined;
  }
  if (!json) throw new UserError(`This link unpacks to more than ${megabytes(LIMITS.projectBytes)}.`);
  return crc32(json).toString(16) === checksum ? new TextDecoder().decode(json) : undefined;
}

function sizesOf(files: readonly (readonly [string, { readonly length: number }])[]): { path: string; size: number }[] {
  return files.map(([path, { length }]) => ({ path, size: length }));
}
