import * as v from "valibot";
import { parseToml } from "./read-config.ts";

const strings = v.array(v.string());
const inheritable = v.optional(v.union([v.string(), v.object({ workspace: v.literal(true) })]));

const dependencyTable = v.object({
  version: v.optional(v.string()),
  path: v.optional(v.string()),
  package: v.optional(v.string()),
  features: v.optional(strings),
  "default-features": v.optional(v.boolean()),
  default_features: v.optional(v.boolean()),
  optional: v.optional(v.boolean()),
  workspace: v.optional(v.boolean()),
});
export type Dependency = v.InferOutput<typeof dependencyTable>;

const dependency = v.pipe(
  v.unknown(),
  v.transform((value) => (typeof value === "string" ? { version: value } : value)),
  dependencyTable,
);
const dependencies = v.optional(v.record(v.string(), dependency), {});

const cargoManifest = v.object({
  package: v.optional(
    v.object({ name: v.string(), version: inheritable, edition: inheritable, description: inheritable }),
  ),
  lib: v.optional(
    v.object({
      name: v.optional(v.string()),
      path: v.optional(v.string()),
      "crate-type": v.optional(strings),
      crate_type: v.optional(strings),
      "proc-macro": v.optional(v.boolean()),
    }),
    {},
  ),
  features: v.optional(v.record(v.string(), strings), {}),
  dependencies,
  "dev-dependencies": dependencies,
  target: v.optional(v.record(v.string(), v.object({ dependencies })), {}),
  workspace: v.optional(
    v.object({
      members: v.optional(strings, []),
      exclude: v.optional(strings, []),
      package: v.optional(v.record(v.string(), v.unknown()), {}),
      dependencies,
    }),
  ),
});
export type CargoManifest = v.InferOutput<typeof cargoManifest>;

export function parseCargoManifest(path: string, text: string): CargoManifest {
  return parseToml(path, text, cargoManifest);
}
