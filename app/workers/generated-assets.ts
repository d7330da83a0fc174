import { UserError } from "../../runtime/project/user-error.ts";

/** The folder that the site is served from. A worker cannot know it, so the page passes it on. */
export function siteUrl(): string {
  return new URL(".", document.baseURI).href;
}

/** Reads a file under `public/generated`. */
export async function fetchGenerated(site: string, path: string): Promise<Uint8Array> {
  const response = await fetch(new URL(`generated/${path}`, site)).catch(() => undefined);
  if (!response?.ok) throw new UserError(`Could not download ${path}.`, "Check your connection and try again.");
  return new Uint8Array(await response.arrayBuffer());
}
