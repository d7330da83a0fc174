import { UserError } from "../user-error.ts";
import { LIMITS } from "./limits.ts";

/** Control characters, and the ones that reorder text so that a name reads as another. */
const DECEPTIVE = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

/** Normalises a path from a user or an archive, and refuses one that could leave the project. */
export function checkedPath(raw: string): string {
  const shown = `"${raw.slice(0, 80).replace(DECEPTIVE, "?")}"`;
  const segments = raw.normalize().split(/[/\\]/);
  if (segments.includes("..") || /^([/\\]|[a-z]:)/i.test(raw)) {
    throw new UserError(`The path ${shown} leads outside the project.`);
  }
  if (raw.search(DECEPTIVE) >= 0) throw new UserError(`The path ${shown} holds a control character.`);
  const kept = segments.filter((segment) => segment !== "" && segment !== ".");
  if (kept.length === 0) throw new UserError("A file needs a name.");
  if (kept.length > LIMITS.pathDepth) {
    throw new UserError(`The path ${shown} is more than ${LIMITS.pathDepth} folders deep.`);
  }
  if (raw.length > LIMITS.pathLength) {
    throw new UserError(`The path ${shown} is longer than ${LIMITS.pathLength} characters.`);
  }
  return kept.join("/");
}
