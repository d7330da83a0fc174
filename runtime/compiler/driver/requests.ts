/** When an analysis made for one request serves another, as when a build follows the editor's check. */
import type { BuildRequest } from "../api.ts";

export function featuresOf({ features = ["default"] }: BuildRequest): readonly string[] {
  return features;
}

/** Whether they differ at most in their text, and in what is to be made of the analysis. */
export function isSameProject(a: BuildRequest, b: BuildRequest): boolean {
  const settings = (request: BuildRequest): string =>
    JSON.stringify([request.crates, request.target, featuresOf(request), request.output === "tests"]);
  return settings(a) === settings(b);
}

export function areSameFiles(first: BuildRequest["files"], second: BuildRequest["files"]): boolean {
  const paths = Object.keys(first);
  return paths.length === Object.keys(second).length && paths.every((path) => first[path] === second[path]);
}
